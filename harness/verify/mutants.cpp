#include <fmt/format.h>

#include <algorithm>
#include <map>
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

/// The reference for one of the exam's files.
struct MutatedFile {
  const Exam& exam;
  const Builder& builder;
  MutantPlan plan;
};

/// One change. If it lies in a header, the references for several files may each have it.
struct Change {
  fs::path path;
  std::vector<std::pair<const MutatedFile*, const Mutant*>> uses;
  Fate fate = Fate::unchecked;

  [[nodiscard]] const Mutant& mutant() const { return *uses[0].second; }
};

std::vector<Change> changes_in(const std::vector<MutatedFile>& files) {
  std::vector<Change> changes;
  std::map<std::tuple<fs::path, std::size_t, std::size_t, std::string>, std::size_t> known;
  for (const MutatedFile& file : files) {
    for (const Mutant& mutant : file.plan.mutants) {
      const fs::path path = fs::path(file.exam.reference->path).replace_filename(file.plan.files[mutant.file].name);
      const auto& [offset, end, replacement] = mutant.mutation;
      const auto [found, is_new] = known.try_emplace({path, offset, end, replacement}, changes.size());
      if (is_new) changes.push_back({path});
      changes[found->second].uses.emplace_back(&file, &mutant);
    }
  }
  return changes;
}

bool fails_a_case(const Testbed& testbed, const std::string& file, const Runnable& mutant) {
  const auto session = mutant.start(testbed.exam.limits);
  ReferenceOracle oracle(testbed.reference);
  bool failed = false;
  for (const KeyQuestion& question : testbed.key.questions) {
    if (question.spec->file != file) continue;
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

Fate try_change(const Testbed& testbed, const Change& change) {
  for (const auto& [file, mutant] : change.uses) {
    SourceFiles files = file->plan.files;
    const auto& [offset, end, replacement] = mutant->mutation;
    files[mutant->file].content.replace(offset, end - offset, replacement);
    const Build build = file->builder.build(file->exam.reference->language, files[0].content,
                                            {files.begin() + 1, files.end()}, Checks::none);
    if (!build.clean || !build.runnable) return Fate::does_not_compile;
    if (fails_a_case(testbed, file->exam.interface.file, *build.runnable)) return Fate::caught;
  }
  return Fate::survives;
}

bool lists(const EquivalentMutant& listing, const Mutant& mutant) {
  return listing.line == mutant.line && listing.becomes == mutant.becomes;
}

void check_listing(const EquivalentMutant& listing, const std::vector<Change>& changes, Section& section) {
  std::set<Fate> met;
  for (const Change& change : changes) {
    if (lists(listing, change.mutant())) met.insert(change.fate);
  }
  if (met.contains(Fate::survives) || met.contains(Fate::unchecked)) return;
  section.fault(listing.place,
                fmt::format("this listing is stale, since {}; remove it\n- {}\n+ {}",
                            met.contains(Fate::caught) ? "a case catches the change" : "no such mutant is built",
                            listing.line, listing.becomes));
}

void report_fates(const Exam& exam, const std::vector<Change>& changes, Section& section) {
  std::size_t listed = 0;
  std::size_t unlisted = 0;
  std::size_t left_out = 0;
  std::string to_paste;
  for (const Change& change : changes) {
    const Mutant& mutant = change.mutant();
    if (change.fate != Fate::survives) continue;
    if (mutant.given) {
      ++left_out;
    } else if (std::ranges::any_of(exam.equivalent_mutants, [&](const auto& one) { return lists(one, mutant); })) {
      ++listed;
    } else {
      ++unlisted;
      section.fault({change.path, mutant.line_number},
                    fmt::format("no case catches this change\n- {}\n+ {}", mutant.line, mutant.becomes));
      const std::string entry = fmt::format("  - line: {}\n    becomes: {}\n    reason:\n", yaml_string(mutant.line),
                                            yaml_string(mutant.becomes));
      if (!contains(to_paste, entry)) to_paste += entry;
    }
  }
  const auto tally = [&](Fate fate) {
    return static_cast<std::size_t>(std::ranges::count(changes, fate, &Change::fate));
  };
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
  Section section{"Mutants", "none made"};
  std::vector<MutatedFile> files;
  for (std::size_t i = 0; i < testbed.builders.size(); ++i) {
    const Exam& part = exam.each_file()[i];
    if (!part.reference) continue;
    const ExaminerSolution& reference = *part.reference;
    if (reference.language == "c" || reference.language == "cpp") {
      files.push_back(
          {part, *testbed.builders[i],
           plan_mutants(part.interface, reference, find_language(reference.language)->handouts(part.interface))});
    } else {
      section.warn(reference.place, "only a C or C++ reference can be mutated" +
                                        (exam.parts.empty() ? "" : ", so " + reference.path + " was not"));
    }
  }
  if (files.empty()) return section;
  std::vector<Change> changes = changes_in(files);
  std::mutex mutex;
  std::size_t done = 0;
  testbed.check_each(changes.size(), section, [&](std::size_t index, Section& /*part*/) {
    changes[index].fate = try_change(testbed, changes[index]);
    const std::scoped_lock lock(mutex);
    progress(++done, changes.size());
  });
  report_fates(exam, changes, section);
  for (const EquivalentMutant& listing : exam.equivalent_mutants) check_listing(listing, changes, section);
  return section;
}

}  // namespace tickmark
