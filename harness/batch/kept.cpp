#include "batch/kept.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/interrupt.hpp"
#include "base/text.hpp"
#include "scoring/score.hpp"

namespace tickmark {
namespace {

constexpr const char* kUnknownExam = "unknown";

/// An unfinished run may have replaced the exam before it reached a student.
std::string digest_of_stored_exam(const ResultsFolder& folder, const std::optional<RunRecord>& run) {
  try {
    return run && run->complete ? exam_digest(folder.load_exam(), run->seed) : kUnknownExam;
  } catch (const InputError&) {
    return kUnknownExam;
  }
}

bool can_be_scored(const ExamOutline& exam, const StudentResult& result) {
  try {
    score_student(exam, result, {});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

void withhold_mark(StudentResult& result, std::string_view cause) {
  result.status = Status::not_marked;
  result.reason_for_student = cause;
  result.reason = fmt::format("{}; mark this student's work again, or remove them with --prune", cause);
}

StudentResult keep(StudentResult stored, const std::string& made_under, const ExamOutline& exam,
                   const std::string& digest) {
  const std::string kept_from = stored.kept_from.empty() ? made_under : stored.kept_from;
  StudentResult result = no_longer_kept(std::move(stored));
  result.kept_from = kept_from;
  result.flags.emplace_back(flag::kNotInCohort);
  if (result.status == Status::marked && !result.altered && kept_from != digest) {
    result.flags.emplace_back(flag::kOlderSpec);
    withhold_mark(result, "the stored result is for another version of the exam");
  } else if (result.altered || !can_be_scored(exam, result)) {
    // Stored again, it will pass for sound, so no later run may take verdicts from it.
    result.build_digest.clear();
    result.altered = false;
    withhold_mark(result, "the stored result is damaged");
  }
  return result;
}

}  // namespace

std::optional<RunRecord> earlier_run(const ResultsFolder& folder) {
  try {
    return folder.load_run();
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::optional<StudentResult> earlier_result(const ResultsFolder& folder, const std::string& id) {
  try {
    return folder.load_student(id);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

std::string exam_digest(SourceFiles files, const std::string& seed) {
  std::ranges::sort(files, {}, &SourceFile::name);
  return Digest().add(files).add(seed).hex();
}

std::vector<StudentResult> results_to_keep(const ResultsFolder& folder, const std::vector<std::string>& present,
                                           const ExamOutline& exam, const std::string& digest) {
  const std::optional<RunRecord> run = earlier_run(folder);
  std::vector<std::string> known = present;
  if (run) known.insert(known.end(), run->student_ids.begin(), run->student_ids.end());
  // The record may be lost, or older than the results.
  const std::vector<std::string> unlisted = folder.other_ids(known);
  std::set<std::string> ids(known.begin(), known.end());
  ids.insert(unlisted.begin(), unlisted.end());
  for (const std::string& id : present) ids.erase(id);
  if (ids.empty()) return {};

  const std::string made_under = digest_of_stored_exam(folder, run);
  std::vector<StudentResult> kept;
  for (const std::string& id : ids) {
    check_interrupt();
    std::optional<StudentResult> stored = earlier_result(folder, id);
    if (!stored && run && run->complete) stored = {.student = {.id = id}, .altered = true};
    if (stored) kept.push_back(keep(std::move(*stored), made_under, exam, digest));
  }
  return kept;
}

std::vector<std::string> settle_absentees(std::vector<StudentResult>& kept, const std::vector<Student>& absentees) {
  // With no work to give an id, a roster uses its own, which may not be the download's.
  const auto names_of = [](const Student& student) {
    std::vector<std::string> names{"id " + student.id};
    if (!student.email.empty()) names.push_back("email " + to_lower(student.email));
    return names;
  };
  std::multimap<std::string, std::string> absent_ids;
  for (const Student& student : absentees) {
    for (std::string& name : names_of(student)) absent_ids.emplace(std::move(name), student.id);
  }
  std::set<std::string> giving_way;
  std::erase_if(kept, [&](const StudentResult& result) {
    if (result.only_on_roster) return absent_ids.contains("id " + result.student.id);
    for (const std::string& name : names_of(result.student)) {
      const auto [first, last] = absent_ids.equal_range(name);
      for (auto entry = first; entry != last; ++entry) giving_way.insert(entry->second);
    }
    return false;
  });
  return {giving_way.begin(), giving_way.end()};
}

void store_kept(const ResultsFolder& folder, const std::vector<StudentResult>& kept, RunRecord& run) {
  if (kept.empty()) return;
  for (const StudentResult& result : kept) {
    folder.store_student(result);
    run.student_ids.push_back(result.student.id);
  }
  std::ranges::sort(run.student_ids);
  // A latecomer's work often comes by other means than the rest, whose grades still go back the way they came.
  if (const auto earlier = earlier_run(folder); earlier && run.course_system == "folder")
    run.course_system = earlier->course_system;
}

StudentResult no_longer_kept(StudentResult result) {
  if (std::erase(result.flags, flag::kOlderSpec) > 0) {
    result.status = Status::marked;
    result.reason.clear();
    result.reason_for_student.clear();
  }
  std::erase(result.flags, flag::kNotInCohort);
  result.kept_from.clear();
  return result;
}

}  // namespace tickmark
