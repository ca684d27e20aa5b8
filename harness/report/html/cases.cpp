#include "report/html/cases.hpp"

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/failures.hpp"
#include "report/html/tree.hpp"

namespace tickmark::html {
namespace {

constexpr std::size_t kMostFurtherCalls = 20;
constexpr std::size_t kLongestWord = 12;
constexpr std::size_t kLongestMark = 30;

/// A failure with a value to show, or with output of its own, is never just a repeat of another.
bool can_repeat(const CaseDetail& detail) {
  return is_general(detail.verdict) || (detail.returned.empty() && detail.output.empty());
}

bool same_cause(const CaseDetail& a, const CaseDetail& b) {
  return can_repeat(a) && can_repeat(b) && a.verdict == b.verdict && a.detail == b.detail && a.line == b.line;
}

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
  return {escape_html(text.substr(0, from)) + "<mark>" + escape_html(text.substr(from, to - from)) + "</mark>" +
          escape_html(text.substr(to))};
}

/// Whether the words say no more than the marked text does. In a cut value they also say how far in it lies.
bool only_points_at_mark(const CaseDetail& detail) {
  return detail.returned_offset != CaseDetail::kNoPlace &&
         detail.detail == "they first differ at character " + std::to_string(detail.returned_offset + 1);
}

using Alike = std::vector<const CaseDetail*>;

/// The failures to explain, with those of one cause together.
std::vector<Alike> by_cause(const GroupOutline& outline, const GroupResult& result, const GroupScore& score) {
  if (const CaseDetail* smallest = standing_smallest(result, score)) return {{smallest}};
  const Alike standing = standing_failures(result, score);
  if (outline.generated && !standing.empty()) {
    return {{std::ranges::min(standing, {}, [](const CaseDetail* detail) { return detail->call.size(); })}};
  }
  std::vector<Alike> causes;
  for (const CaseDetail* detail : standing) {
    const auto known = std::ranges::find_if(causes, [&](const Alike& alike) { return same_cause(*alike[0], *detail); });
    (known == causes.end() ? causes.emplace_back() : *known).push_back(detail);
  }
  return causes;
}

/// Their calls; or, where no one input is to blame, their functions.
std::vector<std::string> subjects(const Alike& alike) {
  std::vector<std::string> subjects;
  for (const CaseDetail* detail : alike) {
    std::string subject = is_general(detail->verdict) ? detail->call.substr(0, detail->call.find(' ')) : detail->call;
    if (std::ranges::count(subjects, subject) == 0) subjects.push_back(std::move(subject));
  }
  return subjects;
}

/// The failing cases that are not explained in full, as calls and verdicts.
Markup further_failures(const GroupOutline& outline, const GroupResult& result, const GroupScore& score) {
  const Alike standing = standing_failures(result, score);
  std::vector<View> calls;
  std::size_t count = 0;
  std::size_t not_run = 0;
  for (std::size_t i = 0; i < std::min(result.verdicts.size(), outline.cases.size()); ++i) {
    const Verdict verdict = result.verdicts[i];
    if (verdict == Verdict::passed || verdict == Verdict::unjudged || std::ranges::binary_search(score.voided, i))
      continue;
    if (verdict == Verdict::not_run) {
      ++not_run;
      continue;
    }
    const auto explains = [&](const CaseDetail* shown) {
      return shown->index == i || (shown->verdict == verdict && is_general(verdict));
    };
    if (outline.generated || std::ranges::any_of(standing, explains) || ++count > kMostFurtherCalls) continue;
    calls.emplace_back().text("call", outline.cases[i].text).text("verdict", verdict_text(verdict));
  }
  if (count == 0 && not_run == 0) return {};
  View view;
  view.text("further", count == 0 ? "" : counted(count, "more failing case"));
  view.text("left_out", count == calls.size() ? "" : std::to_string(count - calls.size()));
  view.text("not_run", not_run == 0 ? "" : counted(not_run, "case")).list("calls", std::move(calls));
  return view.render("further");
}

}  // namespace

Markup CaseWriter::group(const GroupOutline& outline, const GroupResult& result, const GroupScore& score,
                         const std::string& place) {
  Markup markup;
  for (const Alike& alike : by_cause(outline, result, score)) {
    markup.html += failure(alike, result.smallest && alike[0] == &*result.smallest, place).html;
  }
  markup.html += further_failures(outline, result, score).html;
  return markup;
}

Markup CaseWriter::own_case(const CaseDetail& detail) {
  View view = describe(detail);
  // With no value stated there was nothing to pass, only something to see.
  if (detail.verdict == Verdict::passed && detail.expected.empty()) view.text("verdict", "ran");
  return view.text("call", detail.call).render("case");
}

View CaseWriter::describe(const CaseDetail& detail) {
  View view;
  view.text("verdict", verdict_text(detail.verdict)).flag("passed", detail.verdict == Verdict::passed);
  view.markup("line", source_.blame(detail.line)).text("detail", detail.detail).text("output", detail.output);
  if (is_general(detail.verdict)) return view;
  view.text("call", detail.call).flag("prose", detail.verdict == Verdict::wrong_answer);
  if (only_points_at_mark(detail)) view.text("detail", "");
  view.markup("expected",
              with_difference(detail.expected, detail.expected_offset, detail.returned, detail.returned_offset));
  view.markup("returned",
              with_difference(detail.returned, detail.returned_offset, detail.expected, detail.expected_offset));
  if (detail.verdict == Verdict::wrong_answer) {
    if (const auto trees = compare_trees(detail)) view.markup("trees", draw_trees(*trees));
  }
  return view;
}

Markup CaseWriter::failure(const std::vector<const CaseDetail*>& alike, bool smallest, const std::string& place) {
  const CaseDetail& first = *alike[0];
  std::vector<std::string> calls = subjects(alike);
  std::size_t anchor = 0;
  if (can_repeat(first)) {
    const auto [cause, is_new] =
        explained_.try_emplace({first.verdict, first.detail, first.line}, Explained{explained_.size() + 1, place});
    anchor = cause->second.anchor;
    if (!is_new) {
      View repeat;
      repeat.text("verdict", verdict_text(first.verdict)).number("anchor", anchor).text("place", cause->second.place);
      if (is_general(first.verdict)) return repeat.text("functions", join(calls, ", ")).render("repeat");
      return repeat.texts("calls", calls).render("repeat");
    }
  }
  View view = describe(first);
  if (anchor != 0) view.number("anchor", anchor);
  if (is_general(first.verdict)) return view.text("functions", join(calls, ", ")).render("case");
  calls.erase(calls.begin());
  view.flag("smallest", smallest);
  return view.flag("any_alike", !calls.empty()).texts("alike", calls).render("case");
}

}  // namespace tickmark::html
