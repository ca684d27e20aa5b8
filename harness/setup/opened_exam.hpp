#pragma once

#include <deque>
#include "base/parallel.hpp"
#include "key/answer_key.hpp"
#include "setup/file_builder.hpp"
#include "spec/read_exam.hpp"

namespace tickmark {

struct OpenOptions {
  Sandbox::Mode mode = Sandbox::Mode::confined;
  /// Beside the spec's own files and the cache: the cohort, the results.
  std::vector<fs::path> secrets;
  unsigned jobs = available_cores();
};

/// Puts the real parts together for a command, which hands each stage only those that it needs.
class OpenedExam {
 public:
  /// Throws LocatedError if the spec is too faulty for its reference to run. Lesser faults wait in `faults`, so that
  /// `key` can report them together with whatever the reference contradicts.
  OpenedExam(const fs::path& spec, const OpenOptions& options);

  [[nodiscard]] AnswerKey key(const std::string& seed = "") const {
    return make_key(exam, reference, machine.cache, seed, faults);
  }

  const Exam exam;
  const Diagnostics faults;
  const Machine machine;
  /// One for each of `exam.each_file()`, and the same by their interface.
  const std::deque<FileBuilder> file_builders;
  const Builders builders;
  const Reference reference;

 private:
  OpenedExam(ReadExam read, const OpenOptions& options);
};

}  // namespace tickmark
