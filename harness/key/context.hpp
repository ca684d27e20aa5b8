#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include "base/parallel.hpp"
#include "languages/builder.hpp"
#include "runner/session.hpp"
#include "spec/read_exam.hpp"

namespace tickmark {

struct OpenOptions {
  Sandbox::Mode mode = Sandbox::Mode::confined;
  /// Beside the spec's own files and the cache: the cohort, the results.
  std::vector<fs::path> secrets;
  unsigned jobs = available_cores();
};

/// An exam, with all that it takes to build and run solutions to it. Safe to share between threads.
class ExamContext {
 public:
  /// Throws LocatedError if the spec is too faulty for its reference to run. Lesser faults wait in `faults`, so that
  /// make_key can report them together with whatever the reference contradicts.
  ExamContext(const fs::path& spec, const OpenOptions& options);

  /// Built on first use. Throws LocatedError if it is absent or does not compile or load, and HarnessError if the
  /// toolchain is to blame for that.
  [[nodiscard]] const Plugin& reference() const;
  /// Covers all that decides the reference's answers. Builds nothing.
  [[nodiscard]] std::string reference_digest() const;

  /// Builds a mistake or another of the examiner's solutions. Throws as `reference` does.
  [[nodiscard]] Plugin build_examiners(const ExaminerSolution& solution, std::string_view what) const;

  /// Throws HarnessError unless this language's starter builds and loads. Call it before blaming a student.
  void check_toolchain(const std::string& language) const;

 private:
  ExamContext(ReadExam read, const OpenOptions& options, const fs::path& cache_folder);

 public:
  const Exam exam;
  const Diagnostics faults;
  const std::vector<Callable> callables;
  const Sandbox sandbox;
  const Cache cache;
  const Runners runners;
  const Builder builder;

 private:
  mutable std::mutex reference_mutex_;
  mutable std::optional<Plugin> reference_;
  mutable std::mutex toolchain_mutex_;
  /// By language: empty if sound.
  mutable std::map<std::string, std::string> toolchain_faults_;
};

/// Reads a spec that may name any registered language. Runs nothing.
ReadExam read_spec(const fs::path& spec, ReferenceFile reference = ReferenceFile::needed);

}  // namespace tickmark
