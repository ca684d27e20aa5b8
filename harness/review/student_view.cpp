#include <algorithm>
#include <set>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "feedback/feedback.hpp"
#include "languages/registry.hpp"
#include "report/html/parts.hpp"
#include "report/text.hpp"
#include "report/text_blocks.hpp"
#include "review/api.hpp"
#include "review/highlight.hpp"

namespace tickmark {
namespace {

/// The page must stay quick even if the solution holds a generated table.
constexpr std::size_t kMostLinesShown = 5000;
constexpr std::size_t kLongestPiece = 4000;

class StudentView {
 public:
  StudentView(const Desk& desk, const StudentResult& result, bool reveal)
      : desk_(desk), exam_(desk.book().run.exam), result_(result), work_(work_digest(result)), reveal_(reveal) {}

  Json json() {
    const Student& student = result_.student;
    json_ = {{"key", desk_.key_of(student.id)}, {"work", work_},   {"file", shown(result_.file)},
             {"lines", Json::array()},          {"more_lines", 0}, {"states", states_json(desk_, result_)}};
    for (const StudentResult& file : result_.each_file()) add_source(file);
    add_automatic_results();
    json_["rubrics"] = Json::object();
    for (const QuestionOutline& question : exam_.questions) {
      if (question.is_by_hand() && result_.status == Status::marked) add_rubric(question);
    }
    add_comments_and_notes();
    add_standing();
    return std::move(json_);
  }

 private:
  [[nodiscard]] std::string shown(std::string_view text) const { return desk_.shown(text, &result_.student); }

  /// The page, and a comment, count lines through all the files. Each line also has its number in its own.
  void add_source(const StudentResult& file) {
    Json& lines = json_["lines"];
    const std::size_t earlier = lines.size();
    const Language* language = find_language(file.language);
    if (language == nullptr) return;
    const std::vector<SourceLine> all = highlight(*language, file.source, starter_text(desk_.starters(), file));
    for (std::size_t i = 0; i < all.size() && lines.size() < kMostLinesShown; ++i) {
      Json pieces = Json::array();
      for (const auto& [style, text] : all[i].pieces) {
        const bool is_prose = style == "comment" || style == "text";
        const Anonymiser& names = desk_.anonymiser();
        const std::string hidden =
            is_prose ? names.in_prose(text, &result_.student) : names.in_code(text, result_.student);
        pieces.push_back(Json::array({style, printable(abbreviate(hidden, kLongestPiece))}));
      }
      lines.push_back({{"starter", all[i].from_starter}, {"pieces", std::move(pieces)}, {"number", i + 1}});
      if (!file.exam_file.empty()) lines.back()["file"] = shown(file.file);
    }
    json_["more_lines"] = json_["more_lines"].get<std::size_t>() + earlier + all.size() - lines.size();
  }

  /// Scored with no hand marks, so that no sentence here can give one away.
  void add_automatic_results() {
    const MarkedStudent student{result_, score_student(exam_, result_, desk_.book().adjustments)};
    const Feedback feedback = feedback_for(exam_, student, HiddenCases::shown);
    json_["reason"] = shown(feedback.reason);
    json_["remarks"] = shown(notes_block(feedback) + build_block(feedback) + moderation_block(feedback));
    Json& questions = json_["automatic"] = Json::array();
    for (const QuestionFeedback& question : feedback.questions) {
      if (question.by_hand) continue;
      questions.push_back({{"name", printable_line(question.name)},
                           {"marks", question.marks.shown()},
                           {"max", question.marks.shown(question.marks.worth)},
                           {"failed", question.failed},
                           {"text", shown(question_text(question))}});
    }
  }

  Json criterion_json(const QuestionOutline& question, const Criterion& criterion, bool blind) const {
    const CriterionStanding standing = criterion_standing(desk_.hand(), result_.student.id, question.id, criterion);
    Json json{{"others", Json::array()}, {"disputed", standing.disputed && !blind}};
    for (const auto& [entry, marks] : standing.opinions) {
      if (entry->who == desk_.who) {
        json["own"] = {{"given", entry->marks.readable()},
                       {"marks", marks.readable()},
                       {"comment", shown(entry->text)},
                       {"stale", is_stale(*entry, work_)}};
      } else if (blind) {
        json["others"].push_back({{"who", printable_line(entry->who)}});
      } else {
        json["others"].push_back(
            {{"who", printable_line(entry->who)}, {"marks", marks.readable()}, {"comment", shown(entry->text)}});
      }
    }
    if (const HandEntry* settlement = standing.settlement; settlement != nullptr && !blind)
      json["settled"] = {{"who", printable_line(settlement->who)}, {"marks", settlement->marks.readable()}};
    return json;
  }

  void add_rubric(const QuestionOutline& question) {
    const HandProgress progress = hand_progress(desk_, result_, question);
    const bool blind = progress.must_stay_blind || (progress.blind && !reveal_);
    if (blind) blind_to_.insert(question.id);
    must_stay_blind_ = must_stay_blind_ || progress.must_stay_blind;
    Json criteria = Json::array();
    for (const Criterion& criterion : question.rubric) criteria.push_back(criterion_json(question, criterion, blind));
    json_["rubrics"][question.id] = {{"criteria", std::move(criteria)},
                                     {"can_reveal", blind && !progress.must_stay_blind}};
  }

  void add_comments_and_notes() {
    Json comments = Json::array();
    Json notes = Json::array();
    for (const HandEntry& entry : desk_.hand().of(result_.student.id)) {
      const bool is_own = entry.who == desk_.who;
      if (entry.kind == HandEntry::Kind::note && (is_own || !must_stay_blind_))
        notes.push_back({{"who", printable_line(entry.who)}, {"own", is_own}, {"text", shown(entry.text)}});
      const HandEntry* comment = entry.kind == HandEntry::Kind::placing ? desk_.hand().comment(entry.id) : nullptr;
      if (comment == nullptr) continue;
      if (!is_own && (comment->question.empty() ? must_stay_blind_ : blind_to_.contains(comment->question))) continue;
      Json& json = comments.emplace_back(comment_json(desk_, *comment));
      json.update({{"line", entry.line},
                   {"who", printable_line(entry.who)},
                   {"own", is_own},
                   {"stale", is_stale(entry, work_)}});
    }
    json_["comments"] = std::move(comments);
    json_["notes"] = std::move(notes);
  }

  void add_standing() {
    const Score score = score_student(exam_, result_, desk_.book().adjustments, desk_.hand());
    const Status status = status_of(result_, score);
    json_["status"] = status_id(status);
    if (status == Status::marked && blind_to_.empty())
      json_["total"] =
          mark_text(score.total, exam_.marks, exam_.decimals) + " / " + exam_.marks.decimal(exam_.decimals);
    Json& flags = json_["flags"] = Json::array();
    for (const std::string& flag : score.flags)
      flags.push_back({{"name", flag}, {"meaning", html::flag_meaning(flag)}});
  }

  const Desk& desk_;
  const ExamOutline& exam_;
  const StudentResult& result_;
  const std::string work_;
  const bool reveal_;
  std::set<std::string> blind_to_;
  bool must_stay_blind_ = false;
  Json json_;
};

}  // namespace

Json student_json(const Desk& desk, const StudentResult& result, bool reveal) {
  return StudentView(desk, result, reveal).json();
}

}  // namespace tickmark
