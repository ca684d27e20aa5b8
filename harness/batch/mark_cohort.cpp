#include "batch/mark_cohort.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <set>

#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "batch/kept.hpp"
#include "batch/moves.hpp"
#include "batch/other_files.hpp"
#include "batch/shard.hpp"
#include "courses/registry.hpp"
#include "intake/matching.hpp"
#include "intake/names.hpp"
#include "key/record.hpp"
#include "languages/registry.hpp"
#include "marking/exam_marker.hpp"
#include "report/publish.hpp"
#include "results/hand_file.hpp"
#include "results/json.hpp"
#include "rules/warnings.hpp"
#include "setup/opened_exam.hpp"
#include "setup/read_spec.hpp"
#include "setup/wanted.hpp"

namespace tickmark {
namespace {

constexpr const char* kNotTheStudentsFault = "the marking system met a fault of its own";

/// The cohort, and how its solutions are found.
struct Intake {
  Intake(const MarkOptions& options, const Exam& exam, const fs::path& scratch)
      : wanted(wanted_files(exam)), ignored(examiners_files(exam)) {
    for (const fs::path& own : {options.out, options.part_of, options.roster}) {
      if (!own.empty()) ignored.push_back(own);
    }
    cohort = read_cohort(options.cohort, wanted, download_readers(), scratch, ignored);
    if (!options.roster.empty()) apply_roster(cohort, options.roster);
  }

  [[nodiscard]] Submission find(const Work& work, const Adjustments& adjustments) const {
    return find_submission(work, wanted, chosen_file(adjustments, work.student.id), ignored);
  }

  std::vector<WantedFile> wanted;
  std::vector<fs::path> ignored;
  Cohort cohort;
};

Adjustments adjustments_for(const MarkOptions& options) {
  const fs::path& folder = options.part_of.empty() ? options.out : options.part_of;
  return folder.empty() ? Adjustments() : read_adjustments(folder / "adjustments.yaml");
}

OpenOptions open_options(const MarkOptions& options) {
  return {options.unconfined ? Sandbox::Mode::dangerously_unconfined : Sandbox::Mode::confined,
          {options.cohort, options.out, options.part_of, options.roster},
          options.jobs};
}

void require_a_solution(const Intake& intake, const Adjustments& adjustments, const fs::path& cohort) {
  const auto has_solution = [&](const Work& work) { return intake.find(work, adjustments).name_matched; };
  if (std::ranges::any_of(intake.cohort.students, has_solution)) return;
  throw InputError(
      fmt::format("nobody in {} has {}; check the spec's \"file\", and that this is the right cohort (--dry-run shows "
                  "what was found)",
                  cohort.native(), wanted_names_text(intake.wanted)));
}

fs::path real_folder(const fs::path& path) {
  std::error_code error;
  const fs::path real = fs::weakly_canonical(fs::absolute(path), error);
  if (error) throw InputError(path.native() + ": " + error.message());
  return (real / "").parent_path();
}

bool holds_a_run(const fs::path& folder) {
  std::error_code error;
  return !folder.empty() && fs::exists(folder / "run.json", error);
}

bool holds_other_things(const fs::path& out) {
  std::error_code error;
  if (holds_a_run(out) || fs::exists(out / "shards", error)) return false;
  const auto is_visible = [](const fs::directory_entry& entry) {
    return !entry.path().filename().native().starts_with('.');
  };
  return std::ranges::any_of(fs::directory_iterator(out, error), is_visible);
}

void require_separate_folders(const MarkOptions& options) {
  const fs::path out = real_folder(options.out);
  const fs::path cohort = real_folder(options.cohort);
  if (out == cohort)
    throw InputError("--out names the cohort itself, which marking never changes; choose another folder");
  if (is_within(out, cohort) && holds_other_things(out))
    throw InputError("--out names a folder of the cohort that holds someone's work; choose another folder");
  const fs::path whole = options.part_of.empty() ? fs::path() : real_folder(options.part_of);
  if (whole == out || whole == cohort)
    throw InputError(
        "--part-of names the folder that the shards will be merged into, which is not --out or the cohort");
  const bool ignored_by_all = !whole.empty() && is_within(out, whole) && is_within(whole, cohort);
  if (options.shard_count > 1 && is_within(out, cohort) && !ignored_by_all) {
    throw InputError(
        "--out is inside the cohort, where the other shards would take it for a student; choose another folder");
  }
}

/// Covers everyone's work, so that a shard which was marked before a file or the roster changed cannot be merged.
std::string digest_of_work(const Intake& intake, const Adjustments& adjustments, unsigned jobs) {
  const std::vector<Work>& students = intake.cohort.students;
  std::vector<std::string> digests(students.size());
  for_each_in_parallel(students.size(), jobs, [&](std::size_t index) {
    const Submission found = intake.find(students[index], adjustments);
    Digest digest;
    digest.add(stored_json(StudentResult{.student = students[index].student})).add(join(found.flags, " "));
    for (const Submission& file : found.each_file())
      digest.add(file.solution.name).add(file.solution.content).add(file.companions);
    digests[index] = digest.add(found.own_cases.value_or("")).hex();
  });
  return sha256(join(digests, ""));
}

void note_voided_cases(AnswerKey& key, const Adjustments& adjustments) {
  if (adjustments.empty()) return;
  for (KeyQuestion& question : key.questions) {
    for (KeyGroup& group : question.groups) {
      for (std::size_t i = 0; i < group.cases.size(); ++i) {
        if (is_voided(adjustments, question.spec->id, group.cases[i]->id())) group.voided.insert(i);
      }
    }
  }
}

bool is_only_on_roster(const Work& work) { return work.path.empty() && work.problem.empty(); }

void warn_of_unmatched_patterns(const AnswerKey& key, std::vector<std::string>& warnings) {
  if (key.exam->interface.programs.empty()) return;
  for (const KeyQuestion& question : key.questions) {
    for (const KeyGroup& group : question.groups) {
      const auto count =
          std::ranges::count_if(group.cases, [](const auto& one) { return one->pitfalls().unmatched_pattern; });
      if (count == 0) continue;
      warnings.push_back(
          fmt::format("{}: the pattern matches nothing in the expected output of {}, which a program "
                      "that prints nothing passes",
                      group.spec->place.text(), counted(static_cast<std::size_t>(count), "run")));
    }
  }
}

/// Takes the shard's students out of the cohort.
RunRecord plan_run(const MarkOptions& options, const AnswerKey& key, const Adjustments& adjustments, Intake& intake) {
  Cohort& cohort = intake.cohort;
  RunRecord run = record_of(key);
  run.reveal = options.reveal;
  run.course_system = cohort.course_system;
  run.warnings = cohort.warnings;
  warn_of_unmatched_patterns(key, run.warnings);
  run.shard_index = options.shard_index;
  run.shard_count = options.shard_count;
  if (options.shard_count > 1) run.cohort_sha256 = digest_of_work(intake, adjustments, options.jobs);
  std::erase_if(cohort.students, [&](const Work& work) { return !in_shard(work.student.id, options); });
  return run;
}

/// Takes out of `students` the absentees who have such a result.
std::vector<StudentResult> keep_the_others(const ResultsFolder& folder, const Exam& exam, const RunRecord& run,
                                           std::vector<Work>& students) {
  std::vector<std::string> present;
  std::vector<Student> absentees;
  for (const Work& work : students) {
    if (is_only_on_roster(work)) {
      absentees.push_back(work.student);
    } else {
      present.push_back(work.student.id);
    }
  }
  std::vector<StudentResult> kept = results_to_keep(folder, present, run.exam, exam_digest(exam.files, run.seed));
  const std::vector<std::string> giving_way = settle_absentees(kept, absentees);
  std::erase_if(students, [&](const Work& work) { return std::ranges::binary_search(giving_way, work.student.id); });
  return kept;
}

StudentResult mark_work(const ExamMarker& marker, const Intake& intake, const Work& work,
                        const Adjustments& adjustments, const StudentResult* earlier) {
  const Submission submission = intake.find(work, adjustments);
  StudentResult result = marker.mark(work.student, submission, earlier,
                                     [&] { return all_source_files(work, intake.wanted, intake.ignored); });
  result.only_on_roster = is_only_on_roster(work);
  if (result.status == Status::not_marked)
    result.reason_for_student = submission.reason.empty() ? kNotTheStudentsFault : submission.reason;
  return result;
}

void fill_in_details(Student& student, const Student& earlier) {
  if (student.name.empty()) student.name = earlier.name;
  if (student.email.empty()) student.email = earlier.email;
  student.course_keys.insert(earlier.course_keys.begin(), earlier.course_keys.end());
}

std::vector<std::string> kept_warning(const Gradebook& gradebook) {
  constexpr std::size_t kMostNamed = 5;
  std::vector<std::string> ids;
  std::size_t unmarked = 0;
  for (const MarkedStudent& student : gradebook.students) {
    if (!student.result.kept_from.empty()) ids.push_back(student.result.student.id);
    unmarked += static_cast<std::size_t>(std::ranges::count(student.result.flags, std::string(flag::kOlderSpec)));
  }
  if (ids.empty()) return {};
  const std::size_t count = ids.size();
  if (count > kMostNamed) {
    ids.resize(kMostNamed);
    ids.push_back(counted(count - kMostNamed, "other"));
  }
  std::vector<std::string> warnings{
      fmt::format("the cohort lacks {} whose earlier results were kept ({}); --prune removes them",
                  counted(count, "student"), join_words(ids, "and"))};
  if (unmarked > 0) {
    warnings.push_back(fmt::format(
        "the exam has changed, so {} of those can have no mark until their work is marked again", unmarked));
  }
  return warnings;
}

void compile_ahead(const OpenedExam& opened, const Submission& submission) {
  for (std::size_t i = 0; i < opened.file_builders.size(); ++i) {
    const Submission& file = submission.each_file()[i];
    if (file.state != Submission::State::found || !opened.exam.each_file()[i].is_run()) continue;
    try {
      opened.file_builders[i].prepare_build(file.language, file.solution.content, file.companions);
    } catch (const std::exception&) {
      // Marking meets the same fault, and records it.
    }
  }
}

/// The key needs one job. Until it is made, the others compile students' work, unless it may already have been marked.
AnswerKey make_key_and_compile_ahead(const OpenedExam& opened, const MarkOptions& options, const Intake& intake,
                                     const Adjustments& adjustments) {
  if (holds_a_run(options.out) || holds_a_run(options.part_of)) return opened.key(options.seed);
  const std::vector<Work>& students = intake.cohort.students;
  std::optional<AnswerKey> key;
  std::atomic<bool> is_made = false;
  for_each_in_parallel(students.size() + 1, options.jobs, [&](std::size_t task) {
    if (task == 0) {
      key = opened.key(options.seed);
      is_made = true;
    } else if (!is_made && in_shard(students[task - 1].student.id, options)) {
      compile_ahead(opened, intake.find(students[task - 1], adjustments));
    }
  });
  return std::move(*key);
}

std::optional<ResultsFolder> merged_folder(const MarkOptions& options) {
  if (!holds_a_run(options.part_of)) return std::nullopt;
  return ResultsFolder::open(options.part_of);
}

}  // namespace

void finish_run(const ResultsFolder& folder, const Adjustments& adjustments, const Moves& moves, MarkedCohort& marked) {
  std::ranges::sort(marked.gradebook.students, {},
                    [](const MarkedStudent& student) -> const std::string& { return student.result.student.id; });
  marked.gradebook.history = AdjustmentHistory(folder);
  marked.gradebook.hand = read_hand_marks(folder);
  score_gradebook(marked.gradebook, adjustments);
  RunRecord& run = marked.gradebook.run;
  run.complete = true;
  if (run.shard_count == 1) run.cohort_sha256 = digest_of_ids(run.student_ids);
  for (const MarkedStudent& student : marked.gradebook.students)
    marked.incomplete = marked.incomplete || student.result.status == Status::not_marked;
  marked.moves = moves.describe(marked.gradebook);
  folder.keep_only(run.student_ids);
  publish(folder, marked.gradebook);
  folder.store_run(run);
  marked.warnings = run.warnings;
  std::ranges::move(kept_warning(marked.gradebook), std::back_inserter(marked.warnings));
  marked.warnings.insert(marked.warnings.end(), marked.gradebook.warnings.begin(), marked.gradebook.warnings.end());
}

void check_inputs(const MarkOptions& options) {
  const OpenedExam opened(options.spec, open_options(options));
  static_cast<void>(opened.key(options.seed));
  require_separate_folders(options);
  const Intake intake(options, opened.exam, opened.machine.sandbox.private_folder("cohort"));
  require_a_solution(intake, adjustments_for(options), options.cohort);
}

MarkedCohort mark_cohort(const MarkOptions& options, const Progress& progress) {
  const OpenedExam opened(options.spec, open_options(options));
  if (!options.unconfined && !opened.machine.sandbox.layers().confine()) {
    throw HarnessError(
        fmt::format("students' code cannot be confined on this machine: {}. \"tickmark doctor\" says how to mend that. "
                    "If you trust every submission, pass --unconfined",
                    opened.machine.sandbox.layers().shortfall()));
  }
  require_separate_folders(options);
  Intake intake(options, opened.exam, opened.machine.sandbox.private_folder("cohort"));
  // They are read again below, under the folder's lock.
  const Adjustments provisional = adjustments_for(options);
  AnswerKey key = make_key_and_compile_ahead(opened, options, intake, provisional);
  require_a_solution(intake, provisional, options.cohort);

  const ResultsFolder folder = ResultsFolder::open_for_writing(options.out);
  require_same_share(folder, options);
  const std::optional<ResultsFolder> merged = merged_folder(options);
  const Adjustments adjustments = adjustments_for(options);
  note_voided_cases(key, adjustments);
  Moves moves(folder, adjustments);
  MarkedCohort marked{{plan_run(options, key, adjustments, intake)}};
  RunRecord& run = marked.gradebook.run;
  std::vector<Work>& students = intake.cohort.students;
  // Once shards have been merged, the merged folder is the one that keeps results.
  std::vector<StudentResult> kept;
  if (!options.prune && !merged) kept = keep_the_others(folder, opened.exam, run, students);
  for (const Work& work : students) run.student_ids.push_back(work.student.id);
  moves.remember(folder, kept);
  store_kept(folder, kept, run);
  folder.store_run(run);
  record_decisions(folder, adjustments);
  folder.store_exam(opened.exam.files);

  const ExamMarker marker(key, opened.builders, opened.reference, opened.machine.cache);
  marked.gradebook.students.resize(students.size());
  for (StudentResult& result : kept) marked.gradebook.students.push_back({std::move(result)});
  std::set<std::string> warnings;
  std::mutex mutex;
  std::size_t done = 0;
  progress(done, students.size());
  for_each_in_parallel(students.size(), options.jobs, [&](std::size_t index) {
    const Student& student = students[index].student;
    std::optional<StudentResult> earlier = earlier_result(folder, student.id);
    if (!earlier && merged) earlier = earlier_result(*merged, student.id);
    if (earlier) {
      moves.remember(*earlier);
      earlier = no_longer_kept(std::move(*earlier));
    }
    StudentResult result = mark_work(marker, intake, students[index], adjustments, earlier ? &*earlier : nullptr);
    const bool failed = result.status == Status::not_marked;
    // A missing compiler today is no reason to lose yesterday's mark for the same work.
    const bool keep_earlier = failed && earlier && marker.still_applies(*earlier, result);
    const std::string warning =
        keep_earlier ? "earlier results were kept for work that could not be marked again: " + result.reason : "";
    if (keep_earlier) result = *earlier;
    result.student = student;
    // A latecomer is often marked without the roster that named them.
    if (earlier && !kept.empty() && options.roster.empty()) fill_in_details(result.student, earlier->student);
    folder.store_student(result);

    const std::scoped_lock lock(mutex);
    if (keep_earlier) warnings.insert(warning);
    marked.incomplete = marked.incomplete || failed;
    marked.gradebook.students[index].result = std::move(result);
    progress(++done, students.size());
  });

  // Marking can take long enough for the file to have been edited.
  finish_run(folder, adjustments_for(options), moves, marked);
  for (const auto& more :
       {near_miss_lines(key.exam->interface), marker.warnings(), {warnings.begin(), warnings.end()}}) {
    marked.warnings.insert(marked.warnings.end(), more.begin(), more.end());
  }
  return marked;
}

std::string describe_matching(const MarkOptions& options) {
  const ReadExam read = read_spec(options.spec);
  read.faults.throw_if_any();
  const ScratchFolder scratch;
  const Intake intake(options, read.exam, scratch.path());
  const Adjustments adjustments = adjustments_for(options);
  const auto chosen = [&](const std::string& id) { return chosen_file(adjustments, id); };
  return matching_text(intake.cohort, intake.wanted, chosen, intake.ignored);
}

}  // namespace tickmark
