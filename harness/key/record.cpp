#include "key/record.hpp"

#include "base/hash.hpp"
#include "base/text.hpp"
#include "base/version.hpp"

namespace tickmark {

ExamOutline outline_of(const AnswerKey& key) {
  const Exam& exam = *key.exam;
  ExamOutline outline{exam.interface.title, 0, exam.decimals, exam.penalties};
  for (const auto& [question, groups] : key.questions) {
    outline.marks += question->marks;
    QuestionOutline& into = outline.questions.emplace_back(QuestionOutline{question->id,
                                                                           question->title,
                                                                           question->marks,
                                                                           {},
                                                                           question->rubric,
                                                                           exam.parts.empty() ? "" : question->file});
    for (const KeyGroup& group : groups) {
      const Group& spec = *group.spec;
      into.groups.push_back(
          {spec.name, spec.hint, spec.marks, spec.scoring, spec.hidden, spec.withheld, spec.is_generated()});
      for (const auto& one : group.cases)
        into.groups.back().cases.push_back({one->id(), short_form(one->text()), one->subject()});
    }
  }
  outline.cap = exam.cap;
  if (exam.reference && exam.follow_through > 0) outline.follow_through = exam.follow_through;
  outline.has_rules = exam.interface.has_rules();
  outline.marks = outline.capped(outline.marks);
  return outline;
}

RunRecord record_of(const AnswerKey& key) {
  const Exam& exam = *key.exam;
  std::vector<std::string> references;
  for (const Exam& part : exam.each_file()) {
    if (part.reference) references.push_back(sha256(part.reference->content));
  }
  return {.harness_version = std::string(harness_version()),
          .spec_sha256 = sha256(exam.files[0].content),
          .reference_sha256 = references.size() > 1 ? sha256(join(references, " ")) : join(references, ""),
          .seed = key.seed,
          .exam = outline_of(key),
          .course_system = "folder"};
}

}  // namespace tickmark
