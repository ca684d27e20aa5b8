#include "report/class_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "base/text.hpp"
#include "report/directives.hpp"

namespace tickmark {
namespace {

std::string statistics_text(const Gradebook& gradebook) {
  const ExamOutline& exam = gradebook.run.exam;
  std::vector<std::string> counts;
  for (const Status status : {Status::marked, Status::awaiting, Status::missing, Status::not_marked}) {
    const auto count = std::ranges::count(gradebook.students, status, &MarkedStudent::status);
    if (count > 0 || status == Status::marked)
      counts.push_back(fmt::format("{} {}", count, replace_all(status_id(status), "-", " ")));
  }
  std::string text = fmt::format("{}: {}.", counted(gradebook.students.size(), "student"), join(counts, ", "));

  std::vector<Fraction> totals;
  Fraction sum;
  for (const MarkedStudent& student : gradebook.students) {
    if (student.status() == Status::marked) sum += totals.emplace_back(student.score.total);
  }
  if (totals.empty()) return text;
  std::ranges::sort(totals);
  const auto shown = [&](const Fraction& mark) { return mark_text(mark, exam.marks, exam.decimals); };
  const Fraction median = (totals[totals.size() / 2] + totals[(totals.size() - 1) / 2]) / 2;
  return text + fmt::format(" Out of {}: mean {}, median {}, lowest {}, highest {}.", shown(exam.marks),
                            shown(sum / std::ssize(totals)), shown(median), shown(totals.front()),
                            shown(totals.back()));
}

}  // namespace

std::string absence_text(const StudentResult& result) {
  return log_line(fmt::format("{} {}: {}", result.student.id,
                              result.status == Status::missing ? "is missing" : "was not marked", result.reason));
}

ClassTable class_table(const Gradebook& gradebook) {
  const ExamOutline& exam = gradebook.run.exam;
  const auto& students = gradebook.students;
  ClassTable table{.rows = decltype(table.rows)(students.size()), .statistics = statistics_text(gradebook)};
  const auto add = [&](const std::string& heading, bool numeric,
                       const std::function<std::string(const MarkedStudent&)>& cell) {
    table.columns.push_back({log_line(heading), numeric});
    for (std::size_t i = 0; i < students.size(); ++i) table.rows[i].push_back(log_line(cell(students[i])));
  };
  const auto ran = [](const MarkedStudent& s) { return was_run(s.status()); };

  add("Student", false, [](const MarkedStudent& s) { return s.result.student.id; });
  if (std::ranges::any_of(students, [](const MarkedStudent& s) { return !s.result.student.name.empty(); })) {
    add("Name", false, [](const MarkedStudent& s) { return abbreviate(s.result.student.name, 40); });
  }
  for (std::size_t q = 0; q < exam.questions.size(); ++q) {
    add("Q" + exam.questions[q].id, true, [&](const MarkedStudent& s) {
      return s.score.has_mark_for(q) ? mark_text(s.score.questions[q].final, exam.questions[q].marks, exam.decimals)
                                     : "";
    });
  }
  add("Total", true, [&](const MarkedStudent& s) {
    return s.status() == Status::marked ? mark_text(s.score.total, exam.marks, exam.decimals) : status_id(s.status());
  });
  if (std::ranges::any_of(
          students, [](const MarkedStudent& s) { return s.score.awaiting || s.score.automatic != s.score.total; })) {
    add("Automatic", true,
        [&](const MarkedStudent& s) { return ran(s) ? mark_text(s.score.automatic, exam.marks, exam.decimals) : ""; });
  }
  if (std::ranges::any_of(students, [](const MarkedStudent& s) { return s.score.follow_through > 0; })) {
    add("Follow-through", true, [&](const MarkedStudent& s) {
      return s.score.follow_through > 0 ? s.score.follow_through.decimal(exam.decimals) : "";
    });
  }
  if (std::ranges::any_of(students, [](const MarkedStudent& s) { return !s.score.flags.empty(); })) {
    add("Flags", false, [](const MarkedStudent& s) { return join(s.score.flags, " "); });
  }
  for (const MarkedStudent& student : students) {
    if (!ran(student)) table.absences.push_back(absence_text(student.result));
  }
  return table;
}

}  // namespace tickmark
