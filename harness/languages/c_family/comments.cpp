#include "languages/c_family/comments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "languages/c_family/blame.hpp"
#include "languages/c_family/scan.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

std::size_t end_of_line(std::string_view text, std::size_t at) { return std::min(text.find('\n', at), text.size()); }

std::string_view line_after(std::string_view text, std::size_t line_end) {
  return line_end < text.size() ? trim(text.substr(line_end + 1, end_of_line(text, line_end + 1) - line_end - 1)) : "";
}

std::string blanked(std::string text, Span span) {
  blank_span(text, span);
  return text;
}

/// The name and the number of parameters, by which two versions of a function are told from two overloads.
std::string version_key(const CSource& source, std::size_t index) {
  const auto& header = source.definitions[index].header;
  if (!header || source.definitions[index].parent) return "";
  std::string key(source.tokens.text(header->name));
  for (std::size_t at = header->name + 2; at < header->end; at = source.tokens.skip(at))
    key += source.tokens.text(at) == "," ? "," : "";
  return key;
}

/// Blanks each function that starts in `doubtful`, if the file has another version outside that or later in it.
std::string without_old_versions(const CSource& source, Span doubtful) {
  std::string text = source.text;
  std::vector<std::string> keys;
  for (std::size_t index = 0; index < source.definitions.size(); ++index) keys.push_back(version_key(source, index));
  for (std::size_t index = 0; index < keys.size(); ++index) {
    if (keys[index].empty() || !doubtful.holds(source.span_of(index).begin)) continue;
    for (std::size_t other = 0; other < keys.size(); ++other) {
      if (keys[other] == keys[index] && (other > index || source.span_of(other).begin < doubtful.begin))
        blank_span(text, source.span_of(index));
    }
  }
  return text;
}

/// Nothing shows where a comment that spans `doubtful` was meant to end, unless a function in it is written again: the
/// last version is then the live one, and so is what follows it. Before that, only what live code may need is kept.
std::string without_disabled_code(const CSource& source, Span doubtful) {
  std::vector<std::size_t> inside;
  std::set<std::string> earlier_versions;
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    if (source.span_of(index).begin < doubtful.begin) earlier_versions.insert(version_key(source, index));
    if (doubtful.holds(source.span_of(index).begin) && !source.definitions[index].is_scope) inside.push_back(index);
  }
  for (auto first = inside.begin(); first != inside.end(); ++first) {
    const std::string key = version_key(source, *first);
    if (key.empty() || earlier_versions.contains(key)) continue;
    const auto last = std::find_if(inside.rbegin(), inside.rend(),
                                   [&](std::size_t other) { return version_key(source, other) == key; });
    if (*last == *first) continue;
    inside.erase(last.base() - 1, inside.end());
    break;
  }
  std::set<std::string> needed;
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    if (!std::ranges::binary_search(inside, index) && source.name_of(index) != "main")
      needed.merge(source.references(index));
  }
  std::string text = source.text;
  for (const std::size_t index : inside) {
    const Definition& definition = source.definitions[index];
    const bool is_type = source.tokens.is_among(definition.first, "typedef struct union enum using");
    if (definition.header || (!is_type && !source.is_in_class(index) && !needed.contains(source.name_of(index))))
      blank_span(text, source.span_of(index));
  }
  return text;
}

/// The comment that starts with `opener` runs, for the compiler, up to `reach`.
MendedComment close_comment(const CSource& source, Span opener, std::size_t reach) {
  const std::string& text = source.text;
  const std::size_t first_line_end = end_of_line(text, opener.begin);
  std::size_t end = first_line_end;
  while (line_after(text, end).starts_with('*') && end < reach) end = end_of_line(text, end + 1);
  // Lines of words that each start with "*" show where they end, and so does a remark inside a definition.
  const bool is_starred = std::ranges::any_of(text.substr(first_line_end, end - first_line_end), is_alphanumeric);
  const bool opens_body = !is_starred && text.substr(opener.end, end - opener.end).find('{') != kNowhere;
  const CSource ended(blanked(text, {opener.begin, opens_body ? opener.end : end}));
  const auto holder = ended.definition_at(opener.begin);
  const bool is_inside = holder && !ended.definitions[*holder].is_scope && ended.span_of(*holder).holds(opener.begin);
  std::string remark = fmt::format("The comment that starts on line {} is not closed.\n", source.line_of(opener.begin));
  std::string mended = is_inside ? blanked(text, {opener.begin, end}) : ended.text;
  if (!is_starred && !is_inside) mended = without_disabled_code(ended, {opener.begin, reach});
  if (!is_inside && mended != ended.text) remark += "Code that it may have been meant to cover was not marked.\n";
  return {without_old_versions(CSource(mended), {end, reach}), opener.begin, remark};
}

/// Whether the error may come of a comment that has run on to the end of the next one.
bool has_swallowed_code(const CSource& source, Span comment, std::size_t offset, const CompilerError& error) {
  const auto holder = source.definition_at(comment.begin);
  if (holder && (holder == source.definition_at(offset) || source.definitions[*holder].has_unmatched_brace))
    return true;
  const std::size_t second_line = end_of_line(source.text, comment.begin);
  const CSource swallowed(source.text.substr(second_line, comment.end - second_line));
  if (std::ranges::any_of(source.definitions, &Definition::has_unmatched_brace) &&
      std::ranges::any_of(swallowed.definitions, &Definition::has_unmatched_brace))
    return true;
  std::vector<std::string> names = swallowed.macros();
  for (std::size_t index = 0; index < swallowed.definitions.size(); ++index) {
    if (!swallowed.is_stray(index)) names.push_back(swallowed.name_of(index));
  }
  const bool has_header = !swallowed.directives("include").empty() || contains(swallowed.text, "using namespace");
  return has_header || std::ranges::any_of(names, [&](const std::string& name) {
           return !name.empty() && contains(error.places[0].remark, name + '\'');
         });
}

/// Each "*/" that closes nothing.
std::vector<std::size_t> spare_closers(const CodeTokens& tokens) {
  std::vector<std::size_t> found;
  for (std::size_t at = 0; at + 1 < tokens.all.size(); ++at) {
    if (tokens.text(at) == "*" && tokens.text(at + 1) == "/" &&
        tokens.all[at].span.end == tokens.all[at + 1].span.begin)
      found.push_back(at);
  }
  return found;
}

std::optional<MendedComment> mend_spare_closer(const CSource& source, std::size_t token) {
  const std::string& text = source.text;
  const std::size_t end = source.tokens.all[token + 1].span.end;
  const auto starts = block_comment_starts(text);
  for (auto start = starts.rbegin(); start != starts.rend(); ++start) {
    if (*start > end || text.find("/*", *start + 2) > text.find("*/", *start + 2)) continue;
    return MendedComment{blanked(text, {*start, end}), *start,
                         fmt::format("The comment that starts on line {} holds another, which ends it too soon.\n",
                                     source.line_of(*start))};
  }
  // Straight after a function, it was meant to disable that. Otherwise it ends some prose, which is stray text.
  const auto before = token > 0 ? source.definition_at(source.tokens.all[token - 1].span.begin) : std::nullopt;
  if (!before || !source.definitions[*before].header || source.definitions[*before].end != token) return std::nullopt;
  const std::size_t start = source.span_of(*before).begin;
  return MendedComment{blanked(text, {start, end}), start,
                       fmt::format("The comment that ends on line {} is not opened.\n", source.line_of(end))};
}

}  // namespace

std::optional<MendedComment> mend_comment(const CSource& source, const std::string& file, const CompilerError& error) {
  const std::string& text = source.text;
  for (const std::size_t closer : spare_closers(source.tokens)) {
    if (auto mended = mend_spare_closer(source, closer)) return mended;
  }
  const std::size_t offset = error_offset(source, file, error).value_or(kNowhere);
  for (const std::size_t start : block_comment_starts(text)) {
    const std::size_t close = text.find("*/", start + 2);
    if (close == kNowhere) return close_comment(source, {start, start + 2}, text.size());
    const std::size_t next = text.find("/*", end_of_line(text, start));
    if (next < close - 1 && has_swallowed_code(source, {start, next}, offset, error))
      return close_comment(source, {start, start + 2}, next);
  }
  if (!contains(error.places[0].remark, "unterminated")) return std::nullopt;
  for (const Span directive : source.tokens.directives) {
    const std::string_view words =
        std::string_view(text).substr(directive.begin + 1, directive.end - directive.begin - 1);
    if (directive.holds(offset) && trim(words) == "if 0") return close_comment(source, directive, text.size());
  }
  return std::nullopt;
}

}  // namespace tickmark
