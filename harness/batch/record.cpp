#include "batch/record.hpp"

#include "base/hash.hpp"
#include "base/version.hpp"

namespace tickmark {

RunRecord record_of(const Exam& exam, const AnswerKey& key) {
  return {.harness_version = std::string(harness_version()),
          .spec_sha256 = sha256(exam.files[0].content),
          .reference_sha256 = exam.reference ? sha256(exam.reference->content) : "",
          .seed = key.seed,
          .exam = outline_of(exam, key),
          .course_system = "folder"};
}

std::string digest_of_ids(const std::vector<std::string>& ids) {
  Digest digest;
  for (const std::string& id : ids) digest.add(id);
  return digest.hex();
}

std::vector<fs::path> examiners_files(const Exam& exam) {
  std::vector<fs::path> files{exam.path};
  if (exam.reference) files.emplace_back(exam.reference->path);
  return files;
}

}  // namespace tickmark
