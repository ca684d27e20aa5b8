#pragma once

#include <memory>
#include <mutex>

#include "base/cache.hpp"
#include "solution/by_file.hpp"
#include "solution/oracle.hpp"
#include "spec/exam.hpp"

namespace tickmark {

/// Builds a mistake or another of the examiner's solutions, which `what` names. Throws LocatedError if it does not
/// compile or load, and HarnessError if the toolchain is to blame for that.
std::shared_ptr<const Runnable> build_examiners(const Builder& builder, const Limits& limits,
                                                const ExaminerSolution& solution, std::string_view what);

/// The exam's model answer, built on first use. Safe to share between threads.
class Reference {
 public:
  /// The exam and the builders must outlive it. Of several files, each request goes to that which holds its function.
  Reference(const Exam& exam, Builders builders) : exam_(exam), builders_(std::move(builders)) {}
  Reference(const Exam& exam, const Builder& builder) : Reference(exam, Builders{&builder}) {}

  /// Throws LocatedError if the spec has none, and otherwise as build_examiners does.
  [[nodiscard]] const Runnable& runnable() const;
  /// Covers all that decides its answers. Builds nothing.
  [[nodiscard]] std::string digest() const;
  [[nodiscard]] const Limits& limits() const { return exam_.limits; }

 private:
  const Exam& exam_;
  Builders builders_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Runnable> runnable_;
};

/// Asks the reference, which is built and started only when an answer is needed.
class ReferenceOracle : public Oracle {
 public:
  explicit ReferenceOracle(const Reference& reference) : ReferenceOracle(reference, reference.limits()) {}
  ReferenceOracle(const Reference& reference, const Limits& limits) : reference_(reference), limits_(limits) {}

  std::vector<Outcome> ask(std::span<const Request> requests) override;

 private:
  const Reference& reference_;
  Limits limits_;
  std::unique_ptr<Session> session_;
};

/// The same, but each batch's answers are kept between runs.
class CachedOracle : public Oracle {
 public:
  CachedOracle(const Reference& reference, const Cache& cache)
      : reference_(reference), oracle_(reference), cache_(cache) {}

  std::vector<Outcome> ask(std::span<const Request> requests) override;

 private:
  const Reference& reference_;
  ReferenceOracle oracle_;
  const Cache& cache_;
};

/// The same for two batches only if they ask the same.
std::string digest_of(std::span<const Request> requests);

}  // namespace tickmark
