// Tells code from comments and literals in C and C++, even in a file that does not compile.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

/// `source` with the inside of comments and of string and character literals turned to spaces. Offsets and lines stay.
std::string code_only(std::string_view source);

/// The offset of each "/*" that starts a comment.
std::vector<std::size_t> block_comment_starts(std::string_view source);

/// The word at a line and column, both counted from 1, or "".
std::string_view word_at(std::string_view code, int line, int column);

/// The word that starts at `offset`, or "".
std::string_view word_at(std::string_view code, std::size_t offset);

}  // namespace tickmark
