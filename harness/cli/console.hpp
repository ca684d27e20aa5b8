// Results go to standard output; progress and warnings to standard error.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tickmark {

/// Writes exactly these bytes, which the caller has escaped. Throws HarnessError if they cannot be written.
void print_result(std::string_view text);

/// One line of any text, escaped here.
void print_note(std::string_view text);
void print_warning(std::string_view text);

/// Text from standard input, up to the end of a line, as soon as there is any. Nothing at its end, or on an interrupt.
std::optional<std::string> read_whole_lines();

/// Whether standard output is a terminal and NO_COLOR is not set.
bool wants_colour();

}  // namespace tickmark
