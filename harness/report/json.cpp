#include "report/json.hpp"

#include "base/text.hpp"
#include "feedback/feedback.hpp"
#include "report/json_text.hpp"

namespace tickmark {
namespace {

constexpr int kReportFormat = 1;

Json texts(const std::vector<std::string>& items) {
  Json list = Json::array();
  for (const std::string& item : items) list.push_back(repair_utf8(item));
  return list;
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(repair_utf8(text)); }
Json line_or_null(int line) { return line > 0 ? Json(line) : Json(); }
Json offset_or_null(std::size_t offset) { return offset == CaseDetail::kNoPlace ? Json() : Json(offset); }

Json number(const Marks& marks, const Fraction& mark) { return json_mark(mark, marks.worth, marks.decimals); }

Json case_json(const CaseDetail& detail) {
  Json json;
  json["verdict"] = verdict_id(detail.verdict);
  json["call"] = repair_utf8(detail.call);
  if (!detail.definitions.empty()) json["definitions"] = repair_utf8(detail.definitions);
  if (!detail.command.empty()) {
    json["command"] = repair_utf8(detail.command);
    json["input"] = repair_utf8(detail.input);
  }
  json["expected"] = text_or_null(detail.expected);
  json["returned"] = text_or_null(detail.returned);
  json["expected_offset"] = offset_or_null(detail.expected_offset);
  json["returned_offset"] = offset_or_null(detail.returned_offset);
  json["detail"] = repair_utf8(detail.detail);
  json["output"] = repair_utf8(detail.output);
  json["line"] = line_or_null(detail.line);
  return json;
}

Json cases_json(const CaseCounts& cases) {
  Json json;
  json["count"] = cases.count;
  json["passed"] = cases.passed;
  json["voided"] = cases.voided;
  Json& verdicts = json["failed"] = Json::object();
  for (const auto& [verdict, count] : cases.failed) verdicts[std::string(verdict_id(verdict))] = count;
  Json& failures = json["failures"] = Json::array();
  for (const CaseDetail& failure : cases.failures) failures.push_back(case_json(failure));
  json["smallest"] = cases.smallest ? case_json(*cases.smallest) : Json();
  return json;
}

Json group_json(const GroupFeedback& group) {
  Json json;
  json["name"] = repair_utf8(group.name);
  json["hidden"] = group.hidden;
  json["outcome"] = outcome_id(group.outcome);
  json["mark"] = number(group.marks, group.marks.earned);
  json["max"] = number(group.marks, group.marks.worth);
  json["follow_through_marks"] = number(group.marks, group.marks.follow_through);
  json["hint"] = text_or_null(group.hint);
  json["cases"] = group.cases ? cases_json(*group.cases) : Json();
  return json;
}

Json question_json(const QuestionFeedback& question) {
  const Marks& marks = question.marks;
  Json json;
  json["id"] = repair_utf8(question.id);
  json["title"] = repair_utf8(question.title);
  if (!question.exam_file.empty()) json["file_name"] = repair_utf8(question.exam_file);
  json["mark"] = marks.awaiting ? Json() : number(marks, marks.earned);
  json["exact_mark"] = text_or_null(marks.awaiting ? "" : marks.earned.exact());
  json["automatic"] = question.by_hand ? Json() : number(marks, marks.automatic);
  json["max"] = number(marks, marks.worth);
  Json& diagnosis = json["diagnosis"];
  if (question.diagnosis) {
    diagnosis["name"] = repair_utf8(question.diagnosis->name);
    diagnosis["advice"] = repair_utf8(question.diagnosis->advice);
  }
  json["follow_through"] = texts(question.follow_through);
  json["follow_through_marks"] = number(marks, marks.follow_through);
  Json& groups = json["groups"] = Json::array();
  for (const GroupFeedback& group : question.groups) groups.push_back(group_json(group));
  if (!question.by_hand) return json;
  Json& rubric = json["rubric"] = Json::array();
  for (const CriterionFeedback& criterion : question.rubric) {
    rubric.push_back({{"name", repair_utf8(criterion.name)},
                      {"mark", number(criterion.marks, criterion.marks.earned)},
                      {"max", number(criterion.marks, criterion.marks.worth)},
                      {"comments", texts(criterion.comments)}});
  }
  return json;
}

Json file_json(const FileFeedback& file) {
  return {{"name", repair_utf8(file.exam_file)},
          {"status", status_id(file.status)},
          {"language", text_or_null(file.language)},
          {"file", text_or_null(file.path)},
          {"compiled", file.status == Status::marked ? Json(file.build.compiled) : Json()}};
}

void add_build(Json& json, const Feedback& feedback) {
  json["language"] = text_or_null(feedback.main_file().language);
  json["file"] = text_or_null(feedback.main_file().path);
  json["compiled"] = was_run(feedback.status) ? Json(feedback.compiled()) : Json();
  Json problems = Json::array();
  for (const FileFeedback& file : feedback.files) {
    if (!file.exam_file.empty()) json["files"].push_back(file_json(file));
    for (const BuildProblem& problem : file.build.problems) {
      Json& item = problems.emplace_back();
      if (!file.exam_file.empty()) item["file"] = repair_utf8(file.path);
      item["line"] = line_or_null(problem.line);
      item["set_aside"] = text_or_null(problem.set_aside);
      item["message"] = repair_utf8(problem.message);
    }
  }
  json["build_problems"] = std::move(problems);
}

Json student_json(const Feedback& feedback) {
  const Marks& marks = feedback.marks;
  const bool marked = feedback.status == Status::marked;
  const auto overall = [&](const Fraction& mark) { return marked ? number(marks, mark) : Json(); };
  Json json;
  json["id"] = repair_utf8(feedback.student.id);
  json["name"] = repair_utf8(feedback.student.name);
  json["status"] = status_id(feedback.status);
  json["reason"] = text_or_null(feedback.reason);
  json["total"] = overall(marks.earned);
  json["exact_total"] = text_or_null(marked ? marks.earned.exact() : "");
  json["automatic"] = was_run(feedback.status) ? number(marks, marks.automatic) : Json();
  json["follow_through_marks"] = was_run(feedback.status) ? number(marks, marks.follow_through) : Json();
  json["unjudged"] = overall(marks.available - marks.open);
  for (const Penalty& penalty : feedback.penalties) json[penalty.id] = overall(penalty.marks);
  if (feedback.cap.marks > 0) json[feedback.cap.id] = overall(feedback.cap.marks);
  json["flags"] = texts(feedback.flags);
  json["notes"] = texts(feedback.notes);
  json["explanations"] = texts(feedback.explanations);
  add_build(json, feedback);
  Json& questions = json["questions"] = Json::array();
  for (const QuestionFeedback& question : feedback.questions) questions.push_back(question_json(question));
  Json& comments = json["comments"] = Json::array();
  for (const SourceComment& comment : feedback.comments) {
    comments.push_back({{"line", line_or_null(comment.line)},
                        {"text", repair_utf8(comment.text)},
                        {"cost", text_or_null(comment.cost)}});
    if (!comment.file.empty()) comments.back()["file"] = repair_utf8(comment.file);
  }
  Json& own = json["own_cases"];
  if (feedback.own_cases) {
    own["problem"] = text_or_null(feedback.own_cases->problem);
    Json& cases = own["cases"] = Json::array();
    for (const CaseDetail& detail : feedback.own_cases->cases) cases.push_back(case_json(detail));
  }
  return json;
}

}  // namespace

std::string report_json(const ExamOutline& exam, std::span<const MarkedStudent> students, HiddenCases hidden) {
  Json head;
  head["format"] = kReportFormat;
  head["title"] = repair_utf8(exam.title);
  head["max"] = json_mark(exam.marks, exam.marks, exam.decimals);
  head["available"] = json_mark(available_marks(exam), available_marks(exam), exam.decimals);
  if (exam.left_to_a_person > 0)
    head["by_hand"] = json_mark(exam.left_to_a_person, exam.left_to_a_person, exam.decimals);
  head["students"] = Json::array();
  // Students are written into the empty list one at a time, as a tree of the whole class would be huge.
  std::string text = json_text(head);
  const std::string tail = text.substr(text.rfind(']'));
  text.resize(text.size() - tail.size());
  for (const MarkedStudent& student : students) {
    text += &student == students.data() ? "\n" : ",\n";
    text += indent(json_text(student_json(feedback_for(exam, student, hidden))), "  ");
    text.pop_back();
  }
  return text + "\n " + tail;
}

}  // namespace tickmark
