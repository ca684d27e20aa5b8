// From a spec file to an Exam. Runs nothing.
#pragma once

#include <string>
#include <vector>

#include "base/files.hpp"
#include "spec/exam.hpp"

namespace tickmark {

struct ReadExam {
  /// Whatever was faulty is left out of it.
  Exam exam;
  Diagnostics faults;
  /// Whether the reference can be built and called despite any faults, so that what it contradicts can be reported
  /// in the same run.
  bool runnable = false;
};

/// A starter is for writing the reference from, so it is made before that file exists.
enum class ReferenceFile { needed, may_be_absent };

/// `spec` is the file or its folder. `languages` are the ids that it may name. Throws InputError only if the file
/// cannot be read at all.
ReadExam read_exam(const fs::path& spec, const std::vector<std::string>& languages,
                   ReferenceFile reference = ReferenceFile::needed);

}  // namespace tickmark
