// CI systems take commands from what a job prints, and a student's text must never be one.
#pragma once

#include <string>
#include <string_view>

namespace tickmark {

/// Writes `bracket` for the "[" of each "##[", "##word[" and "[[ATTACHMENT".
std::string without_bracket_directives(std::string_view text, std::string_view bracket = "\\x5b");

/// As that, and writes `colon` for the first colon of a line that starts with "::".
std::string without_directives(std::string_view text, std::string_view bracket = "\\x5b",
                               std::string_view colon = "\\x3a");

/// Any bytes as one line for a terminal or a log.
std::string log_line(std::string_view text);

}  // namespace tickmark
