#include "scoring/score.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "scoring/late.hpp"

namespace tickmark {
namespace {

using Action = Adjustment::Action;

bool has_shape(const QuestionOutline& question, const QuestionResult& result) {
  return question.id == result.id &&
         std::ranges::equal(question.groups, result.groups, [](const GroupOutline& group, const GroupResult& answers) {
           const auto is_a_case = [&](std::size_t index) { return index < group.cases.size(); };
           return group.cases.size() == answers.verdicts.size() && std::ranges::all_of(answers.recovered, is_a_case) &&
                  std::ranges::all_of(answers.relapsed, is_a_case);
         });
}

/// "2 days 3 hours", "1 minute 5 seconds".
std::string lateness_text(std::int64_t seconds) {
  std::vector<std::string> parts;
  for (const auto& [length, unit] : {std::pair{86'400, "day"}, {3600, "hour"}, {60, "minute"}, {1, "second"}}) {
    if (seconds >= length) parts.push_back(counted(static_cast<std::size_t>(seconds / length), unit));
    seconds %= length;
  }
  return join(parts, " ");
}

/// Takes as much of `penalty` from `total` as it holds, and gives that much.
Fraction deduct(Fraction& total, const Fraction& penalty) {
  Fraction taken = std::min(total, penalty);
  total -= taken;
  return taken;
}

std::string penalty_text(const Fraction& penalty, const Fraction& taken, int decimals) {
  const std::string start = "Penalty of " + penalty.decimal(decimals);
  if (taken == penalty) return start + " applied";
  if (taken == 0) return start + ", which took nothing as no marks were left, recorded";
  return fmt::format("{}, which took only the {} left, recorded", start, taken.decimal(decimals));
}

/// Whether some of the student's several files have verdicts, although another keeps them from having a mark.
bool is_partly_marked(const ExamOutline& exam, const StudentResult& result) {
  return result.kept_from.empty() && std::ranges::count(result.files, Status::not_marked, &StudentResult::status) > 0 &&
         std::ranges::equal(exam.questions, result.questions, has_shape);
}

class Scorer {
 public:
  Scorer(const ExamOutline& exam, const StudentResult& result, const Adjustments& adjustments, const HandMarks& hand)
      : exam_(exam), result_(result), hand_(hand), flags_(result.flags.begin(), result.flags.end()) {
    for (const Adjustment& adjustment : adjustments) {
      const bool for_everyone = adjustment.everyone || adjustment.action == Action::void_case;
      if (for_everyone || adjustment.student == result.student.id) adjustments_.push_back(&adjustment);
    }
  }

  Score score() {
    if (result_.status == Status::marked) {
      HandScore by_hand = score_hand_marks(exam_, result_, hand_);
      for (std::size_t i = 0; i < exam_.questions.size(); ++i)
        add_question(exam_.questions[i], result_.questions[i], std::move(by_hand.questions[i]));
      score_.comments = std::move(by_hand.comments);
      if (by_hand.disputed) flags_.insert(flag::kMarkersDisagree);
      if (by_hand.stale) flags_.insert(flag::kHandMarksStale);
      apply_cap();
      apply_penalties();
    } else if (is_partly_marked(exam_, result_)) {
      add_the_files_that_were_marked();
    }
    score_.flags.assign(flags_.begin(), flags_.end());
    return std::move(score_);
  }

 private:
  void explain(const std::string& what, const Adjustment& adjustment) {
    const std::string by = adjustment.who.empty() ? "" : " by " + adjustment.who;
    score_.explanations.push_back(
        fmt::format("{}{}{}: {}", what, adjustment.everyone ? ", in a decision for everyone" : "", by, adjustment.why));
    if (adjustment.action != Action::void_case && !adjustment.everyone) flags_.insert(flag::kAdjusted);
  }

  [[nodiscard]] const Adjustment* latest(Action action, bool everyone = false) const {
    const auto found = std::find_if(adjustments_.rbegin(), adjustments_.rend(), [&](const Adjustment* adjustment) {
      return adjustment->action == action && adjustment->everyone == everyone;
    });
    return found == adjustments_.rend() ? nullptr : *found;
  }

  std::set<std::string> voided_ids(const QuestionOutline& question) {
    std::set<std::string> ids;
    for (const Adjustment* voiding : adjustments_) {
      if (voiding->action != Action::void_case || voiding->question != question.id) continue;
      const auto group = std::ranges::find_if(
          question.groups, [&](const GroupOutline& each) { return each.has_case(voiding->case_id); });
      if (group == question.groups.end() || !ids.insert(voiding->case_id).second) continue;
      explain(fmt::format("Question {}: everyone is credited for {}, voided", question.id,
                          group->hidden ? "a hidden case" : "the case " + voiding->case_id),
              *voiding);
    }
    return ids;
  }

  /// The spec's, or that of the latest decision about this question or about all of them.
  Fraction follow_through_share(const QuestionOutline& question) {
    const auto found = std::find_if(adjustments_.rbegin(), adjustments_.rend(), [&](const Adjustment* one) {
      return one->action == Action::follow_through && (one->question.empty() || one->question == question.id);
    });
    if (found == adjustments_.rend()) return *exam_.follow_through;
    const Fraction& share = (*found)->marks;
    explain(fmt::format("Question {}: {}", question.id,
                        share == 0 ? "follow-through marks withdrawn" : "follow-through set to " + share_text(share)),
            **found);
    return share;
  }

  /// Gives the marks by which an examiner's decision differs from the spec's share.
  Fraction add_follow_through(const QuestionOutline& question, const QuestionResult& result,
                              const std::set<std::string>& voided, QuestionScore& score) {
    if (!exam_.follow_through) return 0;
    const std::vector<Fraction> gains = recovered_marks(question, result, voided);
    for (const Fraction& gain : gains) score.recovered += gain;
    if (score.recovered == 0) return 0;
    flags_.insert(flag::kFollowThrough);
    score.automatic += score.recovered * *exam_.follow_through;
    const Fraction share = follow_through_share(question);
    const bool is_replaced = std::ranges::any_of(adjustments_, [&](const Adjustment* one) {
      return one->action == Action::set && one->question == question.id;
    });
    if (!is_replaced) score.follow_through_share = share;
    for (std::size_t g = 0; g < gains.size(); ++g)
      give_follow_through(score.groups[g], result.groups[g], gains[g] * score.follow_through_share);
    score_.follow_through += score.follow_through();
    return score.recovered * (share - *exam_.follow_through);
  }

  Fraction adjusted_mark(const QuestionOutline& question, const Fraction& automatic, Fraction mark) {
    std::vector<const Adjustment*> in_force;
    for (const Adjustment* adjustment : adjustments_) {
      if (adjustment->question != question.id) continue;
      if (adjustment->action == Action::set) in_force.clear();
      if (adjustment->action == Action::set || adjustment->action == Action::add) in_force.push_back(adjustment);
    }
    const auto shown = [&](const Fraction& mark) { return mark_text(mark, question.marks, exam_.decimals); };
    for (const Adjustment* adjustment : in_force) {
      const Fraction before = mark;
      const bool sets = adjustment->action == Action::set;
      mark = std::clamp(sets ? adjustment->marks : mark + adjustment->marks, Fraction(), question.marks);
      const char* verb = sets ? "set" : (adjustment->marks < 0 ? "lowered" : "raised");
      explain(fmt::format("Question {} {} from {} to {}", question.id, verb, shown(before), shown(mark)), *adjustment);
      if (adjustment->automatic && *adjustment->automatic != automatic) {
        flags_.insert(flag::kAdjustmentStale);
        score_.explanations.back() +=
            fmt::format(" (decided when the {} was {})", question.is_by_hand() ? "mark" : "automatic mark",
                        shown(*adjustment->automatic));
      }
    }
    return mark;
  }

  void add_question(const QuestionOutline& question, const QuestionResult& result,
                    std::optional<std::vector<CriterionScore>> criteria) {
    const std::set<std::string> voided = voided_ids(question);
    QuestionScore score;
    for (std::size_t i = 0; i < question.groups.size(); ++i) {
      score.groups.push_back(score_group(question.groups[i], result.groups[i], voided));
      score.automatic += score.groups.back().earned;
      score.unjudged += score.groups.back().unjudged;
    }
    const Fraction decided = add_follow_through(question, result, voided, score);
    score.unadjusted = score.automatic;
    score.awaiting = !criteria;
    if (criteria) {
      score.criteria = std::move(*criteria);
      for (const CriterionScore& criterion : score.criteria) score.unadjusted += criterion.marks;
      score.final = adjusted_mark(question, score.unadjusted, score.unadjusted + decided);
    }
    score_.awaiting = score_.awaiting || score.awaiting;
    score_.unadjusted += score.unadjusted;
    score_.automatic += score.automatic;
    score_.total += score.final;
    score_.unjudged += score.unjudged;
    score_.questions.push_back(std::move(score));
  }

  void add_the_files_that_were_marked() {
    for (std::size_t i = 0; i < exam_.questions.size(); ++i) {
      const QuestionOutline& question = exam_.questions[i];
      const StudentResult* file = result_.find_file(question.file);
      const bool is_known = file != nullptr && file->status != Status::not_marked && !question.is_by_hand();
      add_question(question, result_.questions[i],
                   is_known ? std::optional(std::vector<CriterionScore>()) : std::nullopt);
    }
    score_ = {.questions = std::move(score_.questions)};
  }

  void apply_cap() {
    if (!exam_.cap) return;
    const auto cut = [&](Fraction& total) { return deduct(total, total - exam_.capped(total)); };
    score_.over_cap = cut(score_.total);
    score_.automatic_over_cap = cut(score_.automatic);
    cut(score_.unadjusted);
    score_.unjudged = exam_.capped(score_.total + score_.unjudged) - score_.total;
  }

  /// An extension for everyone never shortens a student's own.
  [[nodiscard]] const Adjustment* extension_in_force(const LateRule& rule) const {
    const Adjustment* own = latest(Action::extension);
    const Adjustment* general = latest(Action::extension, true);
    if (own == nullptr || general == nullptr) return own == nullptr ? general : own;
    return extended_deadline(rule, *own) >= extended_deadline(rule, *general) ? own : general;
  }

  void apply_late_rule(const LateRule& rule) {
    const Fraction unextended = lateness_of(rule, rule.deadline, result_.student, exam_.marks).deduction;
    score_.automatic_late_penalty = deduct(score_.automatic, unextended);
    deduct(score_.unadjusted, unextended);
    Timestamp deadline = rule.deadline;
    if (const Adjustment* extension = extension_in_force(rule)) {
      deadline = extended_deadline(rule, *extension);
      explain("Deadline extended to " + due_text(rule, deadline), *extension);
    }
    const Lateness late = lateness_of(rule, deadline, result_.student, exam_.marks);
    if (late.in_doubt) {
      flags_.insert(flag::kLate);
      score_.explanations.emplace_back(
          "Handed in during the hour that the clocks repeated; the earlier time was taken");
    }
    if (late.seconds == 0) return;
    flags_.insert(flag::kLate);
    score_.late_penalty = deduct(score_.total, late.deduction);
    score_.explanations.push_back(
        fmt::format("Handed in {} after the deadline of {}", lateness_text(late.seconds), due_text(rule, deadline)));
  }

  void apply_penalties() {
    if (!result_.compiled) {
      score_.automatic_compilation_penalty = deduct(score_.automatic, exam_.penalties.compilation);
      deduct(score_.unadjusted, exam_.penalties.compilation);
      score_.compilation_penalty = deduct(score_.total, exam_.penalties.compilation);
    }
    if (exam_.penalties.late) apply_late_rule(*exam_.penalties.late);
    for (const Adjustment* adjustment : adjustments_) {
      if (adjustment->action != Action::penalty) continue;
      const Fraction taken = deduct(score_.total, adjustment->marks);
      score_.other_penalty += taken;
      explain(penalty_text(adjustment->marks, score_.awaiting ? adjustment->marks : taken, exam_.decimals),
              *adjustment);
    }
    std::map<std::string_view, const Adjustment*> choices;
    for (const Adjustment* one : adjustments_) {
      if (one->action == Action::file && !one->everyone) choices[chosen_as(one->file)] = one;
    }
    for (const auto& [file, choice] : choices) explain("The file " + choice->file + " chosen", *choice);
  }

  const ExamOutline& exam_;
  const StudentResult& result_;
  const HandMarks& hand_;
  /// Those that bear on this student.
  std::vector<const Adjustment*> adjustments_;
  std::set<std::string> flags_;
  Score score_;
};

}  // namespace

Score score_student(const ExamOutline& exam, const StudentResult& result, const Adjustments& adjustments,
                    const HandMarks& hand) {
  if (result.status == Status::marked && !std::ranges::equal(exam.questions, result.questions, has_shape)) {
    throw InputError(fmt::format("the result of \"{}\" is not for this exam's cases; run \"tickmark mark\" again",
                                 result.student.id));
  }
  return Scorer(exam, result, adjustments, hand).score();
}

ExamOutline automatic_part(ExamOutline exam) {
  if (!exam.has_hand_marks()) return exam;
  Fraction automatic;
  for (const QuestionOutline& question : exam.questions)
    (question.is_by_hand() ? exam.left_to_a_person : automatic) += question.marks;
  exam.marks = exam.capped(automatic);
  std::erase_if(exam.questions, [](const QuestionOutline& question) { return question.is_by_hand(); });
  return exam;
}

std::string by_hand_sentence(const ExamOutline& exam) {
  if (exam.left_to_a_person == 0) return "";
  const bool meets_cap = exam.cap && *exam.cap < exam.marks + exam.left_to_a_person;
  return fmt::format("Up to {} more {} given by hand, by an examiner who reads the work{}.",
                     exam.left_to_a_person.decimal(exam.decimals), exam.left_to_a_person == 1 ? "mark is" : "marks are",
                     meets_cap ? ", but the total stops at " + exam.cap->decimal(exam.decimals) : "");
}

bool any_case_failed(const Score& score) {
  return std::ranges::any_of(score.questions, [](const QuestionScore& question) {
    return std::ranges::any_of(question.groups, &GroupScore::failed);
  });
}

Fraction available_marks(const QuestionOutline& question) {
  Fraction marks = question.marks;
  for (const GroupOutline& group : question.groups) {
    if (group.withheld) marks -= group.marks;
  }
  return marks;
}

Fraction available_marks(const ExamOutline& exam) {
  Fraction marks;
  for (const QuestionOutline& question : exam.questions) marks += available_marks(question);
  return exam.capped(marks);
}

}  // namespace tickmark
