// A student's result as a flat list of tests, so that JUnit and TAP count the same failures.
#pragma once

#include <string>
#include <vector>

#include "feedback/feedback.hpp"

namespace tickmark {

/// Its text is printable, and only `explanation` may have several lines.
struct TestPoint {
  enum class State { passed, failed, skipped, error };

  State state = State::passed;
  /// "q2", or "submission" for a point about the work as a whole.
  std::string section;
  /// Different for each of a student's points.
  std::string name;
  /// "wrong answer (1 of 2 marks)"
  std::string summary;
  std::string explanation;
};

/// One for each group and each question marked by hand, and one for a file that does not compile. A student with no
/// mark has just one: skipped if there was nothing to mark, and otherwise an error.
std::vector<TestPoint> test_points(const Feedback& feedback);

struct RunProperty {
  std::string name;
  std::string value;
};

/// The student's status, marks and flags, named as in marks.csv. One who has no mark has no such values.
std::vector<RunProperty> named_marks(const Feedback& feedback);

std::string junit_xml(const Gradebook& gradebook, HiddenCases hidden);
std::string tap_text(const Gradebook& gradebook, HiddenCases hidden);

}  // namespace tickmark
