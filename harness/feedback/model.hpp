// All that one student is told. What to say, and in which words, is decided here, and a format only lays it out.
// Any text may hold a student's bytes, unescaped.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/fraction.hpp"
#include "results/result.hpp"

namespace tickmark {

struct Marks {
  Fraction earned;
  /// As it would be with no adjustment and no marks given by hand.
  Fraction automatic;
  Fraction worth;
  /// `worth`, less what a kit withholds.
  Fraction available;
  /// `available`, less what a kit cannot judge.
  Fraction open;
  int decimals = 2;
  /// Where marks given by hand count: as it would be with no adjustment.
  std::optional<Fraction> unadjusted;
  /// Marks are still to be given by hand, so `earned` means nothing.
  bool awaiting = false;
  /// What follow-through gave.
  Fraction follow_through;

  [[nodiscard]] bool is_adjusted() const { return !awaiting && earned != unadjusted.value_or(automatic); }
  /// `earned`, or another mark, which never shows as all of `open` unless it is.
  [[nodiscard]] std::string shown() const { return awaiting ? "–" : shown(earned); }
  [[nodiscard]] std::string shown(const Fraction& mark) const { return mark_text(mark, open, decimals); }
};

/// A failure that is explained in full, unless it repeats one.
struct Failure {
  struct Earlier {
    std::size_t number;
    /// "question 2, odd lengths"
    std::string place;
  };

  CaseDetail detail;
  bool is_smallest = false;
  /// Counts the student's failures from 1.
  std::size_t number = 0;
  std::optional<Earlier> repeats;
};

/// A failure that a format with little room only counts.
struct OtherFailure {
  std::string text;
  Verdict verdict;
  /// If it was stored, and says something new.
  std::optional<CaseDetail> detail;
};

/// A stub, a wrong signature or the like, which fails many cases at once.
struct Cause {
  /// "Not implemented: depth and size"
  std::string heading;
  /// Those that have not been told already.
  std::vector<std::string> details;
};

/// For programs.
struct CaseCounts {
  std::size_t count = 0;
  std::size_t passed = 0;
  std::size_t voided = 0;
  std::map<Verdict, std::size_t> failed;
  /// The stored failures that still stand.
  std::vector<CaseDetail> failures;
  std::optional<CaseDetail> smallest;
};

/// A group that earns all its marks by follow-through has passed.
enum class GroupOutcome { passed, failed, unjudged, withheld };

struct GroupFeedback {
  /// Empty for the only group of a question.
  std::string name;
  GroupOutcome outcome = GroupOutcome::passed;
  Marks marks;
  bool hidden = false;
  /// "1 of 2 marks"
  std::string tally;
  /// "hidden", "3 of 6 cases passed"
  std::vector<std::string> facts;
  /// A few words on why it did not pass: "wrong answer".
  std::string summary;
  /// Absent if they are concealed or withheld.
  std::optional<CaseCounts> cases;

  /// Its own, without those of the question's `causes`.
  std::vector<Failure> failures;
  /// The first few of the rest.
  std::vector<OtherFailure> others;
  /// Sentences that count the rest, and the cases that were not run or judged.
  std::vector<std::string> remarks;
  /// Empty unless it failed.
  std::string hint;
  /// Whether one of the question's `causes` failed any of its cases.
  bool shares_cause = false;
  /// A line of the solution that is to blame, or 0.
  int line = 0;

  [[nodiscard]] bool has_own_failures() const { return !failures.empty() || !remarks.empty(); }
};

struct CriterionFeedback {
  std::string name;
  Marks marks;
  /// "1 of 2 marks"
  std::string tally;
  std::vector<std::string> comments;
};

/// What an examiner wrote about the source.
struct SourceComment {
  /// 0 if it is about the whole solution.
  int line = 0;
  /// That line.
  std::string code;
  std::string text;
  /// "0.5 marks off clarity", or "".
  std::string cost;
  /// If the exam has several files: the path of that which has the line.
  std::string file;
};

struct QuestionFeedback {
  std::string id;
  std::string title;
  /// "Question 2, median"
  std::string name;
  Marks marks;
  /// "3 of 5 marks (automatic mark: 2)"
  std::string tally;
  /// Whether one of its groups did.
  bool failed = false;
  std::vector<Cause> causes;
  /// Whether the causes account for all that is known of its failures, so that a list of its groups would add nothing,
  /// and their hints would mislead.
  bool causes_say_it_all = false;
  std::vector<GroupFeedback> groups;
  /// Both only if a case failed, though follow-through may have made up for that.
  std::optional<Diagnosis> diagnosis;
  std::vector<std::string> follow_through;
  bool by_hand = false;
  /// Empty while it awaits its marks.
  std::vector<CriterionFeedback> rubric;
  /// The path of the file whose lines its failures name.
  std::string file;
  /// If the exam has several files: its name for that one.
  std::string exam_file;
};

struct Penalty {
  /// As in marks.csv.
  std::string id;
  std::string name;
  /// What it really took, which may be nothing.
  Fraction marks;
  /// What it takes from the automatic mark.
  Fraction automatic;
};

struct BuildFeedback {
  bool compiled = true;
  /// "lists.c does not compile". Empty if there is nothing to say.
  std::string heading;
  std::vector<BuildProblem> problems;
};

struct FileFeedback {
  /// Empty in an exam of one file.
  std::string exam_file;
  Status status = Status::marked;
  std::string language;
  /// Within the student's work. Empty if it was not found.
  std::string path;
  std::string source;
  BuildFeedback build;
};

struct Feedback {
  std::string exam_title;
  Student student;
  Status status = Status::not_marked;
  /// Why there is no mark, in full. `tally` leaves out what only the examiner can act on.
  std::string reason;
  /// One for each of the exam's, even if it was not found.
  std::vector<FileFeedback> files;
  std::vector<std::string> flags;
  std::vector<std::string> notes;

  /// Unless the student is marked or awaiting, only those of any files that could be marked.
  std::vector<QuestionFeedback> questions;
  std::vector<SourceComment> comments;
  std::optional<OwnCases> own_cases;
  /// A sentence for each adjustment and lateness.
  std::vector<std::string> explanations;
  std::vector<Penalty> penalties;
  /// What the exam's cap took, which is no penalty.
  Penalty cap;
  Marks marks;
  /// "Total", "Awaiting", "Nothing to mark" or "Not marked"; and then "3 of 5 marks", or why.
  std::string standing;
  std::string tally;
  /// Sentences on what the total does not say.
  std::vector<std::string> caveats;

  /// The first that was found, or else the first.
  [[nodiscard]] const FileFeedback& main_file() const;
  [[nodiscard]] bool compiled() const;
  /// "lists.c", "stack.c and keypad.py", or "".
  [[nodiscard]] std::string paths() const;
};

/// For files and programs. These never change.
inline const char* outcome_id(GroupOutcome outcome) {
  return std::array{"passed", "failed", "unjudged", "withheld"}.at(static_cast<std::size_t>(outcome));
}

}  // namespace tickmark
