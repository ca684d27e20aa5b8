#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "report/html/index.hpp"
#include "report/html/parts.hpp"

namespace tickmark::html {
namespace {

/// As many as can be labelled on a phone.
constexpr int kMostBars = 13;

Fraction whole(std::size_t count) { return static_cast<std::int64_t>(count); }

Fraction mean(const std::vector<Fraction>& marks) {
  return std::accumulate(marks.begin(), marks.end(), Fraction()) / whole(marks.size());
}

/// The least round width, such as 0.5, 2 or 10, that covers 0 to `full` in few enough bars.
Fraction bar_width(const Fraction& full) {
  for (Fraction scale = full >= 4 ? 1 : Fraction(1) / 10;; scale *= 10) {
    for (const int factor : {1, 2, 5}) {
      if (scale * factor * kMostBars > full) return scale * factor;
    }
  }
}

std::vector<View> histogram(const std::vector<Fraction>& sorted_totals, const Fraction& full) {
  const Fraction width = bar_width(full);
  std::vector<std::size_t> counts;
  for (Fraction from; from <= full; from += width) {
    const auto first = std::ranges::lower_bound(sorted_totals, from);
    counts.push_back(static_cast<std::size_t>(std::ranges::lower_bound(sorted_totals, from + width) - first));
  }
  const Fraction tallest = whole(std::ranges::max(counts));
  std::vector<View> bars;
  for (Fraction from; const std::size_t count : counts) {
    // The least height keeps one student in thousands visible.
    const Fraction height = count == 0 ? 0 : std::max(whole(count) * 88 / tallest, Fraction(1));
    const Fraction to = from + width;
    const std::string range = from == full ? from.decimal()
                              : to > full  ? fmt::format("{} to {}", from.decimal(), full.decimal())
                                           : fmt::format("{} to under {}", from.decimal(), to.decimal());
    View& bar = bars.emplace_back();
    bar.text("from", from.decimal()).text("count", count == 0 ? "" : std::to_string(count));
    bar.text("height", height.decimal(1)).text("top", (100 - height).decimal(1));
    bar.text("label", range + ": " + counted(count, "student"));
    from = to;
  }
  return bars;
}

View question_row(const ExamOutline& exam, std::size_t position, const Students& marked) {
  const QuestionOutline& question = exam.questions[position];
  const Fraction full = available_marks(question);
  std::vector<Fraction> marks;
  marks.reserve(marked.size());
  for (const MarkedStudent* student : marked) {
    if (const QuestionScore& score = student->score.questions.at(position); !score.awaiting)
      marks.push_back(score.final);
  }
  const Fraction average = mean(marks);
  View row;
  row.text("id", question.id).text("title", question.title).markup("bar", bar(average, full));
  row.text("mean", marks.empty() ? "–" : mark_text(average, full, exam.decimals))
      .text("max", full.decimal(exam.decimals));
  row.number("full", static_cast<std::size_t>(std::ranges::count(marks, full)));
  row.number("zero", full == 0 ? 0 : static_cast<std::size_t>(std::ranges::count(marks, Fraction())));
  return row;
}

}  // namespace

Markup overview(const Gradebook& gradebook, const Students& marked) {
  const ExamOutline& exam = gradebook.run.exam;
  const Fraction full = available_marks(exam);
  std::vector<Fraction> totals;
  totals.reserve(marked.size());
  for (const MarkedStudent* student : marked) {
    if (!student->score.awaiting) totals.push_back(student->score.total);
  }
  std::ranges::sort(totals);
  const auto shown = [&](const Fraction& mark) { return mark_text(mark, full, exam.decimals); };
  std::vector<View> questions;
  questions.reserve(exam.questions.size());
  for (std::size_t q = 0; q < exam.questions.size(); ++q) questions.push_back(question_row(exam, q, marked));
  View view;
  view.number("marked", totals.size()).number("everyone", gradebook.students.size());
  view.list("questions", std::move(questions));
  if (totals.size() < marked.size()) view.text("awaiting", std::to_string(marked.size() - totals.size()));
  if (totals.empty()) return view.render("overview");
  view.text("mean", shown(mean(totals))).text("lowest", shown(totals.front())).text("highest", shown(totals.back()));
  view.text("median", shown((totals[(totals.size() - 1) / 2] + totals[totals.size() / 2]) / 2));
  return view.list("bars", histogram(totals, full)).flag("any_total", true).render("overview");
}

}  // namespace tickmark::html
