#include "base/diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/escape.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostFaultsShown = 200;
constexpr std::size_t kLongestMessage = 1000;

/// Edit distance, counting a swap of neighbours as one edit.
std::size_t distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] =
          std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1, cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::string Location::text() const {
  if (line == 0) return file;
  return column == 0 ? fmt::format("{}:{}", file, line) : fmt::format("{}:{}:{}", file, line, column);
}

void Diagnostics::error(const Location& place, std::string cause, std::string fix) {
  faults_.push_back({place, std::move(cause), std::move(fix)});
}

std::string Diagnostics::text() const {
  std::vector<const Fault*> sorted;
  sorted.reserve(faults_.size());
  for (const Fault& fault : faults_) sorted.push_back(&fault);
  std::ranges::stable_sort(sorted, {},
                           [](const Fault* f) { return std::tie(f->place.file, f->place.line, f->place.column); });
  std::string text;
  for (std::size_t i = 0; i < std::min(sorted.size(), kMostFaultsShown); ++i) {
    const Fault& fault = *sorted[i];
    text += fmt::format("{}: error: {}\n", printable_line(fault.place.text()),
                        printable_line(abbreviate(fault.cause, kLongestMessage)));
    if (!fault.fix.empty()) text += fmt::format("  fix: {}\n", printable_line(abbreviate(fault.fix, kLongestMessage)));
  }
  if (sorted.size() > kMostFaultsShown) text += fmt::format("and {} more faults\n", sorted.size() - kMostFaultsShown);
  return text;
}

void Diagnostics::throw_if_any() const {
  if (!faults_.empty()) throw LocatedError(text());
}

std::string nearest(std::string_view word, const std::vector<std::string>& candidates) {
  constexpr std::size_t kLongestWord = 64;
  if (word.size() > kLongestWord) return "";
  std::string best;
  std::size_t best_distance = std::min<std::size_t>(word.size() / 3, 2) + 2;
  for (const std::string& candidate : candidates) {
    if (candidate.size() > kLongestWord) continue;
    const std::size_t edits = distance(to_lower(word), to_lower(candidate));
    if (edits < best_distance && edits < std::max(word.size(), candidate.size())) {
      best = candidate;
      best_distance = edits;
    }
  }
  return best;
}

std::string suggest(std::string_view word, const std::vector<std::string>& candidates) {
  if (const std::string best = nearest(word, candidates); !best.empty())
    return fmt::format("did you mean \"{}\"?", best);
  return candidates.empty() ? "remove it" : "use one of: " + join(candidates, ", ");
}

}  // namespace tickmark
