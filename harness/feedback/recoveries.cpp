#include "feedback/recoveries.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

std::string recovery_sentence(const Recovery& recovery, const Fraction& share) {
  const std::string helpers = join_words(recovery.helpers, "and") + (recovery.helpers.size() == 1 ? " is" : " are");
  const std::string finding = recovery.is_complete
                                  ? fmt::format("{} is right once {}", recovery.function, helpers)
                                  : fmt::format("{} passes more cases once {} right", recovery.function, helpers);
  if (share == 0) return finding + ", but an examiner's decision has replaced these marks.";
  return fmt::format("{}, so {}{} marks are given.", finding, share == 1 ? "" : share_text(share) + " of ",
                     recovery.is_complete ? "these" : "their");
}

}  // namespace

std::vector<std::string> follow_through_sentences(const QuestionResult& result, const QuestionScore& score) {
  std::vector<std::string> sentences;
  for (const Recovery& recovery : result.recoveries) {
    if (score.recovered > 0) sentences.push_back(recovery_sentence(recovery, score.follow_through_share));
  }
  sentences.insert(sentences.end(), result.follow_through.begin(), result.follow_through.end());
  return sentences;
}

QuestionScore excusing_recovered(QuestionScore score) {
  for (GroupScore& group : score.groups) {
    group.voided.insert(group.voided.end(), group.recovered.begin(), group.recovered.end());
    std::ranges::sort(group.voided);
  }
  return score;
}

}  // namespace tickmark
