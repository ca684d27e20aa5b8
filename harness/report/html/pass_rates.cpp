#include <algorithm>

#include "base/text.hpp"
#include "report/html/index.hpp"
#include "report/html/parts.hpp"

namespace tickmark::html {
namespace {

/// A case that was not run says nothing of how hard it is, so it counts on neither side.
struct Rate {
  std::int64_t passed = 0;
  std::int64_t run = 0;

  [[nodiscard]] Fraction percent() const { return Fraction(passed) * 100 / run; }
};

/// Sorts what nobody ran last.
bool is_harder(const Rate& a, const Rate& b) {
  if (a.run == 0 || b.run == 0) return a.run > b.run;
  return a.passed * b.run < b.passed * a.run;
}

View rate_view(const Rate& rate) {
  View view;
  view.text("percent", rate.run == 0 ? "–" : mark_text(rate.percent(), 100, 0) + "%");
  view.text("passed", std::to_string(rate.passed)).text("run", std::to_string(rate.run));
  return view;
}

struct CaseRate {
  Rate rate;
  std::string_view call;
  std::string_view question;
  bool voided = false;
};

struct GroupRate {
  /// Of students who passed every case that counts.
  Rate rate;
  View view;
  std::vector<CaseRate> cases;
};

GroupRate group_rate(const ExamOutline& exam, std::size_t q, std::size_t g, const Students& marked) {
  const GroupOutline& outline = exam.questions[q].groups[g];
  std::vector<CaseRate> cases;
  cases.reserve(outline.cases.size());
  for (const CaseOutline& one : outline.cases) cases.push_back({.call = one.text, .question = exam.questions[q].id});
  Rate whole_group;
  for (const MarkedStudent* student : marked) {
    const auto& verdicts = student->result.questions.at(q).groups.at(g).verdicts;
    for (std::size_t i = 0; i < cases.size(); ++i) {
      cases[i].rate.passed += verdicts.at(i) == Verdict::passed ? 1 : 0;
      cases[i].rate.run += verdicts[i] == Verdict::not_run ? 0 : 1;
    }
    const GroupScore& score = student->score.questions.at(q).groups.at(g);
    for (const std::size_t i : score.voided) cases.at(i).voided = true;
    whole_group.passed += score.failed ? 0 : 1;
    ++whole_group.run;
  }
  std::ranges::stable_sort(cases, is_harder, &CaseRate::rate);
  std::vector<View> rows;
  rows.reserve(cases.size());
  std::size_t unpassed = 0;
  for (const CaseRate& item : cases) {
    rows.push_back(rate_view(item.rate));
    rows.back().text("call", item.call).flag("voided", item.voided);
    if (item.rate.passed == 0 && item.rate.run > 0 && !item.voided) ++unpassed;
  }
  View view = rate_view(whole_group);
  view.text("question", exam.questions[q].id).markup("bar", bar(whole_group.passed, whole_group.run));
  view.text("name", outline.name.empty() ? exam.questions[q].title : outline.name).flag("hidden", outline.hidden);
  view.text("count", counted(cases.size(), "case")).text("unpassed", unpassed == 0 ? "" : std::to_string(unpassed));
  view.list("cases", std::move(rows));
  return {whole_group, std::move(view), std::move(cases)};
}

/// Across all groups, since an easy group can hold the hardest case.
std::vector<View> hardest_cases(const std::vector<GroupRate>& groups) {
  constexpr std::size_t kMostShown = 10;
  constexpr std::size_t kLongestCall = 200;
  std::vector<CaseRate> cases;
  for (const GroupRate& group : groups) {
    std::ranges::copy_if(group.cases, std::back_inserter(cases),
                         [](const CaseRate& one) { return !one.voided && one.rate.passed < one.rate.run; });
  }
  std::ranges::stable_sort(cases, is_harder, &CaseRate::rate);
  cases.resize(std::min(cases.size(), kMostShown));
  std::vector<View> rows;
  rows.reserve(cases.size());
  for (const CaseRate& one : cases)
    rows.emplace_back(rate_view(one.rate))
        .text("question", one.question)
        .text("call", abbreviate(one.call, kLongestCall));
  return rows;
}

}  // namespace

Markup pass_rates(const ExamOutline& exam, const Students& marked) {
  std::vector<GroupRate> groups;
  for (std::size_t q = 0; q < exam.questions.size(); ++q) {
    for (std::size_t g = 0; g < exam.questions[q].groups.size(); ++g) {
      if (!exam.questions[q].groups[g].cases.empty()) groups.push_back(group_rate(exam, q, g, marked));
    }
  }
  std::ranges::stable_sort(groups, is_harder, &GroupRate::rate);
  Markup markup;
  for (const GroupRate& group : groups) markup.html += group.view.render("pass-rate").html;
  std::vector<View> hardest = hardest_cases(groups);
  View view;
  view.flag("any_hard", !hardest.empty());
  view.list("hardest", std::move(hardest));
  return view.markup("groups", markup).render("pass-rates");
}

}  // namespace tickmark::html
