#include <fmt/format.h>

#include <algorithm>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "feedback/failures.hpp"
#include "feedback/shared_mistakes.hpp"
#include "report/html/parts.hpp"
#include "review/api.hpp"

namespace tickmark {
namespace {

using Members = std::vector<const MarkedStudent*>;

class AttentionList {
 public:
  explicit AttentionList(Desk& desk) : desk_(desk), book_(desk.book()) {}

  Json json() {
    add_disagreements();
    add_students(status_id(Status::not_marked), "No mark until the cause is dealt with.",
                 [](const StudentResult& one) { return one.status == Status::not_marked; });
    add_same_code();
    add_flags();
    add_students("no attempt", "The file is empty or an untouched starter, so it may be the wrong one.",
                 is_unattempted);
    add_students(status_id(Status::missing), "There was nothing to mark.",
                 [](const StudentResult& one) { return one.status == Status::missing; });
    add_mistakes();
    return {{"warnings", warnings()}, {"groups", std::move(groups_)}};
  }

 private:
  /// `topic` is what "looked at" is recorded under.
  Json& add(std::string_view tag, const std::string& text, const Members& members, const std::string& topic) {
    std::vector<Json> students;
    for (const MarkedStudent* member : members) {
      const std::string& id = member->result.student.id;
      const bool seen = std::ranges::any_of(desk_.hand().of(id), [&](const HandEntry& entry) {
        return entry.kind == HandEntry::Kind::seen && entry.id == topic;
      });
      students.push_back({{"key", desk_.key_of(id)}, {"seen", seen}});
    }
    // The order of ids would hint at who is who.
    if (desk_.anonymous) std::ranges::sort(students, {}, [](const Json& one) { return one["key"].get<std::string>(); });
    return groups_.emplace_back(
        Json{{"tag", tag}, {"text", text}, {"topic", topic}, {"students", std::move(students)}});
  }

  void add_students(const std::string& tag, const std::string& text, bool (*belongs)(const StudentResult&)) {
    Members members;
    for (const MarkedStudent& student : book_.students) {
      if (belongs(student.result)) members.push_back(&student);
    }
    if (!members.empty()) add(tag, text, members, tag);
  }

  void add_disagreements() {
    for (const QuestionOutline& question : book_.run.exam.questions) {
      Members members;
      for (const MarkedStudent& student : book_.students) {
        if (question.is_by_hand() &&
            std::string_view(hand_progress(desk_, student.result, question).state) == "disputed")
          members.push_back(&student);
      }
      if (!members.empty())
        add("disagreement", "The markers differ in question " + question.id + ". Settle each.", members,
            "")["question"] = question.id;
    }
  }

  void add_same_code() {
    for (SameCode same : desk_.same_code()) {
      Members members;
      for (const std::string& id : same.students) members.push_back(book_.find(id));
      const std::string topic = "same code " + desk_.key_of(join(same.students, "\n") + same.exam_file);
      same.students[0] = desk_.label(members[0]->result.student);
      add("same code", fmt::format("The same apart from names, layout and comments: {}.", same.extent()), members,
          topic);
    }
  }

  void add_flags() {
    std::map<std::string, Members> by_flag;
    for (const MarkedStudent& student : book_.students) {
      for (const std::string& flag : student.score.flags) by_flag[flag].push_back(&student);
    }
    by_flag.erase(flag::kMarkersDisagree);
    for (const auto& [flag, members] : by_flag) add(flag, std::string(html::flag_meaning(flag)), members, flag);
  }

  void add_mistakes() {
    Members marked;
    for (const MarkedStudent& student : book_.students) {
      if (student.result.status == Status::marked) marked.push_back(&student);
    }
    for (const SharedMistake& mistake : find_shared_mistakes(marked)) {
      const MarkedStudent& first = *mistake.students[0];
      const QuestionResult& result = first.result.questions[mistake.example_question];
      const auto failure = example_failure(book_.run.exam, first, mistake.example_question);
      std::string text = result.diagnosis ? result.diagnosis->name : "the same wrong answers";
      if (failure)
        text += fmt::format(", as in {} ({})", abbreviate(failure->call, 80), verdict_text(failure->verdict));
      const std::string topic =
          "mistake " + (result.diagnosis ? sha256(result.diagnosis->name) : result.fingerprint).substr(0, 12);
      add("mistake", desk_.shown(fmt::format("Question {}: {}.", result.id, text)), mistake.students,
          topic)["question"] = result.id;
    }
  }

  [[nodiscard]] Json warnings() const {
    std::vector<std::string> texts = book_.warnings;
    // These name files that belong to nobody, and so people whom the results do not know.
    if (desk_.anonymous && !book_.run.warnings.empty()) {
      texts.push_back("The class report has " + counted(book_.run.warnings.size(), "warning") + " about the cohort.");
    } else {
      texts.insert(texts.end(), book_.run.warnings.begin(), book_.run.warnings.end());
    }
    if (!desk_.starters_problem().empty()) texts.push_back(desk_.starters_problem());
    Json list = Json::array();
    for (const std::string& text : texts) list.push_back(desk_.shown(text));
    return list;
  }

  Desk& desk_;
  const Gradebook& book_;
  Json groups_ = Json::array();
};

}  // namespace

Json attention_json(Desk& desk) {
  desk.rescore();
  return AttentionList(desk).json();
}

}  // namespace tickmark
