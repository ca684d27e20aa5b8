// A light reading of C and C++ source, which works on files that do not compile.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

/// `source` with the inside of comments and of string and character literals turned to spaces. Offsets and lines stay.
std::string code_only(std::string_view source);

/// The offset of each "/*" that starts a comment.
std::vector<std::size_t> block_comment_starts(std::string_view source);

/// `code` without what lies in braces, apart from those of namespaces. All of it, if its braces do not match.
std::string outside_bodies(std::string_view code);

/// Whether `code` holds `name` as a whole word, other than as a member, as a parameter or in namespace std.
bool mentions(std::string_view code, std::string_view name);

/// The names that `code` gives to #define.
std::vector<std::string> defined_macros(std::string_view code);

/// The names of the functions that `code` defines outside all braces.
std::vector<std::string> defined_functions(std::string_view code);

/// The word at a line and column, both counted from 1, or "".
std::string_view word_at(std::string_view code, int line, int column);

/// The word that starts at `offset`, or "".
std::string_view word_at(std::string_view code, std::size_t offset);

}  // namespace tickmark
