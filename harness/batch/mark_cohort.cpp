#include "batch/mark_cohort.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <set>

#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "batch/moves.hpp"
#include "batch/record.hpp"
#include "intake/matching.hpp"
#include "languages/registry.hpp"
#include "marking/marker.hpp"
#include "report/publish.hpp"

namespace tickmark {
namespace {

/// The cohort, and how its solutions are found.
struct Intake {
  Intake(const MarkOptions& options, const Exam& exam, const fs::path& scratch)
      : wanted(wanted_files(exam.interface)), ignored(examiners_files(exam)) {
    for (const fs::path& own : {options.out, options.roster}) {
      if (!own.empty()) ignored.push_back(own);
    }
    cohort = read_cohort(options.cohort, wanted, scratch, ignored);
    if (!options.roster.empty()) apply_roster(cohort, options.roster);
  }

  [[nodiscard]] Submission find(const Work& work, const Adjustments& adjustments) const {
    return find_submission(work, wanted, chosen_file(adjustments, work.student.id), ignored);
  }

  std::vector<WantedFile> wanted;
  std::vector<fs::path> ignored;
  Cohort cohort;
};

Adjustments adjustments_in(const fs::path& out) {
  return out.empty() ? Adjustments() : read_adjustments(out / "adjustments.yaml");
}

void require_a_solution(const Intake& intake, const Adjustments& adjustments, const fs::path& cohort) {
  const auto has_solution = [&](const Work& work) { return intake.find(work, adjustments).name_matched; };
  if (std::ranges::any_of(intake.cohort.students, has_solution)) return;
  std::vector<std::string> names;
  names.reserve(intake.wanted.size());
  for (const WantedFile& file : intake.wanted) names.push_back(file.name);
  throw InputError(
      fmt::format("nobody in {} has {}; check the spec's \"file\", and that this is the right cohort (--dry-run shows "
                  "what was found)",
                  cohort.native(), join_words(names, "or")));
}

void require_separate_folders(const MarkOptions& options) {
  if (fs::weakly_canonical(options.out / "") != fs::weakly_canonical(options.cohort / "")) return;
  throw InputError("--out names the cohort itself, which marking never changes; choose another folder");
}

bool in_shard(const std::string& id, const MarkOptions& options) {
  const auto number = std::stoul(sha256(id).substr(0, 8), nullptr, 16);
  return std::cmp_equal(number % static_cast<unsigned>(options.shard_count) + 1, options.shard_index);
}

void note_voided_cases(AnswerKey& key, const Adjustments& adjustments) {
  if (adjustments.empty()) return;
  for (KeyQuestion& question : key.questions) {
    for (KeyGroup& group : question.groups) {
      for (KeyCase& key_case : group.cases)
        key_case.voided = is_voided(adjustments, question.spec->id, outline_call(key_case));
    }
  }
}

/// Takes the shard's students out of the cohort.
RunRecord plan_run(const MarkOptions& options, const Exam& exam, const AnswerKey& key, Cohort& cohort) {
  RunRecord run = record_of(exam, key);
  run.reveal = options.reveal;
  run.course_system = cohort.course_system;
  run.warnings = cohort.warnings;
  run.shard_index = options.shard_index;
  run.shard_count = options.shard_count;
  Digest everyone;
  for (const Work& work : cohort.students) everyone.add(work.student.id);
  run.cohort_sha256 = everyone.hex();
  std::erase_if(cohort.students, [&](const Work& work) { return !in_shard(work.student.id, options); });
  for (const Work& work : cohort.students) run.student_ids.push_back(work.student.id);
  return run;
}

/// A damaged result is only work to be done again.
std::optional<StudentResult> earlier_result(const ResultsFolder& folder, const std::string& id) {
  try {
    return folder.load_student(id);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

MarkedCohort mark_cohort(const MarkOptions& options, const Progress& progress) {
  const Sandbox::Mode mode = options.unconfined ? Sandbox::Mode::dangerously_unconfined : Sandbox::Mode::confined;
  const ExamContext context(options.spec, {mode, {options.cohort, options.out, options.roster}});
  if (!options.unconfined && !context.sandbox.layers().confine()) {
    throw HarnessError(
        fmt::format("students' code cannot be confined on this machine: {}. \"tickmark doctor\" says how to mend that. "
                    "If you trust every submission, pass --unconfined",
                    context.sandbox.layers().shortfall()));
  }
  AnswerKey key = make_key(context, options.seed);
  require_separate_folders(options);
  Intake intake(options, context.exam, context.sandbox.private_folder("cohort"));
  require_a_solution(intake, adjustments_in(options.out), options.cohort);

  const ResultsFolder folder = ResultsFolder::open_for_writing(options.out);
  const Adjustments adjustments = adjustments_in(options.out);
  note_voided_cases(key, adjustments);
  Moves moves(folder, adjustments);
  MarkedCohort marked{{plan_run(options, context.exam, key, intake.cohort)}};
  RunRecord& run = marked.gradebook.run;
  folder.store_run(run);
  folder.store_exam(context.exam.files);

  const Marker marker(context, key);
  const std::vector<Work>& students = intake.cohort.students;
  marked.gradebook.students.resize(students.size());
  std::set<std::string> warnings;
  std::mutex mutex;
  std::size_t done = 0;
  progress(done, students.size());
  for_each_in_parallel(students.size(), options.jobs, [&](std::size_t index) {
    const Student& student = students[index].student;
    const std::optional<StudentResult> earlier = earlier_result(folder, student.id);
    StudentResult result =
        marker.mark(student, intake.find(students[index], adjustments), earlier ? &*earlier : nullptr);
    const bool failed = result.status == Status::not_marked;
    // A missing compiler today is no reason to lose yesterday's mark for the same work.
    const bool keep_earlier = failed && earlier && marker.still_applies(*earlier, result);
    const std::string warning =
        keep_earlier ? "earlier results were kept for work that could not be marked again: " + result.reason : "";
    if (keep_earlier) result = *earlier;
    folder.store_student(result);

    const std::scoped_lock lock(mutex);
    if (earlier) moves.remember(*earlier);
    if (keep_earlier) warnings.insert(warning);
    marked.incomplete = marked.incomplete || failed;
    marked.gradebook.students[index].result = std::move(result);
    progress(++done, students.size());
  });

  run.complete = true;
  score_gradebook(marked.gradebook, adjustments);
  marked.moves = moves.describe(marked.gradebook);
  folder.keep_only(run.student_ids);
  publish(folder, marked.gradebook);
  folder.store_run(run);
  marked.warnings = run.warnings;
  for (const auto& more :
       {marked.gradebook.warnings, marker.diagnoser().warnings(), {warnings.begin(), warnings.end()}}) {
    marked.warnings.insert(marked.warnings.end(), more.begin(), more.end());
  }
  return marked;
}

std::string describe_matching(const MarkOptions& options) {
  const ReadExam read = read_spec(options.spec);
  read.faults.throw_if_any();
  const ScratchFolder scratch;
  const Intake intake(options, read.exam, scratch.path());
  const Adjustments adjustments = adjustments_in(options.out);
  const auto chosen = [&](const std::string& id) { return chosen_file(adjustments, id); };
  return matching_text(intake.cohort, intake.wanted, chosen, intake.ignored);
}

}  // namespace tickmark
