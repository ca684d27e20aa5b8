#include "report/html/cases.hpp"

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/html/tree.hpp"

namespace tickmark::html {
namespace {

constexpr std::size_t kLongestWord = 12;
constexpr std::size_t kLongestMark = 30;

bool is_inside_word(std::string_view text, std::size_t at) {
  return at > 0 && at < text.size() && is_word_character(text[at - 1]) && is_word_character(text[at]);
}

/// Marks `text` from `offset` up to the ending that it shares with `other`, whose own offset is `other_offset`.
Markup with_difference(std::string_view text, std::size_t offset, std::string_view other, std::size_t other_offset) {
  if (text.empty() || offset > text.size() || other_offset > other.size()) return {escape_html(text)};
  std::size_t end = text.size();
  for (std::size_t other_end = other.size();
       end > offset && other_end > other_offset && text[end - 1] == other[other_end - 1]; --other_end) {
    --end;
  }
  // What lies between two distant differences is mostly right, so only the first is marked.
  const std::size_t other_length = other.size() - other_offset - (text.size() - end);
  const auto [shorter, longer] = std::minmax({end - offset, other_length});
  if (shorter > 0 && longer > kLongestMark) end = offset + 1;
  // Half of a name or number is hard to read, but in a long run of letters the exact place matters more.
  std::size_t from = offset;
  std::size_t to = end;
  while (is_inside_word(text, from)) --from;
  while (is_inside_word(text, to)) ++to;
  if (offset - from > kLongestWord) from = offset;
  if (to - end > kLongestWord) to = end;
  while (to < text.size() && continues_character(text[to])) ++to;
  return {escape_html(text.substr(0, from)) + "<mark>" + escape_html(text.substr(from, to - from)) + "</mark>" +
          escape_html(text.substr(to))};
}

/// Whether the words say no more than the marked text does. In a cut value they also say how far in it lies.
bool only_points_at_mark(const CaseDetail& detail) {
  if (detail.returned_offset == CaseDetail::kNoPlace) return false;
  const std::size_t place = display_width(std::string_view(detail.returned).substr(0, detail.returned_offset));
  return detail.detail == "they first differ at character " + std::to_string(place + 1);
}

View describe_case(const CaseDetail& detail, SourceListing& source) {
  View view;
  view.text("verdict", verdict_text(detail.verdict)).flag("passed", detail.verdict == Verdict::passed);
  view.markup("line", source.blame(detail.line)).text("output", detail.output);
  view.text("command", detail.command).text("input", detail.input);
  view.text("call", detail.command.empty() ? detail.call : "")
      .text("definitions", detail.definitions)
      .flag("prose", detail.verdict == Verdict::wrong_answer);
  if (detail.verdict == Verdict::wrong_answer) {
    view.text("detail", only_points_at_mark(detail) ? "" : detail.detail);
  } else {
    view.markup("detail", source.with_links(detail.detail, detail.line));
  }
  view.markup("expected",
              with_difference(detail.expected, detail.expected_offset, detail.returned, detail.returned_offset));
  view.markup("returned",
              with_difference(detail.returned, detail.returned_offset, detail.expected, detail.expected_offset));
  if (detail.verdict == Verdict::wrong_answer) {
    if (const auto trees = compare_trees(detail)) view.markup("trees", draw_trees(*trees));
  }
  return view;
}

Markup failure_markup(const Failure& failure, SourceListing& source) {
  if (!failure.repeats)
    return describe_case(failure.detail, source)
        .number("anchor", failure.number)
        .flag("smallest", failure.is_smallest)
        .render("case");
  View repeat;
  repeat.text("verdict", verdict_text(failure.detail.verdict)).text("call", failure.detail.call);
  return repeat.number("anchor", failure.repeats->number).text("place", failure.repeats->place).render("repeat");
}

}  // namespace

Markup group_failures(const GroupFeedback& group, SourceListing& source) {
  Markup markup;
  for (const Failure& failure : group.failures) markup.html += failure_markup(failure, source).html;
  if (group.remarks.empty()) return markup;
  std::vector<View> others;
  others.reserve(group.others.size());
  for (const auto& [text, verdict, detail] : group.others) {
    others.emplace_back().text("call", text).text("verdict", verdict_text(verdict));
    if (detail) others.back().markup("in_full", describe_case(*detail, source).render("case"));
  }
  View view;
  view.text("remarks", join(group.remarks, " "))
      .flag("any_others", !group.others.empty())
      .list("others", std::move(others));
  markup.html += view.render("further").html;
  return markup;
}

Markup own_case(const CaseDetail& detail, SourceListing& source) {
  View view = describe_case(detail, source);
  // With no value stated there was nothing to pass, only something to see.
  if (detail.verdict == Verdict::passed && detail.expected.empty()) view.text("verdict", "ran");
  return view.render("case");
}

}  // namespace tickmark::html
