#include "report/publish.hpp"

#include "base/interrupt.hpp"
#include "base/parallel.hpp"
#include "report/csv.hpp"
#include "report/html.hpp"
#include "report/json.hpp"
#include "report/text.hpp"

namespace tickmark {
namespace {

void write_feedback(const fs::path& folder, const ExamOutline& exam, const MarkedStudent& student) {
  write_file_atomically(folder / "feedback.txt", feedback_text(exam, student));
  write_file_atomically(folder / "feedback.html", student_page(exam, student));
  write_file_atomically(folder / "result.json", report_json(exam, {&student, 1}));
}

}  // namespace

void publish(const ResultsFolder& folder, const Gradebook& gradebook) {
  write_file_atomically(folder.path() / "marks.csv", marks_csv(gradebook));
  const bool reveal = gradebook.run.reveal;
  const ExamOutline exam = reveal ? gradebook.run.exam : without_hidden_cases(gradebook.run.exam);
  for_each_in_parallel(gradebook.students.size(), available_cores(), [&](std::size_t i) {
    check_interrupt();
    const MarkedStudent& student = gradebook.students[i];
    write_feedback(folder.feedback_folder(student.result.student.id), exam,
                   reveal ? student : without_hidden_cases(student, exam));
  });
  write_html_report(gradebook, folder.path() / "report");
}

}  // namespace tickmark
