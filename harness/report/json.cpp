#include "report/json.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "report/account.hpp"
#include "report/directives.hpp"
#include "report/failures.hpp"
#include "report/text.hpp"

namespace tickmark {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kReportFormat = 1;

/// ASCII only, so that it is safe on a terminal and in a CI log.
std::string dumped(const Json& json) { return without_bracket_directives(json.dump(1, ' ', true), "\\u005b") + '\n'; }

Json texts(const std::vector<std::string>& items) {
  Json list = Json::array();
  for (const std::string& item : items) list.push_back(repair_utf8(item));
  return list;
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(repair_utf8(text)); }
Json line_or_null(int line) { return line > 0 ? Json(line) : Json(); }
Json offset_or_null(std::size_t offset) { return offset == CaseDetail::kNoPlace ? Json() : Json(offset); }

/// The number that every other format shows.
Json number(const Fraction& mark, const Fraction& full, const ExamOutline& exam) {
  return Json::parse(mark_text(mark, full, exam.decimals));
}
Json number(const Fraction& marks, const ExamOutline& exam) { return number(marks, marks, exam); }

Json case_json(const CaseDetail& detail) {
  Json json;
  json["verdict"] = verdict_id(detail.verdict);
  json["call"] = repair_utf8(detail.call);
  json["expected"] = text_or_null(detail.expected);
  json["returned"] = text_or_null(detail.returned);
  json["expected_offset"] = offset_or_null(detail.expected_offset);
  json["returned_offset"] = offset_or_null(detail.returned_offset);
  json["detail"] = repair_utf8(detail.detail);
  json["output"] = repair_utf8(detail.output);
  json["line"] = line_or_null(detail.line);
  return json;
}

Json cases_json(const GroupResult& result, const GroupScore& score) {
  Json json;
  json["count"] = score.cases;
  json["passed"] = score.passed;
  json["voided"] = score.voided.size();
  std::map<Verdict, std::size_t> counts;
  for (const Verdict verdict : failed_verdicts(result, score)) ++counts[verdict];
  Json& verdicts = json["failed"] = Json::object();
  for (const auto& [verdict, count] : counts) verdicts[std::string(verdict_id(verdict))] = count;
  Json& failures = json["failures"] = Json::array();
  for (const CaseDetail* failure : standing_failures(result, score)) failures.push_back(case_json(*failure));
  const CaseDetail* smallest = standing_smallest(result, score);
  json["smallest"] = smallest == nullptr ? Json() : case_json(*smallest);
  return json;
}

Json group_json(const ExamOutline& exam, const GroupOutline& group, const GroupResult& result,
                const GroupScore& score) {
  Json json;
  json["name"] = repair_utf8(group.name);
  json["hidden"] = group.hidden || group.withheld;
  json["outcome"] = outcome_id(outcome_of(group, score));
  json["mark"] = number(score.earned, group.marks, exam);
  json["max"] = number(group.marks, exam);
  json["hint"] = text_or_null(score.failed ? group.hint : "");
  json["cases"] = group.withheld || is_redacted(group) ? Json() : cases_json(result, score);
  return json;
}

Json question_json(const ExamOutline& exam, const QuestionOutline& question, const QuestionResult& result,
                   const QuestionScore& score) {
  Json json;
  json["id"] = repair_utf8(question.id);
  json["title"] = repair_utf8(question.title);
  json["mark"] = number(score.final, question.marks, exam);
  json["exact_mark"] = score.final.exact();
  json["automatic"] = number(score.automatic, question.marks, exam);
  json["max"] = number(question.marks, exam);
  Json& diagnosis = json["diagnosis"];
  if (result.diagnosis) {
    diagnosis["name"] = repair_utf8(result.diagnosis->name);
    diagnosis["advice"] = repair_utf8(result.diagnosis->advice);
  }
  json["follow_through"] = texts(result.follow_through);
  Json& groups = json["groups"] = Json::array();
  for (std::size_t g = 0; g < question.groups.size(); ++g) {
    groups.push_back(group_json(exam, question.groups[g], result.groups[g], score.groups[g]));
  }
  return json;
}

void add_build(Json& json, const StudentResult& result) {
  json["language"] = text_or_null(result.language);
  json["file"] = text_or_null(result.file);
  json["compiled"] = result.status == Status::marked ? Json(result.compiled) : Json();
  Json& problems = json["build_problems"] = Json::array();
  for (const BuildProblem& problem : result.build_problems) {
    Json& item = problems.emplace_back();
    item["line"] = line_or_null(problem.line);
    item["set_aside"] = text_or_null(problem.set_aside);
    item["message"] = repair_utf8(problem.message);
  }
}

Json student_json(const ExamOutline& exam, const StudentResult& result, const Score& score) {
  const bool marked = result.status == Status::marked;
  const auto overall = [&](const Fraction& mark) { return marked ? number(mark, exam.marks, exam) : Json(); };
  Json json;
  json["id"] = repair_utf8(result.student.id);
  json["name"] = repair_utf8(result.student.name);
  json["status"] = status_id(result.status);
  json["reason"] = text_or_null(result.reason);
  json["total"] = overall(score.total);
  json["exact_total"] = text_or_null(marked ? score.total.exact() : "");
  json["automatic"] = overall(score.automatic);
  json["unjudged"] = overall(score.unjudged);
  json["compilation_penalty"] = overall(score.compilation_penalty);
  json["late_penalty"] = overall(score.late_penalty);
  json["other_penalty"] = overall(score.other_penalty);
  json["flags"] = texts(score.flags);
  json["notes"] = texts(result.notes);
  json["explanations"] = texts(score.explanations);
  add_build(json, result);
  Json& questions = json["questions"] = Json::array();
  for (std::size_t q = 0; q < score.questions.size(); ++q) {
    questions.push_back(question_json(exam, exam.questions[q], result.questions[q], score.questions[q]));
  }
  Json& own = json["own_cases"];
  if (result.own_cases) {
    own["problem"] = text_or_null(result.own_cases->problem);
    Json& cases = own["cases"] = Json::array();
    for (const CaseDetail& detail : result.own_cases->cases) cases.push_back(case_json(detail));
  }
  return json;
}

}  // namespace

std::string report_json(const ExamOutline& exam, std::span<const MarkedStudent> students) {
  Json head;
  head["format"] = kReportFormat;
  head["title"] = repair_utf8(exam.title);
  head["max"] = number(exam.marks, exam);
  head["available"] = number(available_marks(exam), exam);
  head["students"] = Json::array();
  // Students are written into the empty list one at a time, as a tree of the whole class would be huge.
  std::string text = dumped(head);
  const std::string tail = text.substr(text.rfind(']'));
  text.resize(text.size() - tail.size());
  for (const MarkedStudent& student : students) {
    text += &student == students.data() ? "\n" : ",\n";
    text += indent(dumped(student_json(exam, student.result, student.score)), "  ");
    text.pop_back();
  }
  return text + "\n " + tail;
}

std::string gradescope_json(const ExamOutline& exam, const MarkedStudent& student) {
  const Account account = account_of(exam, student);
  Json json;
  if (student.result.status != Status::not_marked) json["score"] = number(student.score.total, exam.marks, exam);
  json["output"] =
      account.total + '\n' + account.caveats + account.moderation + account.notes + account.build + account.own_cases;
  // Gradescope's default would render a student's text as HTML.
  for (const char* key : {"output_format", "test_output_format", "test_name_format"}) json[key] = "text";
  for (std::size_t q = 0; q < account.questions.size(); ++q) {
    const QuestionAccount& question = account.questions[q];
    const Fraction available = available_marks(exam.questions[q]);
    Json& test = json["tests"].emplace_back();
    test["number"] = repair_utf8(exam.questions[q].id);
    test["name"] = question.name;
    test["score"] = number(student.score.questions[q].final, available, exam);
    test["max_score"] = number(available, exam);
    test["status"] = question.failed ? "failed" : "passed";
    test["output"] = question.tally + '\n' + question_text(question);
  }
  return dumped(json);
}

}  // namespace tickmark
