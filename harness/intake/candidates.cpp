#include "intake/candidates.hpp"

#include <algorithm>
#include <tuple>

#include "base/text.hpp"

namespace tickmark {
namespace {

Candidate assess(WorkFile& file, const std::vector<WantedFile>& wanted) {
  Candidate candidate{&file, match_name(base_name(file.name), wanted)};
  candidate.backup = candidate.match.backup;
  candidate.asides = candidate.backup || (!candidate.match.is_named() && is_side_name(candidate.match.stem)) ? 1 : 0;
  for (const std::string_view folder : split(folder_prefix(file.name), '/')) {
    const bool backup = is_backup_name(folder);
    candidate.backup = candidate.backup || backup;
    candidate.asides += backup || is_side_name(folder) ? 1 : 0;
  }
  return candidate;
}

/// Lower is better. Depth is no part of it: src/Parser.hs is as likely to be the answer as Parser.hs.
auto rank(const Candidate& candidate) {
  const NameMatch& match = candidate.match;
  return std::tuple(candidate.asides, match.is_plugin(), match.likeness != NameMatch::Likeness::exact);
}

/// Moves the best of `candidates` to the result.
std::vector<Candidate> take_best(std::vector<Candidate>& candidates) {
  if (candidates.empty()) return {};
  const auto best_rank = rank(std::ranges::min(candidates, {}, rank));
  const auto is_best = [&](const Candidate& candidate) { return rank(candidate) == best_rank; };
  std::vector<Candidate> best;
  std::ranges::copy_if(candidates, std::back_inserter(best), is_best);
  std::erase_if(candidates, is_best);
  std::ranges::stable_sort(best, {}, [](const Candidate& each) { return std::ranges::count(each.file->name, '/'); });
  return best;
}

}  // namespace

Ranking rank_candidates(WorkContents& contents, const std::vector<WantedFile>& wanted) {
  std::vector<Candidate> named;
  std::vector<Candidate> others;
  for (WorkFile& file : contents.files) {
    if (file.is_container || file.superseded || file.ruled_out || file.fault.kind == EntryFault::Kind::refused)
      continue;
    Candidate candidate = assess(file, wanted);
    if (candidate.match.file != nullptr) (candidate.match.is_named() ? named : others).push_back(std::move(candidate));
  }
  Ranking ranking{.best = take_best(named)};
  ranking.passed_over = std::move(named);
  // Beside only a backup or the starter, a file of another name may well be the real work.
  const std::vector<Candidate> best_others = take_best(others);
  if (!best_others.empty() && (ranking.best.empty() || best_others[0].asides < ranking.best[0].asides)) {
    ranking.best.insert(ranking.best.end(), best_others.begin(), best_others.end());
  } else {
    others.insert(others.begin(), best_others.begin(), best_others.end());
  }
  std::ranges::copy_if(others, std::back_inserter(ranking.passed_over), [](const Candidate& other) {
    return other.match.likeness == NameMatch::Likeness::related && other.asides == 0;
  });
  return ranking;
}

}  // namespace tickmark
