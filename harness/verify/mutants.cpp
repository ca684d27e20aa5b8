#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <set>

#include "base/text.hpp"
#include "languages/registry.hpp"
#include "marking/judge.hpp"
#include "verify/checks.hpp"
#include "verify/mutant_plan.hpp"
#include "yaml/writer.hpp"

namespace tickmark {
namespace {

enum class Fate { unchecked, does_not_compile, caught, survives };

bool fails_a_case(const Testbed& testbed, const Runnable& mutant) {
  const auto session = mutant.start(testbed.exam.limits);
  ReferenceOracle oracle(testbed.reference);
  bool failed = false;
  for (const KeyQuestion& question : testbed.key.questions) {
    for (const KeyGroup& group : question.groups) {
      judge_cases(question, group, *session, &oracle,
                  [&](std::size_t /*position*/, const Outcome& /*outcome*/, Verdict verdict) {
                    failed = verdict != Verdict::passed;
                    return !failed;
                  });
      if (failed) return true;
    }
  }
  return false;
}

Fate try_mutant(const Testbed& testbed, const std::string& language, SourceFiles files, const Mutant& mutant) {
  const auto& [offset, end, replacement] = mutant.mutation;
  files[mutant.file].content.replace(offset, end - offset, replacement);
  const Build build = testbed.builder.build(language, files[0].content, {files.begin() + 1, files.end()}, Checks::none);
  if (!build.clean || !build.runnable) return Fate::does_not_compile;
  return fails_a_case(testbed, *build.runnable) ? Fate::caught : Fate::survives;
}

bool lists(const EquivalentMutant& listing, const Mutant& mutant) {
  return listing.line == mutant.line && listing.becomes == mutant.becomes;
}

void check_listing(const EquivalentMutant& listing, const MutantPlan& plan, const std::vector<Fate>& fates,
                   Section& section) {
  std::set<Fate> met;
  for (std::size_t i = 0; i < fates.size(); ++i) {
    if (lists(listing, plan.mutants[i])) met.insert(fates[i]);
  }
  if (met.contains(Fate::survives) || met.contains(Fate::unchecked)) return;
  section.fault(listing.place,
                fmt::format("this listing is stale, since {}; remove it\n- {}\n+ {}",
                            met.contains(Fate::caught) ? "a case catches the change" : "no such mutant is built",
                            listing.line, listing.becomes));
}

void report_fates(const Exam& exam, const MutantPlan& plan, const std::vector<Fate>& fates, Section& section) {
  std::size_t listed = 0;
  std::size_t unlisted = 0;
  std::size_t left_out = 0;
  std::string to_paste;
  for (std::size_t i = 0; i < fates.size(); ++i) {
    const Mutant& mutant = plan.mutants[i];
    if (fates[i] != Fate::survives) continue;
    if (mutant.given) {
      ++left_out;
    } else if (std::ranges::any_of(exam.equivalent_mutants, [&](const auto& one) { return lists(one, mutant); })) {
      ++listed;
    } else {
      ++unlisted;
      const fs::path path = fs::path(exam.reference->path).replace_filename(plan.files[mutant.file].name);
      section.fault({path, mutant.line_number},
                    fmt::format("no case catches this change\n- {}\n+ {}", mutant.line, mutant.becomes));
      const std::string entry = fmt::format("  - line: {}\n    becomes: {}\n    reason:\n", yaml_string(mutant.line),
                                            yaml_string(mutant.becomes));
      if (!contains(to_paste, entry)) to_paste += entry;
    }
  }
  const auto tally = [&](Fate fate) { return static_cast<std::size_t>(std::ranges::count(fates, fate)); };
  const std::size_t caught = tally(Fate::caught);
  const std::size_t total = caught + listed + unlisted;
  section.summary = fmt::format("{} of {} caught ({}%), {} listed as equivalent, {} unexplained", caught, total,
                                total == 0 ? 100 : caught * 100 / total, listed, unlisted);
  section.details = fmt::format("  Left out: {} that do not compile, and {} in given functions that no case reaches.\n",
                                tally(Fate::does_not_compile), left_out);
  if (to_paste.empty()) return;
  section.details +=
      "  Add a case that catches each. If no permitted input can, list it in the spec with a reason:\n\n";
  section.details += "equivalent_mutants:\n" + to_paste + '\n';
}

}  // namespace

Section check_mutants(const Testbed& testbed, const Progress& progress) {
  const Exam& exam = testbed.exam;
  const std::string& language = exam.reference->language;
  Section section{"Mutants", "none made"};
  if (language != "c" && language != "cpp") {
    section.warn(exam.reference->place, "only a C or C++ reference can be mutated");
    return section;
  }
  const MutantPlan plan =
      plan_mutants(exam.interface, *exam.reference, find_language(language)->handouts(exam.interface));
  std::vector<Fate> fates(plan.mutants.size(), Fate::unchecked);
  std::mutex mutex;
  std::size_t done = 0;
  testbed.check_each(fates.size(), section, [&](std::size_t index, Section& /*part*/) {
    fates[index] = try_mutant(testbed, language, plan.files, plan.mutants[index]);
    const std::scoped_lock lock(mutex);
    progress(++done, fates.size());
  });
  report_fates(exam, plan, fates, section);
  for (const EquivalentMutant& listing : exam.equivalent_mutants) check_listing(listing, plan, fates, section);
  return section;
}

}  // namespace tickmark
