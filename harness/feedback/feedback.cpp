#include "feedback/feedback.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "feedback/failures.hpp"
#include "feedback/files.hpp"
#include "feedback/recoveries.hpp"

namespace tickmark {
namespace {

std::string tally_of(const Marks& marks) {
  std::string text =
      marks.shown() + " of " + marks_phrase(marks.open, marks.decimals, marks.open < marks.worth ? "visible " : "");
  std::vector<std::string> asides;
  if (marks.follow_through > 0) asides.push_back(marks.shown(marks.follow_through) + " by follow-through");
  if (marks.is_adjusted()) {
    asides.push_back(marks.unadjusted ? "before adjustment: " + marks.shown(*marks.unadjusted)
                                      : "automatic mark: " + marks.shown(marks.automatic));
  }
  return asides.empty() ? text : fmt::format("{} ({})", text, join(asides, "; "));
}

GroupOutcome outcome_of(const GroupOutline& group, const GroupScore& score) {
  if (group.withheld) return GroupOutcome::withheld;
  if (score.is_recovered && score.earned == group.marks) return GroupOutcome::passed;
  if (score.failed) return GroupOutcome::failed;
  return score.passed < score.cases || score.unjudged > 0 ? GroupOutcome::unjudged : GroupOutcome::passed;
}

CaseCounts count_cases(const GroupResult& result, const GroupScore& score) {
  CaseCounts counts{score.cases, score.passed, score.voided.size()};
  for (const Verdict verdict : failed_verdicts(result, score)) ++counts.failed[verdict];
  for (const CaseDetail* failure : standing_failures(result, score)) counts.failures.push_back(*failure);
  if (const CaseDetail* smallest = standing_smallest(result, score)) counts.smallest = *smallest;
  return counts;
}

bool is_explained_by_causes(const GroupFeedback& group) {
  if (group.outcome != GroupOutcome::failed) return group.outcome == GroupOutcome::withheld;
  return group.marks.earned == 0 && (!group.cases || (group.shares_cause && !group.has_own_failures()));
}

class FeedbackMaker {
 public:
  FeedbackMaker(const ExamOutline& exam, const MarkedStudent& student, HiddenCases hidden)
      : exam_(exam), result_(student.result), score_(student.score), hidden_(hidden), chooser_(student.result) {}

  Feedback make() {
    const Fraction available = available_marks(exam_);
    Feedback feedback{
        .exam_title = exam_.title,
        .student = result_.student,
        .status = status_of(result_, score_),
        .reason = result_.reason,
        .files = files_of(result_),
        .flags = score_.flags,
        .notes = result_.notes,
        .own_cases = result_.own_cases,
        .explanations = score_.explanations,
        .penalties = {{"compilation_penalty", "Compilation penalty", score_.compilation_penalty,
                       score_.automatic_compilation_penalty},
                      {"late_penalty", "Late penalty", score_.late_penalty, score_.automatic_late_penalty},
                      {"other_penalty", "Other penalties", score_.other_penalty}},
        .cap = {"over_cap", "Over the cap of " + exam_.marks.decimal(exam_.decimals), score_.over_cap,
                score_.automatic_over_cap},
        .marks = {score_.total, score_.automatic, exam_.marks, available, available - score_.unjudged, exam_.decimals}};
    for (std::size_t q = 0; q < score_.questions.size(); ++q) {
      if (result_.status != Status::marked && !score_.has_mark_for(q)) continue;
      feedback.questions.push_back(question(exam_.questions[q], result_.questions[q], score_.questions[q]));
      name_file(exam_, exam_.questions[q], result_, feedback.questions.back());
    }
    if (result_.status != Status::marked) {
      feedback.standing = result_.status == Status::missing ? "Nothing to mark" : "Not marked";
      feedback.tally = result_.reason_for_student.empty() ? result_.reason : result_.reason_for_student;
      if (result_.status == Status::not_marked) feedback.caveats = {"This is not a mark of zero."};
      if (!result_.reason_for_student.empty())
        feedback.caveats.emplace_back("It is listed for the examiner to look at.");
      return feedback;
    }
    feedback.comments = comments();
    feedback.caveats = caveats();
    if (exam_.has_hand_marks()) feedback.marks.unadjusted = score_.unadjusted;
    feedback.marks.awaiting = score_.awaiting;
    feedback.marks.follow_through = score_.follow_through;
    feedback.standing = score_.awaiting ? "Awaiting" : "Total";
    feedback.tally =
        score_.awaiting ? "there is no total until the marks given by hand are in" : tally_of(feedback.marks);
    if (!score_.awaiting) return feedback;
    // What they take depends on what there is to take from.
    for (Penalty& penalty : feedback.penalties) penalty.marks = 0;
    feedback.cap.marks = 0;
    return feedback;
  }

 private:
  [[nodiscard]] std::string marks(const Fraction& amount) const { return marks_phrase(amount, exam_.decimals); }

  [[nodiscard]] std::vector<std::string> caveats() const {
    std::vector<std::string> sentences;
    if (const Fraction withheld = exam_.marks - available_marks(exam_); withheld > 0) {
      sentences.push_back(fmt::format("Hidden cases worth {} of the {} remain. They run only when your work is marked.",
                                      withheld.decimal(exam_.decimals), marks(exam_.marks)));
    }
    if (score_.unjudged > 0) {
      sentences.push_back(fmt::format("Answers worth {} cannot be judged here, and count neither for nor against you.",
                                      marks(score_.unjudged)));
    }
    if (score_.awaiting && (!result_.compiled || std::ranges::count(score_.flags, flag::kLate) > 0))
      sentences.emplace_back("Any penalty will be taken from that total.");
    if (std::string more = by_hand_sentence(exam_); !more.empty()) sentences.push_back(std::move(more));
    return sentences;
  }

  [[nodiscard]] std::vector<SourceComment> comments() const {
    if (score_.comments.empty()) return {};
    const std::vector<std::string_view> lines = split_lines(result_.source);
    std::vector<SourceComment> made;
    for (const auto& [line, text, deduction, criterion] : score_.comments) {
      const bool on_a_line = line > 0 && line <= std::ssize(lines);
      made.push_back({on_a_line ? line : 0, on_a_line ? std::string(trim(lines[line - 1])) : "", text,
                      deduction > 0 ? marks(deduction) + " off " + criterion : ""});
      place_in_its_file(result_, made.back());
    }
    return made;
  }

  void add_rubric(const QuestionOutline& outline, const QuestionScore& score, QuestionFeedback& question) const {
    question.by_hand = true;
    question.marks.unadjusted = score.unadjusted;
    question.marks.awaiting = score.awaiting;
    question.tally = score.awaiting ? "awaiting a mark by hand, out of " + outline.marks.decimal(exam_.decimals)
                                    : tally_of(question.marks);
    for (std::size_t i = 0; i < score.criteria.size(); ++i) {
      const auto& [name, worth] = outline.rubric[i];
      const auto& [earned, comments] = score.criteria[i];
      const Marks given{earned, earned, worth, worth, worth, exam_.decimals};
      question.rubric.push_back({name, given, tally_of(given), comments});
    }
  }

  GroupFeedback group(const std::string& question, const GroupOutline& outline, const GroupResult& result,
                      const GroupScore& score, const GroupScore& excused) {
    GroupFeedback group{
        .name = outline.name,
        .outcome = outcome_of(outline, score),
        .marks = {score.earned, score.earned, outline.marks, outline.marks, outline.marks, exam_.decimals},
        .hidden = outline.hidden || outline.withheld};
    const bool is_concealed = outline.hidden && hidden_ == HiddenCases::concealed;
    if (!outline.withheld && !is_concealed) group.cases = count_cases(result, score);
    group.tally = group.outcome == GroupOutcome::unjudged ? marks(score.unjudged) : tally_of(group.marks);
    if (group.hidden) group.facts.emplace_back("hidden");
    if (group.outcome == GroupOutcome::withheld) group.summary = "hidden cases, which are not run here";
    if (group.outcome == GroupOutcome::unjudged) group.summary = "cannot be judged here";
    if (score.is_recovered) {
      group.summary = "right once its helpers are";
    } else if (group.outcome == GroupOutcome::failed) {
      const std::vector<Verdict> failed = failed_verdicts(result, excused);
      group.hint = trim(outline.hint);
      group.summary = failed.empty() ? "a hidden case failed" : verdict_text(failed.front());
      group.shares_cause = std::ranges::any_of(failed, is_general);
      if (score.cases > 1) {
        group.facts.push_back(fmt::format("{} of {} cases passed{}", score.passed, score.cases,
                                          outline.scoring == Scoring::all && score.passed > 0 ? ", and all must" : ""));
      }
      chooser_.add_failures(question, outline, result, excused, group);
    }
    group.marks.follow_through = score.follow_through;
    if (score.follow_through > 0) group.facts.push_back("follow-through gave " + marks(score.follow_through));
    if (const auto unjudged = std::ranges::count(result.verdicts, Verdict::unjudged); unjudged > 0) {
      group.remarks.push_back(fmt::format("In {}, several answers may be right and yours is not the one listed here.",
                                          counted(static_cast<std::size_t>(unjudged), "case")));
    }
    return group;
  }

  QuestionFeedback question(const QuestionOutline& outline, const QuestionResult& result, const QuestionScore& score) {
    const Fraction available = available_marks(outline);
    const QuestionScore excused = excusing_recovered(score);
    QuestionFeedback question{
        .id = outline.id,
        .title = outline.title,
        .name = "Question " + outline.id + (outline.title.empty() ? "" : ", " + outline.title),
        .marks = {score.final, score.automatic, outline.marks, available, available - score.unjudged, exam_.decimals},
        .causes = chooser_.causes(outline, result, excused)};
    question.marks.follow_through = score.follow_through();
    question.tally = tally_of(question.marks);
    if (outline.is_by_hand()) add_rubric(outline, score, question);
    if (available < outline.marks) {
      question.tally +=
          fmt::format(" (hidden cases are worth {} more)", (outline.marks - available).decimal(exam_.decimals));
      if (std::ranges::all_of(outline.groups, &GroupOutline::withheld))
        question.tally = marks(outline.marks) + ", all from hidden cases";
    }
    for (std::size_t g = 0; g < outline.groups.size(); ++g)
      question.groups.push_back(
          group(outline.id, outline.groups[g], result.groups[g], score.groups[g], excused.groups[g]));
    if (std::ranges::none_of(score.groups, &GroupScore::failed)) return question;

    question.diagnosis = result.diagnosis;
    question.failed = std::ranges::count(question.groups, GroupOutcome::failed, &GroupFeedback::outcome) > 0;
    question.follow_through = follow_through_sentences(result, score);
    question.causes_say_it_all =
        !question.causes.empty() && std::ranges::all_of(question.groups, is_explained_by_causes);
    return question;
  }

  const ExamOutline& exam_;
  const StudentResult& result_;
  const Score& score_;
  HiddenCases hidden_;
  FailureChooser chooser_;
};

}  // namespace

std::string marks_phrase(const Fraction& amount, int decimals, std::string_view kind) {
  return fmt::format("{} {}mark{}", amount.decimal(decimals), kind, amount == 1 ? "" : "s");
}

Feedback feedback_for(const ExamOutline& exam, const MarkedStudent& student, HiddenCases hidden) {
  if (hidden == HiddenCases::shown) return FeedbackMaker(exam, student, hidden).make();
  return FeedbackMaker(exam, without_hidden_cases(student, exam), hidden).make();
}

}  // namespace tickmark
