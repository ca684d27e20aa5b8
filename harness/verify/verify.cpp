#include "verify/verify.hpp"

#include <fmt/format.h>

#include "base/text.hpp"
#include "verify/checks.hpp"

namespace tickmark {

std::string Verification::text() const {
  const char* verdict = unchecked > 0 ? "The exam could not be checked in full" : "The exam is sound";
  return fmt::format("{}: {}, {}.\n", faults > 0 ? "The exam is faulty" : verdict, counted(faults, "fault"),
                     counted(warnings, "warning"));
}

Verification verify_exam(const Testbed& testbed, const VerifyOptions& options,
                         const std::function<void(const Section&)>& show, const Progress& progress) {
  // The key may come from the cache, which would hide a reference that no longer builds.
  static_cast<void>(testbed.reference.runnable());
  Verification verification;
  const auto add = [&](const Section& section) {
    verification.faults += section.count(Finding::Kind::fault);
    verification.warnings += section.count(Finding::Kind::warning);
    verification.unchecked += section.count(Finding::Kind::unchecked);
    show(section);
  };
  add(check_coverage(testbed));
  add(check_reference(testbed));
  std::vector<Baseline> baselines;
  add(check_starters(testbed, baselines));
  add(check_guesses(testbed, std::move(baselines)));
  std::vector<RightSample> right;
  add(check_samples(testbed, right));
  add(check_mistakes(testbed));
  if (options.seeds > 0) add(check_seeds(testbed, right, options.seeds));
  if (options.mutants) add(check_mutants(testbed, progress));
  return verification;
}

}  // namespace tickmark
