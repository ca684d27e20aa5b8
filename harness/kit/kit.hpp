// A student's starter kit. It holds no hidden case, generator, seed or part of the reference.
#pragma once

#include <string>
#include <vector>

#include "key/answer_key.hpp"

namespace tickmark {

struct Kit {
  SourceFiles files;
  /// The names of the files that the student writes in, in the order of Exam::each_file.
  std::vector<std::string> solutions;
  /// For the examiner.
  std::vector<std::string> warnings;
};

/// Runs the reference and the known mistakes, and writes nothing. The same exam and compiler always give the same
/// files. Throws InputError if the spec is faulty or does not permit the language.
Kit make_kit(const AnswerKey& key, const Builders& builders, const Reference& reference, const Cache& cache,
             const std::string& language_id, unsigned jobs);

/// Brings an earlier kit up to date. Throws InputError, having written nothing, if that would replace a student's
/// work or any file that is not a kit's.
void write_kit(const Kit& kit, const fs::path& folder);

}  // namespace tickmark
