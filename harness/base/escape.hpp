// Keeps users' text as text. Each function takes any bytes and gives valid UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace tickmark {

/// Shows control characters (apart from tab and line feed), direction overrides and invalid bytes as \xNN or \uNNNN.
/// The result is also legal in XML.
std::string printable(std::string_view text);

/// As printable, with tab and line feed shown as \t and \n.
std::string printable_line(std::string_view text);

/// For element text and quoted attributes.
std::string escape_html(std::string_view text);

/// One cell, quoted if it needs to be. With `guard_formulas`, text that a spreadsheet would run starts with '.
std::string csv_cell(std::string_view text, bool guard_formulas = true);

/// One word of a POSIX shell command.
std::string shell_word(std::string_view text);

}  // namespace tickmark
