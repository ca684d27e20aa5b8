#include "feedback/hidden.hpp"

namespace tickmark {

MarkedStudent without_hidden_cases(MarkedStudent student, const ExamOutline& exam) {
  for (std::size_t q = 0; q < student.score.questions.size(); ++q) {
    QuestionResult& result = student.result.questions[q];
    for (std::size_t g = 0; g < result.groups.size(); ++g) {
      if (!exam.questions[q].groups[g].hidden) continue;
      GroupScore& score = student.score.questions[q].groups[g];
      score = {.earned = score.earned,
               .failed = score.failed,
               .unjudged = score.unjudged,
               .follow_through = score.follow_through,
               .is_recovered = score.is_recovered};
      result.groups[g] = {};
      // A guess at the hidden cases could be checked against these hashes.
      result.digest.clear();
      result.fingerprint.clear();
    }
  }
  return student;
}

Gradebook without_hidden_cases(Gradebook gradebook) {
  gradebook.run.seed.clear();
  for (QuestionOutline& question : gradebook.run.exam.questions) {
    for (GroupOutline& group : question.groups) {
      if (!group.hidden) continue;
      for (Adjustment& voiding : gradebook.voids) {
        if (voiding.question == question.id && group.has_case(voiding.case_id)) voiding.case_id.clear();
      }
      group.cases.clear();
    }
  }
  for (MarkedStudent& student : gradebook.students)
    student = without_hidden_cases(std::move(student), gradebook.run.exam);
  return gradebook;
}

}  // namespace tickmark
