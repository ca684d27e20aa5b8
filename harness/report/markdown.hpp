// GitHub-flavoured Markdown. Whatever does not fit in `max_bytes` is left out, and the report says so.
#pragma once

#include <string>

#include "feedback/gradebook.hpp"
#include "feedback/model.hpp"

namespace tickmark {

std::string feedback_markdown(const Feedback& feedback, std::size_t max_bytes = std::string::npos);
std::string summary_markdown(const Gradebook& gradebook, std::size_t max_bytes = std::string::npos);

}  // namespace tickmark
