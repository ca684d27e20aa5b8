#include "cases/run/output.hpp"

#include <fmt/format.h>
#include <re2/re2.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/bytes.hpp"
#include "base/decode.hpp"
#include "base/text.hpp"
#include "cases/comparison.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kWhiteSpace = " \t\n\v\f\r";
/// So that ^ and $ match at each line.
constexpr std::string_view kPatternFlags = "(?m)";
constexpr std::size_t kLongestPiece = 60;

std::string_view without_trailing_space(std::string_view text) {
  return text.substr(0, text.find_last_not_of(kWhiteSpace) + 1);
}

std::optional<double> number_in(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double number = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (error != std::errc() || end != word.data() + word.size() || !std::isfinite(number)) return std::nullopt;
  return number;
}

/// In its shortest form, however many digits it has.
std::optional<std::string> whole_number_in(std::string_view word) {
  const bool is_negative = word.starts_with('-');
  if (is_negative || word.starts_with('+')) word.remove_prefix(1);
  if (word.empty() || !std::ranges::all_of(word, is_digit)) return std::nullopt;
  word.remove_prefix(std::min(word.find_first_not_of('0'), word.size()));
  return word.empty() ? "0" : (is_negative ? "-" : "") + std::string(word);
}

std::string without_white_space(std::string_view text) {
  std::string rest(text);
  std::erase_if(rest, is_space);
  return rest;
}

bool same_but_for_case(std::string_view a, std::string_view b) {
  return a.size() == b.size() && to_lower(a) == to_lower(b);
}

/// What is said when two texts are nearly the same, or "".
std::string near_miss(std::string_view expected, std::string_view printed) {
  const std::string wanted = without_white_space(expected);
  const std::string found = without_white_space(printed);
  if (wanted == found) return "only white space differs";
  if (same_but_for_case(expected, printed)) return "only letter case differs";
  return same_but_for_case(wanted, found) ? "only white space and letter case differ" : "";
}

/// The line as it is shown, cut round the place in it that `offset` gives, and which is moved to match.
std::string shown_line(std::string_view line, std::size_t& offset) {
  const bool is_text = is_utf8(line);
  while (is_text && offset > 0 && offset < line.size() && continues_character(line[offset])) --offset;
  const std::string start = show_string(line.substr(0, offset), is_text);
  offset = start.size() - 1;
  return cut_around(show_string(line, is_text), offset, kLongestStoredValue);
}

}  // namespace

struct OutputRules::Pieces {
  struct Piece {
    std::size_t start;
    std::size_t size;
  };

  std::string text;
  std::vector<Piece> all;

  [[nodiscard]] std::string_view at(std::size_t index) const {
    return std::string_view(text).substr(all[index].start, all[index].size);
  }
  [[nodiscard]] std::size_t line_number(std::size_t index) const {
    return std::ranges::count(std::string_view(text).substr(0, all[index].start), '\n') + 1;
  }
  /// The line on which a piece starts. `offset` is set to its place there.
  [[nodiscard]] std::string_view line_around(std::size_t index, std::size_t& offset) const {
    const std::size_t start = std::string_view(text).substr(0, all[index].start).rfind('\n') + 1;
    offset = all[index].start - start;
    return std::string_view(text).substr(start, text.find('\n', start) - start);
  }
  [[nodiscard]] std::string joined() const {
    std::string lines;
    for (std::size_t i = 0; i < all.size(); ++i) lines.append(at(i)).append("\n");
    return lines;
  }
};

std::string quoted_text(std::string_view text) { return show_string(text, is_utf8(text)); }

OutputRules::OutputRules(const Field& group, const Comparison& usual) : numbers_(usual) {
  const Field compare = group["compare"];
  if (compare.is(YamlNode::Shape::map)) {
    if (compare.has_keys({"pattern"}, {"pattern"})) read_pattern(compare["pattern"]);
  } else if (compare && compare.node().text == "pattern") {
    compare.error("this does not say what the pattern is", R"(write it like {pattern: '-?\d+'})");
  } else {
    way_ = static_cast<Way>(compare.one_of({"lines", "exact", "words"}).value_or(0));
  }
  read_tolerance(group["tolerance"], numbers_);
  if (group["tolerance"] && way_ != Way::words)
    group["tolerance"].error("a tolerance applies to a program's output only by words", "add \"compare: words\"");
}

void OutputRules::read_pattern(const Field& field) {
  const auto text = field.text();
  if (!text) return;
  // RE2 takes time in proportion to the text, whatever the pattern.
  auto pattern = std::make_shared<const RE2>(std::string(kPatternFlags) + *text, RE2::Quiet);
  if (!pattern->ok()) {
    return field.error("this pattern cannot be used: " + replace_all(pattern->error(), kPatternFlags, ""),
                       "write it in RE2's syntax, which has no back-references or look-around, and in single quotes");
  }
  if (text->empty()) return field.error("this pattern is empty", "write one that matches the answers");
  way_ = Way::pattern;
  pattern_ = std::move(pattern);
}

void OutputRules::add_matches(Pieces& pieces, std::size_t most) const {
  const std::string& text = pieces.text;
  const std::map<int, std::string>& named = pattern_->CapturingGroupNames();
  std::vector<re2::StringPiece> groups(named.empty() ? 1 : static_cast<std::size_t>(named.rbegin()->first) + 1);
  const auto start_of = [&](const re2::StringPiece& group) {
    return static_cast<std::size_t>(group.data() - text.data());
  };
  for (std::size_t from = 0; from <= text.size() && pieces.all.size() < most;) {
    if (!pattern_->Match(text, from, text.size(), RE2::UNANCHORED, groups.data(), static_cast<int>(groups.size())))
      break;
    for (std::size_t i = 0; i < groups.size(); ++i) {
      const bool counts = named.empty() || named.contains(static_cast<int>(i));
      if (counts && !groups[i].empty()) pieces.all.push_back({start_of(groups[i]), groups[i].size()});
    }
    from = start_of(groups[0]) + std::max<std::size_t>(groups[0].size(), 1);
  }
}

OutputRules::Pieces OutputRules::pieces_of(std::string_view output, std::size_t most) const {
  Pieces pieces{way_ == Way::exact ? std::string(output) : normalise_line_ends(output)};
  if (way_ == Way::pattern) {
    add_matches(pieces, most);
    return pieces;
  }
  const std::string_view text = way_ == Way::exact ? pieces.text : without_trailing_space(pieces.text);
  for (std::size_t start = 0; start < text.size() && pieces.all.size() < most;) {
    if (way_ == Way::words) start = text.find_first_not_of(kWhiteSpace, start);
    const std::size_t end = std::min(text.find_first_of(way_ == Way::words ? kWhiteSpace : "\n", start), text.size());
    const std::string_view piece = text.substr(start, end + 1 - start);
    pieces.all.push_back({start, (way_ == Way::exact ? piece : without_trailing_space(piece)).size()});
    start = end + 1;
  }
  return pieces;
}

bool OutputRules::are_alike(std::string_view expected, std::string_view printed) const {
  if (expected == printed || way_ != Way::words) return expected == printed;
  // A relative tolerance would let a long whole number be wrong in its last digits.
  const auto whole = whole_number_in(expected);
  if (const auto other = whole_number_in(printed); whole && other) return whole == other;
  const auto wanted = number_in(expected);
  const auto found = number_in(printed);
  if (!wanted || !found) return false;
  static const Type real{Kind::real};
  std::string encoded[2];
  append_plain(encoded[0], *wanted);
  append_plain(encoded[1], *found);
  return matches(real, encoded[0], encoded[1], numbers_);
}

std::optional<std::size_t> OutputRules::first_difference(const Pieces& expected, const Pieces& printed) const {
  const std::size_t shared = std::min(expected.all.size(), printed.all.size());
  for (std::size_t i = 0; i < shared; ++i) {
    if (!are_alike(expected.at(i), printed.at(i))) return i;
  }
  return expected.all.size() == printed.all.size() ? std::nullopt : std::optional(shared);
}

bool OutputRules::accepts(std::string_view expected, std::string_view printed) const {
  if (expected == printed) return true;
  const Pieces wanted = pieces_of(expected, SIZE_MAX);
  return !first_difference(wanted, pieces_of(printed, wanted.all.size() + 1));
}

std::string OutputRules::canonical(std::string_view expected, std::string_view printed) const {
  constexpr std::size_t kMostFurtherPieces = 1000;
  if (way_ == Way::exact) return std::string(printed);
  return pieces_of(printed, pieces_of(expected, SIZE_MAX).all.size() + kMostFurtherPieces).joined();
}

bool OutputRules::misses(std::string_view expected) const {
  return way_ == Way::pattern && pieces_of(expected, 1).all.empty();
}

std::string OutputRules::difference_words(const Pieces& expected, const Pieces& printed, std::size_t at) const {
  const bool by_lines = way_ == Way::lines || way_ == Way::exact;
  const auto quoted = [&](const Pieces& pieces) { return quoted_text(abbreviate(pieces.at(at), kLongestPiece)); };
  if (printed.text.empty()) return "it printed nothing";
  if (at == printed.all.size() && by_lines) return fmt::format("the output ends before line {}", at + 1);
  if (at == printed.all.size()) return fmt::format("{} is missing from the output", quoted(expected));
  const std::size_t line = printed.line_number(at);
  if (at == expected.all.size()) {
    return by_lines ? fmt::format("the output should end before line {}", line)
                    : fmt::format("{} on line {} is more than was expected", quoted(printed), line);
  }
  return by_lines ? fmt::format("line {} differs", line)
                  : fmt::format("line {} has {} where {} was expected", line, quoted(printed), quoted(expected));
}

void OutputRules::explain(std::string_view expected, std::string_view printed, CaseDetail& detail) const {
  const Pieces wanted = pieces_of(expected, SIZE_MAX);
  const Pieces found = pieces_of(printed, wanted.all.size() + 1);
  const std::size_t at = first_difference(wanted, found).value_or(0);
  const bool has_both = at < wanted.all.size() && at < found.all.size();
  const auto show_side = [&](const Pieces& pieces, std::string& shown, std::size_t& place) {
    if (at >= pieces.all.size()) {
      // With a pattern, what the program has printed in place of a match is of interest.
      const bool is_unmatched = way_ == Way::pattern && at == 0 && !pieces.text.empty();
      shown = is_unmatched ? abbreviate(quoted_text(utf8_prefix(pieces.text, kLongestStoredValue)), kLongestStoredValue)
                           : "(the end of the output)";
      return;
    }
    std::size_t offset = 0;
    const bool is_a_line = way_ == Way::lines || way_ == Way::exact;
    const std::string_view line = is_a_line ? pieces.at(at) : pieces.line_around(at, offset);
    if (has_both && is_a_line)
      offset = static_cast<std::size_t>(std::ranges::mismatch(wanted.at(at), found.at(at)).in1 - wanted.at(at).begin());
    shown = shown_line(line, offset);
    if (has_both) place = offset;
  };
  show_side(wanted, detail.expected, detail.expected_offset);
  show_side(found, detail.returned, detail.returned_offset);
  detail.detail = difference_words(wanted, found, at);

  const auto whole = [&](std::string_view output) {
    return way_ == Way::pattern ? std::string(output) : canonical(expected, output);
  };
  std::string remark = near_miss(expected, printed);
  if (remark.ends_with("differ")) remark = near_miss(whole(expected), whole(printed));
  if (remark.empty() && way_ == Way::pattern) remark = near_miss(wanted.joined(), found.joined());
  if (!remark.empty()) detail.detail += "; " + remark;
}

void OutputRules::write(YamlWriter& yaml) const {
  if (way_ == Way::exact) yaml.key("compare").plain("exact");
  if (way_ == Way::words) {
    yaml.key("compare").plain("words");
    write_comparison(numbers_, yaml);
  }
  if (way_ == Way::pattern)
    yaml.key("compare").map([&] { yaml.key("pattern").text(pattern_->pattern().substr(kPatternFlags.size())); });
}

std::string OutputRules::text() const {
  return fmt::format("run {} {} {}", static_cast<int>(way_), comparison_text(numbers_),
                     pattern_ ? pattern_->pattern() : "");
}

}  // namespace tickmark
