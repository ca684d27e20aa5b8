#include "review/highlight.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace tickmark {
namespace {

std::string_view style_of(SourceToken::Kind kind) {
  switch (kind) {
    case SourceToken::Kind::keyword: return "keyword";
    case SourceToken::Kind::number: return "number";
    case SourceToken::Kind::text: return "text";
    case SourceToken::Kind::directive: return "directive";
    case SourceToken::Kind::name:
    case SourceToken::Kind::symbol: break;
  }
  return "";
}

void add_piece(std::vector<SourceLine>& lines, std::string_view style, std::string_view text) {
  bool is_first = true;
  for (const std::string_view part : split(text, '\n')) {
    if (!std::exchange(is_first, false)) lines.emplace_back();
    std::vector<SourceLine::Piece>& pieces = lines.back().pieces;
    if (part.empty()) continue;
    if (pieces.empty() || (pieces.back().style != style && !trim(part).empty()))
      pieces.push_back({trim(part).empty() ? "" : style});
    pieces.back().text += part;
  }
}

/// A line such as "}" says nothing of who wrote it, so it goes with the line above.
void mark_starter_lines(std::vector<SourceLine>& lines, const std::string& source, const std::string& starter) {
  std::set<std::string_view> given;
  for (const std::string_view line : split_lines(starter)) given.insert(trim(line));
  const std::vector<std::string_view> texts = split_lines(source);
  lines.resize(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const bool has_words = std::ranges::any_of(texts[i], is_alphanumeric);
    lines[i].from_starter = given.contains(trim(texts[i])) && (has_words || i == 0 || lines[i - 1].from_starter);
  }
}

}  // namespace

std::vector<SourceLine> highlight(const Language& language, const std::string& source, const std::string& starter) {
  const std::string_view text = source;
  std::vector<SourceLine> lines(1);
  std::size_t done = 0;
  for (const SourceToken& token : language.tokens(source)) {
    if (token.begin < done) continue;
    add_piece(lines, "comment", text.substr(done, token.begin - done));
    add_piece(lines, style_of(token.kind), text.substr(token.begin, token.end - token.begin));
    done = std::min(token.end, text.size());
  }
  add_piece(lines, "comment", text.substr(done));
  mark_starter_lines(lines, source, starter);
  return lines;
}

}  // namespace tickmark
