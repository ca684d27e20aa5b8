#include "results/verdict.hpp"

#include <array>

namespace tickmark {
namespace {

struct Names {
  std::string_view id;
  std::string_view text;
};

// In the order of the enumeration.
constexpr auto kNames = std::to_array<Names>({
    {"passed", "passed"},
    {"wrong-answer", "wrong answer"},
    {"exception", "exception"},
    {"crash", "crash"},
    {"stack-overflow", "stack overflow"},
    {"time-limit", "time limit"},
    {"memory-limit", "memory limit"},
    {"output-limit", "output limit"},
    {"exited", "exited before returning"},
    {"forbidden-action", "forbidden action"},
    {"malformed-value", "malformed value"},
    {"not-implemented", "not implemented"},
    {"wrong-signature", "wrong signature"},
    {"does-not-compile", "does not compile"},
    {"load-failure", "could not be loaded"},
    {"memory-error", "memory error"},
    {"unearned-error", "fails on every input"},
    {"rule-broken", "rule broken"},
    {"not-run", "not run"},
    {"unjudged", "not judged"},
});
static_assert(kNames.size() == static_cast<std::size_t>(Verdict::unjudged) + 1);

}  // namespace

std::string_view verdict_text(Verdict verdict) { return kNames.at(static_cast<std::size_t>(verdict)).text; }

std::string_view verdict_id(Verdict verdict) { return kNames.at(static_cast<std::size_t>(verdict)).id; }

std::optional<Verdict> verdict_from_id(std::string_view id) {
  for (std::size_t i = 0; i < kNames.size(); ++i) {
    if (kNames[i].id == id) return static_cast<Verdict>(i);
  }
  return std::nullopt;
}

}  // namespace tickmark
