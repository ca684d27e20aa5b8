#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "marking/marker.hpp"
#include "solution/by_file.hpp"

namespace tickmark {

/// Marks a whole submission. Each file has a Marker of its own, over that file's questions alone, so that none can
/// cost another anything. Safe to share between threads.
class ExamMarker {
 public:
  /// Gives every source file in the student's work, in which a function that was not found is looked for.
  using OtherFiles = std::function<SourceFiles()>;

  /// As for a Marker. A file none of whose questions is in `key` is left out.
  ExamMarker(const AnswerKey& key, Builders builders, const Reference& reference, const Cache& cache,
             bool explain = true);

  /// As Marker::mark. A student is `not_marked` if any of their files is, but has the verdicts of the rest.
  [[nodiscard]] StudentResult mark(const Student& student, const Submission& submission,
                                   const StudentResult* earlier = nullptr, const OtherFiles& other_files = {}) const;

  /// As Marker::still_applies.
  [[nodiscard]] bool still_applies(const StudentResult& earlier, const StudentResult& unmarked) const;

  /// One for each known mistake that could not be built.
  [[nodiscard]] std::vector<std::string> warnings() const;

 private:
  struct Part {
    /// In Exam::each_file.
    std::size_t position = 0;
    AnswerKey key;
    /// Absent among several if the file is never run.
    std::optional<Marker> marker;
  };

  static StudentResult mark_file(const Part& part, const Student& student, const Submission& submission,
                                 const StudentResult* earlier, const OtherFiles& other_files);
  void add_own_cases(const Submission& submission, const StudentResult* earlier, StudentResult& result) const;

  const AnswerKey& key_;
  const Builders builders_;
  bool explain_;
  std::deque<Part> parts_;
};

/// The submission that has these files, one for each of the exam's, none of which came through intake.
Submission as_submission(const Exam& exam, std::vector<Submission> files);

}  // namespace tickmark
