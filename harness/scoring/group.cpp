#include "scoring/group.hpp"

#include <algorithm>

namespace tickmark {
namespace {

GroupResult as_with_stand_ins(const GroupResult& result) {
  GroupResult second{result.verdicts};
  for (const std::size_t index : result.recovered) second.verdicts[index] = Verdict::passed;
  for (const std::size_t index : result.relapsed) second.verdicts[index] = Verdict::wrong_answer;
  return second;
}

}  // namespace

GroupScore score_group(const GroupOutline& group, const GroupResult& result, const std::set<std::string>& voided) {
  GroupScore score{.cases = group.cases.size()};
  std::int64_t unjudged = 0;
  for (std::size_t i = 0; i < score.cases; ++i) {
    const bool is_void = voided.contains(group.cases[i].id);
    if (is_void) score.voided.push_back(i);
    if (is_void || result.verdicts[i] == Verdict::passed) {
      ++score.passed;
    } else if (result.verdicts[i] == Verdict::unjudged) {
      ++unjudged;
    } else {
      score.failed = true;
    }
  }
  if (group.scoring == Scoring::each) {
    const Fraction share = group.marks / static_cast<std::int64_t>(score.cases);
    score.earned = share * static_cast<std::int64_t>(score.passed);
    score.unjudged = share * unjudged;
  } else if (!score.failed && score.cases > 0) {
    (unjudged > 0 ? score.unjudged : score.earned) = group.marks;
  }
  return score;
}

std::vector<Fraction> recovered_marks(const QuestionOutline& question, const QuestionResult& result,
                                      const std::set<std::string>& voided) {
  std::vector<Fraction> gains(question.groups.size());
  if (result.recoveries.empty()) return gains;
  // The two runs are never mixed, or a solution that can tell them apart would have two guesses at every case.
  Fraction lost;
  for (std::size_t g = 0; g < gains.size(); ++g) {
    const Fraction change = score_group(question.groups[g], as_with_stand_ins(result.groups[g]), voided).earned -
                            score_group(question.groups[g], result.groups[g], voided).earned;
    gains[g] = std::max(change, Fraction());
    lost += gains[g] - change;
  }
  for (Fraction& gain : gains) {
    const Fraction taken = std::min(gain, lost);
    gain -= taken;
    lost -= taken;
  }
  return gains;
}

void give_follow_through(GroupScore& score, const GroupResult& result, const Fraction& marks) {
  if (marks == 0) return;
  score.earned += marks;
  score.follow_through = marks;
  score.recovered = result.recovered;
  std::vector<Verdict> verdicts = as_with_stand_ins(result).verdicts;
  for (const std::size_t index : score.voided) verdicts[index] = Verdict::passed;
  score.is_recovered = std::ranges::count(verdicts, Verdict::passed) == std::ssize(verdicts);
}

}  // namespace tickmark
