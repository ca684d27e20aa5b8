// Which of a student's failures to show, so that one cause gives one message.
#pragma once

#include <deque>
#include <set>
#include <string>
#include <vector>

#include "feedback/gradebook.hpp"
#include "feedback/model.hpp"

namespace tickmark {

/// Whether the verdict is about a whole function or file, so that no one input is to blame.
bool is_general(Verdict verdict);

/// The verdict of each of the group's failed cases, in order. Voided and unjudged cases have not failed.
std::vector<Verdict> failed_verdicts(const GroupResult& result, const GroupScore& score);

/// The stored failures that still stand: none is voided or unjudged.
std::vector<const CaseDetail*> standing_failures(const GroupResult& result, const GroupScore& score);

/// The group's `smallest` if that still stands, or null.
const CaseDetail* standing_smallest(const GroupResult& result, const GroupScore& score);

/// The shortest of the group's own failed cases, with only its call and verdict, for when no stored failure stands.
std::optional<CaseDetail> unstored_failure(const GroupOutline& outline, const GroupResult& result,
                                           const GroupScore& score);

/// Whether the work is empty, or the starter, or nothing but stubs.
bool is_unattempted(const StudentResult& result);

/// Goes through one student's failures in the order of the exam, and remembers what it has already chosen.
class FailureChooser {
 public:
  explicit FailureChooser(const StudentResult& student) : student_(student) {}

  /// One for each general verdict in the question.
  std::vector<Cause> causes(const QuestionOutline& question, const QuestionResult& result, const QuestionScore& score);
  /// Gives `group` a few of its other failures to explain, and a count of the rest. `question` is an id.
  void add_failures(const std::string& question, const GroupOutline& outline, const GroupResult& result,
                    const GroupScore& score, GroupFeedback& group);

 private:
  bool is_news(const std::string& detail);

  const StudentResult& student_;
  std::set<std::string> told_;
  std::deque<CaseDetail> unstored_;
  std::vector<std::pair<const CaseDetail*, Failure::Earlier>> explained_;
};

}  // namespace tickmark
