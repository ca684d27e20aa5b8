#include "feedback/automatic_part.hpp"

namespace tickmark {

Gradebook automatic_part(Gradebook gradebook) {
  ExamOutline& exam = gradebook.run.exam;
  if (!exam.has_hand_marks()) return gradebook;
  for (MarkedStudent& student : gradebook.students) {
    std::erase_if(student.result.questions, [&](const QuestionResult& result) {
      const QuestionOutline* question = exam.find_question(result.id);
      return question != nullptr && question->is_by_hand();
    });
  }
  exam = automatic_part(std::move(exam));
  for (MarkedStudent& student : gradebook.students)
    student.score = score_student(exam, student.result, gradebook.adjustments);
  return gradebook;
}

}  // namespace tickmark
