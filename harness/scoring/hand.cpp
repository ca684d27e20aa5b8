#include "scoring/hand.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "scoring/review.hpp"

namespace tickmark {
namespace {

bool is_for(const HandEntry& entry, const std::string& question, const Criterion& criterion) {
  return entry.question == question && entry.criterion == criterion.name;
}

Fraction deductions(const HandMarks& hand, const HandEntry& mark, const Criterion& criterion) {
  std::set<std::string> taken;
  Fraction sum;
  for (const HandEntry& entry : hand.of(mark.student)) {
    if (entry.kind != HandEntry::Kind::placing || entry.who != mark.who) continue;
    const HandEntry* comment = hand.comment(entry.id);
    if (comment != nullptr && is_for(*comment, mark.question, criterion) && taken.insert(entry.id).second)
      sum += comment->marks;
  }
  return sum;
}

class HandScorer {
 public:
  HandScorer(const ExamOutline& exam, const StudentResult& result, const HandMarks& hand)
      : exam_(exam), id_(result.student.id), hand_(hand), work_(hand.of(id_).empty() ? "" : work_digest(result)) {}

  HandScore score() {
    for (const QuestionOutline& question : exam_.questions) add_question(question);
    for (const HandEntry& entry : hand_.of(id_)) {
      if (entry.kind == HandEntry::Kind::placing) add_comment(entry);
    }
    std::ranges::stable_sort(score_.comments, {}, &LineComment::line);
    return std::move(score_);
  }

 private:
  void add_question(const QuestionOutline& question) {
    std::vector<CriterionScore> criteria;
    for (const Criterion& criterion : question.rubric) {
      const CriterionStanding standing = criterion_standing(hand_, id_, question.id, criterion);
      score_.disputed = score_.disputed || standing.disputed;
      CriterionScore score{standing.marks.value_or(0)};
      const bool one_is_upheld = std::ranges::count(standing.opinions, score.marks, &Opinion::marks) > 0;
      for (const auto& [entry, marks] : standing.opinions) {
        if (standing.settlement == nullptr && is_stale(*entry, work_)) score_.stale = true;
        if (one_is_upheld && marks != score.marks) continue;
        if (!entry->text.empty() && std::ranges::count(score.comments, entry->text) == 0)
          score.comments.push_back(entry->text);
      }
      if (standing.settlement != nullptr) {
        score_.stale = score_.stale || is_stale(*standing.settlement, work_);
      } else if (standing.marks) {
        explained_by_[{question.id, criterion.name}] = standing.opinions[0].entry->who;
      }
      if (standing.marks) criteria.push_back(std::move(score));
    }
    const bool is_finished = criteria.size() == question.rubric.size();
    if (!is_finished) unfinished_.insert(question.id);
    score_.questions.push_back(is_finished ? std::optional(std::move(criteria)) : std::nullopt);
  }

  void add_comment(const HandEntry& placing) {
    const HandEntry* comment = hand_.comment(placing.id);
    if (comment == nullptr || unfinished_.contains(comment->question)) return;
    score_.stale = score_.stale || is_stale(placing, work_);
    LineComment made{is_stale(placing, work_) ? 0 : placing.line, comment->text};
    const auto marker = explained_by_.find({comment->question, comment->criterion});
    if (marker != explained_by_.end() && marker->second == placing.who && deducted_.insert(placing.id).second) {
      made.deduction = comment->marks;
      made.criterion = comment->criterion;
    }
    const auto same = std::ranges::find_if(
        score_.comments, [&](const LineComment& one) { return one.line == made.line && one.text == made.text; });
    if (same == score_.comments.end() || (same->deduction > 0 && made.deduction > 0)) {
      score_.comments.push_back(std::move(made));
    } else if (made.deduction > 0) {
      *same = std::move(made);
    }
  }

  const ExamOutline& exam_;
  const std::string& id_;
  const HandMarks& hand_;
  const std::string work_;
  /// By question and criterion, the marker whose deductions add up to the mark that stands.
  std::map<std::pair<std::string, std::string>, std::string> explained_by_;
  std::set<std::string> unfinished_;
  std::set<std::string> deducted_;
  HandScore score_;
};

}  // namespace

const Opinion* CriterionStanding::by(const std::string& who) const {
  const auto found = std::ranges::find_if(opinions, [&](const Opinion& one) { return one.entry->who == who; });
  return found == opinions.end() ? nullptr : &*found;
}

CriterionStanding criterion_standing(const HandMarks& hand, const std::string& student, const std::string& question,
                                     const Criterion& criterion) {
  CriterionStanding standing;
  // A mark above a lowered maximum cannot count, but nor does it agree with the marks that are left.
  bool one_is_too_high = false;
  for (const HandEntry& entry : hand.of(student)) {
    if (!is_for(entry, question, criterion)) continue;
    if (entry.marks > criterion.marks) {
      one_is_too_high = true;
      continue;
    }
    if (entry.kind == HandEntry::Kind::settlement) standing.settlement = &entry;
    if (entry.kind == HandEntry::Kind::mark)
      standing.opinions.push_back({&entry, std::max(entry.marks - deductions(hand, entry, criterion), Fraction())});
  }
  const std::vector<Opinion>& opinions = standing.opinions;
  if (standing.settlement != nullptr) {
    standing.marks = standing.settlement->marks;
  } else if (std::ranges::any_of(
                 opinions, [&](const Opinion& one) { return one_is_too_high || one.marks != opinions[0].marks; })) {
    standing.disputed = true;
  } else if (opinions.size() >= (hand.needs_two_markers(student) ? 2U : 1U)) {
    standing.marks = opinions[0].marks;
  }
  return standing;
}

HandScore score_hand_marks(const ExamOutline& exam, const StudentResult& result, const HandMarks& hand) {
  return HandScorer(exam, result, hand).score();
}

std::vector<std::string> hand_mark_warnings(const HandMarks& hand, const RunRecord& run) {
  // A renamed criterion would otherwise give a warning for every student.
  std::map<std::string, std::pair<std::string, std::size_t>> causes;
  const auto warn = [&](const HandEntry& entry, const Objection& objection) {
    ++causes.try_emplace(objection.text(), entry.place, 0).first->second.second;
  };
  const auto check_marks = [&](const HandEntry& entry) {
    if (const auto objection = hand_objection(run.exam, entry.question, entry.criterion, entry.marks))
      warn(entry, *objection);
  };
  const std::set<std::string_view> ids(run.student_ids.begin(), run.student_ids.end());
  for (const auto& [student, entries] : hand.by_student()) {
    if (!entries.empty() && !ids.contains(student)) warn(entries[0], unknown_student(student, run));
    for (const HandEntry& entry : entries) {
      if (!entry.criterion.empty()) check_marks(entry);
      if (entry.kind == HandEntry::Kind::placing && hand.comment(entry.id) == nullptr)
        warn(entry, {fmt::format("no comment is called \"{}\"", entry.id), "define it, or remove this line"});
    }
  }
  for (const auto& [id, comment] : hand.comments()) {
    if (comment.marks > 0 && hand.uses(id) > 0) check_marks(comment);
  }
  std::vector<std::string> warnings = hand.warnings;
  for (const auto& [cause, first] : causes) {
    const auto& [place, count] = first;
    warnings.push_back(fmt::format("{}{}: {}", place, count > 1 ? fmt::format(" and {} more", count - 1) : "", cause));
  }
  return warnings;
}

}  // namespace tickmark
