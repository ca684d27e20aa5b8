// One case as labelled rows of plain text. All that these give is printable, and each line ends in a line feed.
#pragma once

#include <string>
#include <string_view>

#include "results/result.hpp"

namespace tickmark {

/// "label:     text", with any further lines of `text` under its first. Nothing if `text` is empty.
std::string labelled(std::string_view label, std::string_view text);

/// Text that we did not write, each line after a bar, cut to `most_lines`.
std::string quotation(std::string_view text, std::size_t most_lines);

/// The call, both values with a caret where they first differ, what went wrong and where, and what was printed.
/// `file` is the solution's name.
std::string case_text(const CaseDetail& detail, std::string_view file);

std::string call_row(const CaseDetail& detail);

}  // namespace tickmark
