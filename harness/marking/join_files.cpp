#include "marking/join_files.hpp"

#include <algorithm>
#include <map>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "results/helpers_tag.hpp"

namespace tickmark {
namespace {

QuestionResult unanswered(const KeyQuestion& question, Verdict verdict) {
  QuestionResult result{.id = question.spec->id};
  for (const KeyGroup& group : question.groups) result.groups.push_back({std::vector(group.cases.size(), verdict)});
  return result;
}

/// Leaves each file with only the ids of its own.
void gather_questions(const AnswerKey& key, StudentResult& whole) {
  std::map<std::string, QuestionResult> answered;
  for (StudentResult& file : whole.files) {
    for (QuestionResult& question : file.questions) {
      const std::string id = question.id;
      answered[id] = std::exchange(question, {.id = id});
    }
  }
  for (const KeyQuestion& question : key.questions) {
    const StudentResult* file = whole.find_file(question.spec->file);
    const bool is_missing = file != nullptr && file->status == Status::missing;
    const auto found = answered.find(question.spec->id);
    whole.questions.push_back(found != answered.end()
                                  ? std::move(found->second)
                                  : unanswered(question, is_missing ? Verdict::not_implemented : Verdict::not_run));
  }
}

void add_file(const StudentResult& file, StudentResult& whole) {
  if (file.file.empty()) return;
  if (whole.file.empty()) {
    whole.language = file.language;
    whole.file = file.file;
    whole.toolchain = file.toolchain;
    whole.is_starter = true;
  }
  if (whole.confinement.empty()) whole.confinement = file.confinement;
  whole.source += file.source + (file.source.empty() || file.source.ends_with('\n') ? "" : "\n");
  whole.compiled = whole.compiled && file.compiled;
  whole.is_starter = whole.is_starter && file.is_starter;
  std::ranges::copy(file.build_problems, std::back_inserter(whole.build_problems));
  for (const std::string& note : file.notes) whole.notes.push_back(file.file + ": " + note);
  for (const std::string& flag : file.flags) whole.add_flag(flag);
}

void add_digests(const Submission& submission, StudentResult& whole) {
  Digest work;
  Digest helpers;
  Digest builds;
  for (const StudentResult& file : whole.files) {
    work.add(file.submission_sha256);
    helpers.add(helpers_tag_in(file.build_digest));
    builds.add(file.build_digest);
  }
  whole.submission_sha256 = work.hex();
  builds.add(submission.own_cases.value_or("")).add(submission.own_cases_problem);
  whole.build_digest = helpers.hex() + kHelpersTagEnd + builds.hex();
}

}  // namespace

StudentResult join_files(const AnswerKey& key, const Student& student, const Submission& submission,
                         std::vector<StudentResult> files) {
  StudentResult whole{.student = student, .harness_version = std::string(harness_version())};
  whole.notes = submission.notes;
  whole.flags = submission.flags;
  whole.files = std::move(files);
  std::vector<std::string> reasons;
  for (StudentResult& file : whole.files) {
    file.student = {};
    add_file(file, whole);
    if (file.status == Status::not_marked && std::ranges::count(reasons, file.reason) == 0)
      reasons.push_back(file.reason);
  }
  if (std::ranges::count(submission.parts, Submission::State::found, &Submission::state) == 0) {
    whole.status = submission.state == Submission::State::missing ? Status::missing : Status::not_marked;
    whole.reason = submission.reason_and_remedy();
    return whole;
  }
  whole.status = reasons.empty() ? Status::marked : Status::not_marked;
  whole.reason = join(reasons, "; ");
  gather_questions(key, whole);
  add_digests(submission, whole);
  return whole;
}

std::optional<StudentResult> result_of_file(const StudentResult& whole, const std::string& exam_file) {
  const StudentResult* stored = whole.find_file(exam_file);
  if (stored == nullptr || whole.altered || whole.build_digest.empty()) return std::nullopt;
  StudentResult file = *stored;
  for (QuestionResult& question : file.questions) {
    const auto found = std::ranges::find(whole.questions, question.id, &QuestionResult::id);
    if (found == whole.questions.end()) return std::nullopt;
    question = *found;
  }
  return file;
}

}  // namespace tickmark
