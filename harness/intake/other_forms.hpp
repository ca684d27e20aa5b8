// Work that is there, but in a form that cannot be marked.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "intake/contents.hpp"

namespace tickmark {

/// Whether the name is that of a notebook, a document, a picture, or source in some language.
bool is_other_form(std::string_view name);

/// Whether the work holds anything beyond what every student is handed, what their tools leave about, and notes.
bool holds_own_work(const WorkContents& contents, const std::vector<WantedFile>& wanted);

/// The files that could well be the solution, were it not for their form: notebooks, and those with a wanted name's
/// stem. Documents and pictures count only `with_documents`, since the exam's paper may be one.
std::vector<std::string> solutions_in_other_forms(const WorkContents& contents, const std::vector<WantedFile>& wanted,
                                                  bool with_documents);

}  // namespace tickmark
