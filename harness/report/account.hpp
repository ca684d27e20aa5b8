// One student's result in words. Every format that explains a failure takes its words from here.
// All the text is printable, but may still need escaping for its format. Each block's lines end in a line feed.
#pragma once

#include <string>
#include <vector>

#include "report/gradebook.hpp"

namespace tickmark {

enum class GroupOutcome { passed, failed, unjudged, withheld };

GroupOutcome outcome_of(const GroupOutline& group, const GroupScore& score);
/// For files and programs. These never change.
const char* outcome_id(GroupOutcome outcome);

struct GroupAccount {
  std::string name;
  GroupOutcome outcome = GroupOutcome::passed;
  /// "1 of 2 marks; 3 of 6 cases passed"
  std::string tally;
  /// A few words on why it did not pass: "wrong answer".
  std::string summary;
  /// Its own failures, without the question's `causes`.
  std::string failures;
  std::string hint;
  /// Whether one of the question's `causes` failed any of its cases.
  bool shares_cause = false;
  bool redacted = false;
  bool nothing_earned = false;
  /// A line of the solution that is to blame, or 0.
  int line = 0;
};

struct QuestionAccount {
  /// "Question 2, median"
  std::string name;
  /// "3 of 5 marks (automatic mark: 2)"
  std::string tally;
  bool failed = false;
  /// Stubs, wrong signatures and the like, which fail many cases at once.
  std::string causes;
  std::vector<GroupAccount> groups;
  /// The diagnosis and follow-through.
  std::string advice;
};

struct Account {
  /// "Student One (s100)"
  std::string who;
  std::string notes;
  /// What the compiler said, and what was set aside.
  std::string build;
  /// None unless the student has a mark.
  std::vector<QuestionAccount> questions;
  std::string own_cases;
  /// Adjustments and penalties.
  std::string moderation;
  /// One line with no line feed: "Total: 3 of 5 marks", or why there is no mark.
  std::string total;
  /// What a kit cannot tell.
  std::string caveats;
};

Account account_of(const ExamOutline& exam, const MarkedStudent& student);

/// All there is to say of one group, for a reader who sees no other.
std::string explanation_of(const GroupAccount& group, const QuestionAccount& question);

}  // namespace tickmark
