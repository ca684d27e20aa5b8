#pragma once

#include "spec/read_exam.hpp"

namespace tickmark {

/// Reads a spec that may name any registered language, and finds that of each of the examiner's solutions. Runs
/// nothing.
ReadExam read_spec(const fs::path& spec, ReferenceFile reference = ReferenceFile::needed);

}  // namespace tickmark
