#include <algorithm>

#include "base/text.hpp"
#include "moderation/moderate.hpp"
#include "review/api.hpp"
#include "review/entries.hpp"
#include "review/http.hpp"
#include "review/publisher.hpp"
#include "scoring/review.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestText = 20'000;

std::string field_text(const Json& change, const char* name) {
  const std::string text = change.value(name, "");
  if (text.size() > kLongestText) throw InputError("that text is too long; keep it under " + size_text(kLongestText));
  return std::string(trim(text));
}

const StudentResult& changed_student(const Desk& desk, const Json& change) {
  return desk.student(field_text(change, "student")).result;
}

/// The student, if their work is still what the page shows.
const StudentResult& student_as_seen(const Desk& desk, const Json& change) {
  const StudentResult& result = changed_student(desk, change);
  if (field_text(change, "work") != work_digest(result))
    throw InputError("this student's work has changed since the page showed it; reload the page");
  return result;
}

void give_marks(Desk& desk, const Json& change) {
  const StudentResult& result = student_as_seen(desk, change);
  std::vector<HandEntry> entries;
  for (const auto& [criterion, marks] : change.at("marks").items()) {
    const TypedMark typed{result.student.id,
                          field_text(change, "question"),
                          criterion,
                          marks.is_null() ? "0" : marks.get<std::string>(),
                          "",
                          desk.who,
                          change.value("settle", false)};
    entries.push_back(resolve_mark(typed, desk.book(), desk.hand()));
    entries.back().withdrawn = marks.is_null();
  }
  desk.record(std::move(entries));
}

HandEntry typed_comment(const Desk& desk, const Json& change) {
  HandEntry comment{
      .kind = HandEntry::Kind::comment, .question = field_text(change, "question"), .text = field_text(change, "text")};
  if (comment.text.empty()) throw InputError("the comment is empty");
  if (const std::string deduction = field_text(change, "deduction"); !deduction.empty()) {
    // "-0.5" and "0.5" both mean half a mark off.
    comment.marks = std::max(typed_marks(deduction), Fraction() - typed_marks(deduction));
  }
  if (comment.marks == 0) return comment;
  comment.criterion = field_text(change, "criterion");
  if (auto objection = hand_objection(desk.book().run.exam, comment.question, comment.criterion, comment.marks))
    throw std::move(*objection);
  return comment;
}

const HandEntry& known_comment(const Desk& desk, const Json& change) {
  const HandEntry* comment = desk.hand().comment(field_text(change, "id"));
  if (comment == nullptr) throw InputError("that comment no longer exists; reload the page");
  return *comment;
}

/// Of an equal comment if there is one, so that sending a change twice does no harm. Else it adds the new one.
std::string comment_id(const Desk& desk, HandEntry comment, std::vector<HandEntry>& entries) {
  const auto content = [](const HandEntry& one) { return std::tie(one.text, one.question, one.criterion, one.marks); };
  for (const auto& [id, known] : desk.hand().comments()) {
    if (content(known) == content(comment)) return id;
  }
  comment.id = random_token().substr(0, 10);
  return entries.emplace_back(std::move(comment)).id;
}

void place_comment(Desk& desk, const Json& change) {
  const StudentResult& result = student_as_seen(desk, change);
  std::vector<HandEntry> entries;
  HandEntry placing{.kind = HandEntry::Kind::placing,
                    .student = result.student.id,
                    .line = change.value("line", 0),
                    .withdrawn = change.value("remove", false),
                    .work = work_digest(result)};
  if (placing.line < 0 || (!placing.withdrawn && placing.line > std::ssize(split_lines(result.source))))
    throw InputError("the source has no such line");
  if (result.status != Status::marked) throw InputError("this student has no marked work to comment on");
  placing.id =
      change.contains("id") ? known_comment(desk, change).id : comment_id(desk, typed_comment(desk, change), entries);
  entries.push_back(std::move(placing));
  desk.record(std::move(entries));
}

void edit_comment(Desk& desk, const Json& change) {
  const HandEntry& earlier = known_comment(desk, change);
  HandEntry comment = typed_comment(desk, change);
  comment.id = earlier.id;
  // The page's copy may have had names hidden.
  if (comment.text == desk.shown(earlier.text)) comment.text = earlier.text;
  desk.record({comment});
}

std::string decide(Desk& desk, const Json& change) {
  TypedDecision decision{.question = field_text(change, "question"),
                         .decisions = {{field_text(change, "action"), field_text(change, "value")}},
                         .who = desk.who,
                         .why = field_text(change, "why"),
                         .everyone = change.value("everyone", false)};
  std::vector<TypedDecision> decisions;
  if (decision.everyone) decisions.push_back(decision);
  for (const Json& key : change.value("students", Json::array())) {
    decision.student = desk.student(key.get<std::string>()).result.student.id;
    decisions.push_back(decision);
  }
  if (decisions.empty()) throw InputError("the decision is for nobody");
  wait_for_folder(desk.folder);
  moderate(desk.folder.path(), decisions);
  flush_to_disk(desk.folder.adjustments_path());
  desk.refresh();
  const std::string whom = decision.everyone ? "everyone" : counted(decisions.size(), "student");
  return "Decided for " + whom +
         (field_text(change, "action") == "file" ? "; run “tickmark mark” again to mark that file." : ".");
}

}  // namespace

std::string make_change(Desk& desk, const std::string& name, const Json& change) {
  if (name == "decision") return decide(desk, change);
  if (name == "marks") {
    give_marks(desk, change);
  } else if (name == "comment") {
    place_comment(desk, change);
  } else if (name == "edit") {
    edit_comment(desk, change);
  } else if (name == "note") {
    const std::string text = field_text(change, "text");
    desk.record({{.kind = HandEntry::Kind::note,
                  .student = changed_student(desk, change).student.id,
                  .text = text,
                  .withdrawn = text.empty()}});
  } else if (name == "seen") {
    desk.record({{.kind = HandEntry::Kind::seen,
                  .student = changed_student(desk, change).student.id,
                  .id = field_text(change, "topic"),
                  .withdrawn = change.value("remove", false)}});
  } else {
    throw InputError("there is no such change");
  }
  return "";
}

}  // namespace tickmark
