#include "batch/merge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "base/interrupt.hpp"
#include "base/sharing.hpp"
#include "base/text.hpp"
#include "batch/kept.hpp"
#include "batch/moves.hpp"
#include "batch/shard.hpp"
#include "results/json.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kResume = "or repeat \"tickmark mark --slurm\"; finished work is kept";

struct Shard {
  ResultsFolder folder;
  RunRecord run;
  SourceFiles exam_files;
  std::vector<StudentResult> results;
  bool obeys = false;

  [[nodiscard]] std::string name() const {
    return fmt::format("{} (shard {}/{})", folder.path().native(), run.shard_index, run.shard_count);
  }
};

Shard read_shard(const fs::path& path, const Adjustments& adjustments) {
  const auto refuse = [&](std::string_view cause) {
    return InputError(fmt::format("{}: {}; mark it with --shard, {}", path.native(), cause, kResume));
  };
  if (std::error_code ignored; !fs::exists(path, ignored)) throw refuse("this shard is missing");
  Shard shard{ResultsFolder::open(path)};
  // A copy on read-only storage cannot be locked, and needs no lock.
  const OwnedFd lock = try_lock(path / kLockFile);
  if (!lock && errno == EWOULDBLOCK)
    throw InputError(path.native() + ": this shard is still being marked; merge when that has ended");
  std::optional<RunRecord> run = shard.folder.load_run();
  if (!run || !run->complete) throw refuse("this shard is unfinished");
  shard.run = std::move(*run);
  shard.exam_files = shard.folder.load_exam();
  shard.obeys = obeys_decisions(shard.folder, adjustments);
  for (const std::string& id : shard.run.student_ids) {
    check_interrupt();
    std::optional<StudentResult> result = shard.folder.load_student(id);
    if (!result) throw refuse(fmt::format("this shard lacks the result of \"{}\"", id));
    shard.results.push_back(std::move(*result));
  }
  return shard;
}

/// What the two were made from, if that differs; or "".
std::string difference(const Shard& first, const Shard& second) {
  const RunRecord& a = first.run;
  const RunRecord& b = second.run;
  if (a.shard_count != b.shard_count) return "numbers of shards";
  if (a.harness_version != b.harness_version)
    return fmt::format("versions of tickmark ({} and {})", a.harness_version, b.harness_version);
  if (a.spec_sha256 != b.spec_sha256) return "specs";
  if (a.reference_sha256 != b.reference_sha256) return "references";
  if (exam_digest(first.exam_files, "") != exam_digest(second.exam_files, ""))
    return "versions of the files that the spec names";
  if (a.seed != b.seed) return "seeds";
  if (stored_json(RunRecord{.exam = a.exam}) != stored_json(RunRecord{.exam = b.exam})) return "cases";
  if (a.cohort_sha256 != b.cohort_sha256) return "cohorts (the students, their work or the roster)";
  return a.reveal != b.reveal ? "settings of --reveal" : "";
}

void require_same_inputs(const std::vector<Shard>& shards) {
  for (const Shard& shard : shards) {
    const std::string what = difference(shards[0], shard);
    if (what.empty()) continue;
    throw InputError(
        fmt::format("{} and {} were made with different {}; mark every shard again from the same inputs, {}",
                    shards[0].name(), shard.name(), what, kResume));
  }
}

void require_each_once(const std::vector<Shard>& shards) {
  std::map<int, const Shard*> given;
  for (const Shard& shard : shards) {
    const auto [earlier, added] = given.emplace(shard.run.shard_index, &shard);
    if (added) continue;
    throw InputError(fmt::format("shard {}/{} is given twice, as {} and {}; name each shard once",
                                 shard.run.shard_index, shard.run.shard_count, earlier->second->folder.path().native(),
                                 shard.folder.path().native()));
  }
  const int count = shards[0].run.shard_count;
  std::vector<std::string> missing;
  for (int index = 1; index <= std::min(count, kMostShards); ++index) {
    if (!given.contains(index)) missing.push_back(fmt::format("{}/{}", index, count));
  }
  if (missing.empty()) return;
  throw InputError(fmt::format(
      "{} {} {} missing; name every shard's folder, after marking any that has none with --shard",
      missing.size() == 1 ? "shard" : "shards", join_words(missing, "and"), missing.size() == 1 ? "is" : "are"));
}

void require_same_toolchains(const std::vector<Shard>& shards) {
  std::map<std::string, std::pair<const Shard*, std::string>> by_language;
  const auto compare = [&](const Shard& shard, const StudentResult& file) {
    const auto& [first, toolchain] = by_language.try_emplace(file.language, &shard, file.toolchain).first->second;
    if (toolchain == file.toolchain) return;
    throw InputError(
        fmt::format("{} and {} were made with different toolchains for {} (\"{}\" and \"{}\"); mark every shard "
                    "again on machines that have the same one",
                    first->name(), shard.name(), file.language, toolchain, file.toolchain));
  };
  for (const Shard& shard : shards) {
    for (const StudentResult& result : shard.results) {
      for (const StudentResult& file : result.each_file()) {
        if (file.status == Status::marked && result.kept_from.empty() && !file.toolchain.empty()) compare(shard, file);
      }
    }
  }
}

void require_same_adjustments(const Shard& shard, const Adjustments& adjustments, const fs::path& out) {
  const std::string file = out / "adjustments.yaml";
  for (const Adjustment& own : read_adjustments(shard.folder.adjustments_path())) {
    if (std::ranges::any_of(adjustments, [&](const Adjustment& one) { return same_decision(one, own); })) continue;
    throw InputError(fmt::format("{}: merging would lose this adjustment; move it to {}", own.place, file));
  }
  if (shard.obeys) return;
  throw InputError(
      fmt::format("{} was made with other chosen files or voided cases than {} holds; mark every shard again with "
                  "--part-of {}, {}",
                  shard.name(), file, out.native(), kResume));
}

void require_sound_results(const Shard& shard) {
  for (const StudentResult& result : shard.results) {
    if (result.altered) {
      throw InputError(fmt::format("{}: the result of \"{}\" is damaged; mark it with --shard, {}", shard.name(),
                                   result.student.id, kResume));
    }
    // This throws for a result that does not fit the exam.
    score_student(shard.run.exam, result, {});
  }
}

/// The results of students who are not in the shards' cohort: the folder's own, or else those that a shard kept. Takes
/// out of `results` the absentees who have one.
std::vector<StudentResult> keep_for_merge(const ResultsFolder& folder, const Shard& any,
                                          std::vector<StudentResult>& results) {
  std::vector<std::string> present;
  std::vector<Student> absentees;
  for (const StudentResult& result : results) {
    if (!result.kept_from.empty()) continue;
    if (result.only_on_roster) {
      absentees.push_back(result.student);
    } else {
      present.push_back(result.student.id);
    }
  }
  std::vector<StudentResult> kept =
      results_to_keep(folder, present, any.run.exam, exam_digest(any.exam_files, any.run.seed));
  std::set<std::string> ids;
  for (const StudentResult& result : kept) ids.insert(result.student.id);
  std::ranges::copy_if(results, std::back_inserter(kept), [&](const StudentResult& result) {
    return !result.kept_from.empty() && !ids.contains(result.student.id);
  });
  const std::vector<std::string> giving_way = settle_absentees(kept, absentees);
  std::erase_if(results,
                [&](const StudentResult& result) { return std::ranges::binary_search(giving_way, result.student.id); });
  return kept;
}

}  // namespace

MarkedCohort merge_shards(const std::vector<fs::path>& paths, const fs::path& out, bool prune) {
  for (const fs::path& path : paths) {
    if (std::error_code ignored; fs::equivalent(path, out, ignored))
      throw InputError(fmt::format("--out names the shard {}; choose another folder", path.native()));
  }
  const ResultsFolder folder = ResultsFolder::open_for_writing(out);
  const Adjustments adjustments = read_adjustments(folder.adjustments_path());
  std::vector<Shard> shards;
  shards.reserve(paths.size());
  for (const fs::path& path : paths) shards.push_back(read_shard(path, adjustments));
  for (const Shard& shard : shards) require_same_adjustments(shard, adjustments, out);
  require_same_inputs(shards);
  require_each_once(shards);
  require_same_toolchains(shards);

  std::vector<StudentResult> results;
  for (Shard& shard : shards) {
    require_sound_results(shard);
    std::ranges::move(shard.results, std::back_inserter(results));
  }
  std::vector<StudentResult> kept;
  if (!prune) kept = keep_for_merge(folder, shards[0], results);
  std::erase_if(results, [](const StudentResult& result) { return !result.kept_from.empty(); });

  MarkedCohort marked{{shards[0].run}};
  RunRecord& run = marked.gradebook.run;
  run.shard_index = run.shard_count = 1;
  run.complete = false;
  run.student_ids.clear();
  for (const StudentResult& result : results) run.student_ids.push_back(result.student.id);
  std::ranges::sort(run.student_ids);
  Moves moves(folder, adjustments);
  moves.remember(folder, results);
  moves.remember(folder, kept);
  store_kept(folder, kept, run);
  folder.store_run(run);
  folder.store_exam(shards[0].exam_files);
  record_decisions(folder, adjustments);
  for (StudentResult& result : results) {
    check_interrupt();
    folder.store_student(result);
    marked.gradebook.students.push_back({std::move(result)});
  }
  for (StudentResult& result : kept) marked.gradebook.students.push_back({std::move(result)});
  finish_run(folder, adjustments, moves, marked);
  return marked;
}

}  // namespace tickmark
