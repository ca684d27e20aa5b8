#include "marking/exam_marker.hpp"

#include <algorithm>

#include "base/decode.hpp"
#include "base/hash.hpp"
#include "marking/absent.hpp"
#include "marking/built_files.hpp"
#include "marking/join_files.hpp"
#include "marking/own_cases.hpp"

namespace tickmark {
namespace {

/// For a file that only a person marks.
StudentResult only_collected(const Submission& submission) {
  StudentResult result{.status = Status::marked};
  result.language = submission.language;
  result.file = submission.solution.name;
  result.submission_sha256 = sha256(submission.solution.content);
  if (submission.language != kReadyPlugin) result.source = clean_text(submission.solution.content);
  return result;
}

}  // namespace

ExamMarker::ExamMarker(const AnswerKey& key, Builders builders, const Reference& reference, const Cache& cache,
                       bool explain)
    : key_(key), builders_(std::move(builders)), explain_(explain) {
  const bool is_several = !key.exam->parts.empty();
  for (std::size_t position = 0; position < builders_.size(); ++position) {
    const Exam& exam = key.exam->each_file()[position];
    AnswerKey own{&exam, key.seed, key.questions};
    std::erase_if(own.questions,
                  [&](const KeyQuestion& one) { return is_several && one.spec->file != exam.interface.file; });
    if (own.questions.empty()) continue;
    Part& part = parts_.emplace_back();
    part.position = position;
    part.key = std::move(own);
    if (!is_several || exam.is_run()) part.marker.emplace(part.key, *builders_[position], reference, cache, explain);
  }
}

StudentResult ExamMarker::mark_file(const Part& part, const Student& student, const Submission& submission,
                                    const StudentResult* earlier, const OtherFiles& other_files) {
  if (!part.marker) {
    if (submission.state == Submission::State::found) return only_collected(submission);
    return {.status = submission.state == Submission::State::missing ? Status::missing : Status::not_marked,
            .reason = submission.reason_and_remedy()};
  }
  StudentResult result = part.marker->mark(student, submission, earlier);
  if (other_files &&
      std::ranges::any_of(result.questions, [](const QuestionResult& one) { return !one.absent.empty(); }))
    flag_absent_functions(part.key.exam->interface, submission, other_files(), result);
  return result;
}

void ExamMarker::add_own_cases(const Submission& submission, const StudentResult* earlier,
                               StudentResult& result) const {
  if (!explain_ || result.status != Status::marked) return;
  if (earlier != nullptr && earlier->build_digest == result.build_digest && still_applies(*earlier, result)) {
    result.own_cases = earlier->own_cases;
    return;
  }
  const BuiltFiles built(*key_.exam, builders_, submission);
  result.own_cases = run_own_cases(*key_.exam, submission, &built.runnable());
  if (!result.own_cases) return;
  // Nothing would say of which file it is a line. The detail names the place.
  for (CaseDetail& one : result.own_cases->cases) one.line = 0;
}

StudentResult ExamMarker::mark(const Student& student, const Submission& submission, const StudentResult* earlier,
                               const OtherFiles& other_files) const {
  if (key_.exam->parts.empty()) return mark_file(parts_[0], student, submission, earlier, other_files);
  std::vector<StudentResult> files;
  for (const Part& part : parts_) {
    const std::string& name = part.key.exam->interface.file;
    const std::optional<StudentResult> before = earlier == nullptr ? std::nullopt : result_of_file(*earlier, name);
    files.push_back(
        mark_file(part, student, submission.parts[part.position], before ? &*before : nullptr, other_files));
    files.back().exam_file = name;
  }
  StudentResult result = join_files(key_, student, submission, std::move(files));
  add_own_cases(submission, earlier, result);
  return result;
}

bool ExamMarker::still_applies(const StudentResult& earlier, const StudentResult& unmarked) const {
  if (key_.exam->parts.empty()) return parts_[0].marker->still_applies(earlier, unmarked);
  const auto file_applies = [&](const Part& part) {
    const std::optional<StudentResult> before = result_of_file(earlier, part.key.exam->interface.file);
    const StudentResult* now = unmarked.find_file(part.key.exam->interface.file);
    if (!before || now == nullptr) return false;
    if (part.marker && now->status != Status::missing) return part.marker->still_applies(*before, *now);
    return before->status == now->status && before->submission_sha256 == now->submission_sha256;
  };
  const auto has_its_cases = [](const QuestionResult& result, const KeyQuestion& question) {
    return result.id == question.spec->id &&
           std::ranges::equal(result.groups, question.groups, [](const GroupResult& group, const KeyGroup& cases) {
             return group.verdicts.size() == cases.cases.size();
           });
  };
  return earlier.status == Status::marked && !earlier.altered && std::ranges::all_of(parts_, file_applies) &&
         std::ranges::equal(earlier.questions, key_.questions, has_its_cases);
}

std::vector<std::string> ExamMarker::warnings() const {
  std::vector<std::string> all;
  for (const Part& part : parts_) {
    if (part.marker) std::ranges::copy(part.marker->diagnoser().warnings(), std::back_inserter(all));
  }
  return all;
}

Submission as_submission(const Exam& exam, std::vector<Submission> files) {
  if (exam.parts.empty()) return std::move(files[0]);
  Submission whole{.state = Submission::State::found};
  whole.parts = std::move(files);
  return whole;
}

}  // namespace tickmark
