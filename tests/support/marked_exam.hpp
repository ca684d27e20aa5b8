// A small exam and one student's verdicts on it, for the tests of scoring and reports.
#pragma once

#include "feedback/feedback.hpp"

namespace tickmark {

struct MarkedExam {
  ExamOutline exam{.title = "Lists"};
  StudentResult result{.student = {.id = "s1"}, .status = Status::marked, .file = "lists.py"};
  Adjustments adjustments;

  /// Adds a group whose calls are "FUNCTION 0", "FUNCTION 1" and so on, to the last question or a new one.
  GroupResult& add_group(const std::string& question, GroupOutline group, const std::vector<Verdict>& verdicts,
                         const std::string& function = "f") {
    if (exam.questions.empty() || exam.questions.back().id != question) {
      exam.questions.push_back({question});
      result.questions.push_back({question});
    }
    for (std::size_t i = 0; i < verdicts.size(); ++i) {
      const std::string call = function + ' ' + std::to_string(i);
      group.cases.push_back({call, call, function});
    }
    exam.marks += group.marks;
    exam.questions.back().marks += group.marks;
    exam.questions.back().groups.push_back(std::move(group));
    return result.questions.back().groups.emplace_back(GroupResult{verdicts});
  }

  [[nodiscard]] Score score() const { return score_student(exam, result, adjustments); }
  [[nodiscard]] MarkedStudent student() const { return {result, score()}; }
  [[nodiscard]] Feedback feedback(HiddenCases hidden = HiddenCases::concealed) const {
    return feedback_for(exam, student(), hidden);
  }
};

}  // namespace tickmark
