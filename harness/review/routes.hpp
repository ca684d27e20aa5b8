#pragma once

#include "review/desk.hpp"
#include "review/http.hpp"

namespace tickmark {

/// One of the page's own files, which are built into the program; 404 for anything else.
HttpReply page_file(const std::string& path);

/// Answers a request under "api/", in JSON. A refusal has the status 400, and a failure to read or save 500.
HttpReply answer_api(Desk& desk, const HttpRequest& request);

}  // namespace tickmark
