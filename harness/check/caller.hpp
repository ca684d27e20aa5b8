#pragma once

#include <optional>
#include <string>

#include "intake/submission.hpp"
#include "key/reference.hpp"
#include "marking/built_files.hpp"

namespace tickmark {

/// Evaluates calls that a person types, by the reference or by one submission.
class Caller {
 public:
  /// The exam's limits bind a submission, but the reference gets room for far larger inputs than the exam has.
  /// Inner calls are the reference's, as in a case; where the spec has none, they must be written out.
  /// All must outlive it.
  Caller(const Exam& exam, const Builders& builders, const Reference& reference,
         const std::optional<Submission>& submission);

  struct Reply {
    /// The value, "error" or "failed: VERDICT".
    std::string result;
    /// Why, if there is no value.
    std::string reason;
    std::string output;
  };
  /// Throws SyntaxError.
  Reply call(std::string_view text);

  /// What the compiler said against the submission.
  std::vector<BuildProblem> problems() { return built_ ? built_->problems() : std::vector<BuildProblem>(); }

 private:
  Outcome outcome_of(const Call& call);
  /// Its value is in notation. Of several steps, it is the last one's.
  Outcome shown_outcome(std::string_view text);

  const Interface& interface_;
  Vocabulary vocabulary_;
  ReferenceOracle oracle_;
  std::optional<BuiltFiles> built_;
  std::unique_ptr<Session> session_;
};

}  // namespace tickmark
