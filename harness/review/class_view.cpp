#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "review/api.hpp"

namespace tickmark {

HandProgress hand_progress(const Desk& desk, const StudentResult& result, const QuestionOutline& question) {
  if (result.status != Status::marked) return {"other"};
  const HandMarks& hand = desk.hand();
  const std::string& id = result.student.id;
  const std::string work = hand.of(id).empty() ? "" : work_digest(result);
  const bool is_second = hand.is_second_marker_of(desk.who, id);
  std::size_t given = 0;
  bool is_due = false;
  bool disputed = false;
  for (const Criterion& criterion : question.rubric) {
    const CriterionStanding standing = criterion_standing(hand, id, question.id, criterion);
    const Opinion* own = standing.by(desk.who);
    given += own == nullptr ? 0 : 1;
    disputed = disputed || standing.disputed;
    if (const HandEntry* holding =
            standing.settlement == nullptr && own != nullptr ? own->entry : standing.settlement) {
      is_due = is_due || is_stale(*holding, work);
      continue;
    }
    const bool has_first = std::ranges::any_of(standing.opinions, [&](const Opinion& one) {
      return !hand.is_second_marker_of(one.entry->who, id) && !is_stale(*one.entry, work);
    });
    is_due = is_due || is_second || !(hand.is_second_marker(desk.who) || has_first || standing.disputed);
  }
  const bool is_complete = given == question.rubric.size();
  const char* state = is_due ? "todo" : (disputed ? "disputed" : (given > 0 ? "done" : "other"));
  // Whoever settles a disagreement must see both sides of it.
  return {state, !is_complete && (is_due || !disputed), is_second && is_due && !is_complete};
}

Json states_json(const Desk& desk, const StudentResult& result) {
  Json states = Json::object();
  for (const QuestionOutline& question : desk.book().run.exam.questions) {
    if (question.is_by_hand()) states[question.id] = hand_progress(desk, result, question).state;
  }
  return states;
}

Json class_json(const Desk& desk) {
  const ExamOutline& exam = desk.book().run.exam;
  Json json{{"title", printable_line(exam.title)},
            {"who", printable_line(desk.who)},
            {"folder", desk.key_of("\n" + desk.who + (desk.anonymous ? "\n" : ""))},
            {"anonymous", desk.anonymous},
            {"second", desk.hand().is_second_marker(desk.who)},
            {"questions", Json::array()}};
  for (const QuestionOutline& question : exam.questions) {
    Json rubric = Json::array();
    for (const auto& [name, marks] : question.rubric)
      rubric.push_back({{"name", name}, {"max", marks.readable()}, {"size", marks.approximate()}});
    json["questions"].push_back({{"id", question.id},
                                 {"title", printable_line(question.title)},
                                 {"max", question.marks.readable()},
                                 {"rubric", std::move(rubric)}});
  }
  Json& rows = json["students"] = Json::array();
  for (const MarkedStudent* marked : desk.in_order()) {
    const Student& student = marked->result.student;
    rows.push_back({{"key", desk.key_of(student.id)},
                    {"label", desk.label(student)},
                    {"name", desk.anonymous || student.name == student.id ? "" : printable_line(student.name)},
                    {"states", states_json(desk, marked->result)}});
  }
  return json;
}

Json comment_json(const Desk& desk, const HandEntry& comment) {
  return {{"id", comment.id},
          {"text", desk.shown(comment.text)},
          {"question", comment.question},
          {"criterion", comment.criterion},
          {"deduction", comment.marks == 0 ? "" : comment.marks.readable()},
          {"uses", desk.hand().uses(comment.id)}};
}

Json comments_json(const Desk& desk) {
  std::vector<const HandEntry*> comments;
  for (const auto& [id, comment] : desk.hand().comments()) comments.push_back(&comment);
  std::ranges::sort(comments, std::greater(),
                    [&](const HandEntry* one) { return std::pair(desk.hand().uses(one->id), one->when); });
  Json list = Json::array();
  for (const HandEntry* comment : comments) list.push_back(comment_json(desk, *comment));
  return list;
}

}  // namespace tickmark
