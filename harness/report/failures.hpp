// Which of a student's failures to show, so that one cause gives one message.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "report/gradebook.hpp"

namespace tickmark {

/// Whether the verdict is about a whole function or file, so that no one input is to blame.
bool is_general(Verdict verdict);

/// The verdict of each of the group's failed cases, in order. Voided and unjudged cases have not failed.
std::vector<Verdict> failed_verdicts(const GroupResult& result, const GroupScore& score);

/// The stored failures that still stand: none is voided or unjudged.
std::vector<const CaseDetail*> standing_failures(const GroupResult& result, const GroupScore& score);

/// The group's `smallest` if that still stands, or null.
const CaseDetail* standing_smallest(const GroupResult& result, const GroupScore& score);

/// Explains one student's failures in the order of the exam, and remembers what it has already said.
class FailureTeller {
 public:
  explicit FailureTeller(const StudentResult& student) : student_(student) {}

  /// A paragraph for each general verdict in the question, naming the functions that it befell.
  std::string general_causes(const QuestionOutline& question, const QuestionResult& result, const QuestionScore& score);

  /// A few of the group's other failures, and a count of the rest.
  std::string particular_failures(const GroupOutline& group, const GroupResult& result, const GroupScore& score);

 private:
  bool is_news(const std::string& detail);

  const StudentResult& student_;
  std::set<std::string> told_;
};

}  // namespace tickmark
