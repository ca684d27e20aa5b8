#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "intake/submission.hpp"
#include "solution/by_file.hpp"
#include "spec/exam.hpp"

namespace tickmark {

/// All the files of a submission as one solution, for calls that a person types. For one thread.
class BuiltFiles {
 public:
  /// All must outlive it, and it must outlive its sessions. Each file is built when it is first needed.
  BuiltFiles(const Exam& exam, const Builders& builders, const Submission& submission);
  BuiltFiles(const BuiltFiles&) = delete;
  BuiltFiles& operator=(const BuiltFiles&) = delete;
  ~BuiltFiles() = default;

  [[nodiscard]] const Runnable& runnable() const { return *runnable_; }
  /// Builds them all, and gives what the compilers said against them.
  std::vector<BuildProblem> problems();

 private:
  /// Null if the file was not found, or is never run.
  Build* build_of(std::size_t file);
  std::unique_ptr<Session> start(const std::string& name, const Limits& limits);

  const Exam& exam_;
  const Builders& builders_;
  const Submission& submission_;
  std::map<std::size_t, Build> builds_;
  std::shared_ptr<const Runnable> runnable_;
};

}  // namespace tickmark
