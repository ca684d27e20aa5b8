// What every check shares: a key, and a way to mark solutions against it.
#pragma once

#include <functional>
#include <string>

#include "marking/exam_marker.hpp"
#include "scoring/score.hpp"
#include "verify/section.hpp"

namespace tickmark {

struct Marked {
  StudentResult result;
  Score score;
};

/// Safe to share between threads.
class Testbed {
 public:
  /// What it is given by reference must outlive it.
  Testbed(AnswerKey answer_key, Builders exam_builders, const Reference& exam_reference, const Cache& cache,
          unsigned job_count);

  /// The same exam under another seed, for one job. Throws as make_key does.
  [[nodiscard]] Testbed with_seed(const std::string& seed) const;

  /// For a submission that was found. Throws HarnessError if it cannot be marked.
  [[nodiscard]] Marked mark(const Submission& submission, const StudentResult* earlier = nullptr) const;
  /// The reference, with the solution of `mistake` in the place of the file that it lies in.
  [[nodiscard]] Marked mark_reference(const Mistake* mistake = nullptr) const;

  /// Runs `check(0, part)` to `check(count - 1, part)` in parallel, and adds each part's findings to `section` in that
  /// order. A HarnessError leaves only its own item unchecked. Gives how many were checked and had no fault.
  std::size_t check_each(std::size_t count, Section& section,
                         const std::function<void(std::size_t, Section&)>& check) const;

  /// As students see it.
  [[nodiscard]] std::string shown(const Fraction& mark, const Fraction& full) const;
  /// Whether `stated` is `earned`, exactly or as it is shown.
  [[nodiscard]] bool agrees(const Fraction& stated, const Fraction& earned, const Fraction& full) const;

  const AnswerKey key;
  const Exam& exam;
  const Builders builders;
  const Reference& reference;
  const unsigned jobs;
  const ExamOutline outline;

 private:
  const Cache& cache_;
  ExamMarker marker_;
};

/// A line feed and a sentence on the first case that failed, or on why nothing compiled; "" if all is well.
std::string first_failure(const StudentResult& result);

/// A line feed and the compiler's words, for each problem.
std::string problems_text(const std::vector<BuildProblem>& problems);

}  // namespace tickmark
