// What marking found for one student: verdicts, not marks. scoring/ turns them into marks.
// Any text here may hold a student's bytes, unescaped and perhaps not UTF-8.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "results/student.hpp"
#include "results/verdict.hpp"

namespace tickmark {

/// One case in full.
struct CaseDetail {
  static constexpr std::size_t kNoPlace = std::string::npos;

  /// Its position in the group; for a shrunk input, that of the case which it came from.
  std::size_t index = 0;
  Verdict verdict = Verdict::passed;
  std::string call;
  /// In notation, or "error". A very long value is cut round the difference, with "..." at each cut.
  std::string expected;
  /// In notation; empty if the call gave no value.
  std::string returned;
  /// Where the two texts first differ.
  std::size_t expected_offset = kNoPlace;
  std::size_t returned_offset = kNoPlace;
  /// What differs, the exception's message, the signal, the limit or the forbidden action. May be several lines.
  std::string detail;
  /// The start of what it printed.
  std::string output;
  /// A line of the solution that is to blame, or 0.
  int line = 0;
  /// A line for each named value in the call: "t1 = Node Leaf 3 Leaf".
  std::string definitions;
  /// Only for a run of a program: its name and arguments, and its standard input. `call` then has both on one line,
  /// `definitions` has its files, `expected` and `returned` are from its standard output, and `output` is its errors.
  std::string command;
  std::string input;
  /// Only for a case of several steps: the function at fault, which need not be its subject.
  std::string blamed;
};

struct GroupResult {
  /// One for each of the outline's cases.
  std::vector<Verdict> verdicts;
  /// The first few failures, in order. None has the verdict `not_run`.
  std::vector<CaseDetail> failures;
  /// In a generated group: the smallest failing input found, which need not be one of its cases.
  std::optional<CaseDetail> smallest;
  /// All that is kept of the run with stand-ins: the positions, in order, of the cases that passed only then, and of
  /// those that had passed and then gave a wrong answer.
  std::vector<std::size_t> recovered;
  std::vector<std::size_t> relapsed;
};

/// A function that passes more of a question's cases once the reference stands in for some of its helpers.
struct Recovery {
  std::string function;
  std::vector<std::string> helpers;
  /// Whether it then passes them all.
  bool is_complete = false;
};

struct Diagnosis {
  std::string name;
  std::string advice;
};

struct QuestionResult {
  std::string id;
  /// Covers the question's cases and rules: while it is unchanged, so is this result.
  std::string digest;
  /// The hash of all the student's answers to it. Students who share it fail identically.
  std::string fingerprint;
  /// One for each of the outline's groups.
  std::vector<GroupResult> groups;
  std::optional<Diagnosis> diagnosis;
  /// Where stand-ins did not settle it, sentences such as "evens fails together with isEven, which it uses".
  std::vector<std::string> follow_through;
  /// Whether a passing case used over half of a limit.
  bool near_limit = false;
  /// What confinement refused: any misbehaviour, and anything else that came before a failure.
  std::vector<std::string> refused;
  /// The functions that its cases needed and the solution lacks. A stub is not among them.
  std::vector<std::string> absent;
  /// The functions that gave right values in cases which failed at a later step.
  std::vector<std::string> proven;
  std::vector<Recovery> recoveries;
  /// If a function here fails together with one that it uses: covers the rules for stand-ins, and their answers.
  std::string stand_ins_digest;
};

/// A compiler's complaint, or a definition left out because of one.
struct BuildProblem {
  /// Of the solution, or 0.
  int line = 0;
  /// The definition that was set aside for it, if any.
  std::string set_aside;
  /// The compiler's words, naming the student's own file and line. May be several lines.
  std::string message;
};

struct OwnCases {
  /// Why the student's file of cases, or part of it, could not be used.
  std::string problem;
  /// Passes too. One that states no value has an empty `expected`.
  std::vector<CaseDetail> cases;
};

/// A stored result is never `awaiting`: scoring finds that a marked student still lacks marks given by hand.
enum class Status { marked, missing, not_marked, awaiting };

/// Whether there are verdicts, and so automatic marks.
constexpr bool was_run(Status status) { return status == Status::marked || status == Status::awaiting; }

/// As in marks.csv. These never change.
constexpr const char* status_id(Status status) {
  if (status == Status::marked) return "marked";
  if (status == Status::awaiting) return "awaiting";
  return status == Status::missing ? "missing" : "not-marked";
}

struct StudentResult {
  Student student;
  Status status = Status::not_marked;
  /// Why, unless the status is `marked`.
  std::string reason;
  /// What the student is told in place of a `reason` that is meant for the examiner, or "".
  std::string reason_for_student;
  /// Whether the cohort held nothing of theirs, and only the roster names them.
  bool only_on_roster = false;
  /// Set while they are not in the cohort: the digest of the exam under which this result was made.
  std::string kept_from;
  /// Whether the stored file was changed after it was written. This is found on reading, and is never stored.
  bool altered = false;

  /// A language's id, or "plugin".
  std::string language;
  /// The solution's path within the student's work.
  std::string file;
  /// Its text; empty for a plugin.
  std::string source;
  std::string submission_sha256;
  std::string toolchain;
  std::string harness_version;
  /// Covers all that decides verdicts, apart from the questions themselves.
  std::string build_digest;
  /// The layers of confinement that were in force.
  std::vector<std::string> confinement;

  /// False if the file as handed in does not compile, even where parts of it were then marked.
  bool compiled = true;
  /// Whether the solution is the examiner's starter, unchanged.
  bool is_starter = false;
  std::vector<BuildProblem> build_problems;
  /// Sentences for the student and the examiner: guesses and changes made on the way. None names another student.
  std::vector<std::string> notes;
  /// From `flag`. Scoring adds its own to these.
  std::vector<std::string> flags;

  /// One for each of the outline's questions, if the status is `marked`.
  std::vector<QuestionResult> questions;
  std::optional<OwnCases> own_cases;

  /// In an exam of several files: how each fared, with only the ids of its questions, which are all above. `language`,
  /// `file` and `toolchain` are then those of the first that was found, and `source` is all their texts, one after
  /// another.
  std::vector<StudentResult> files;
  /// In one of those: the exam's name for it.
  std::string exam_file;

  /// Does nothing if it has that flag already.
  void add_flag(std::string_view word) {
    if (std::ranges::count(flags, word) == 0) flags.emplace_back(word);
  }

  /// Null if it has no such one among `files`.
  [[nodiscard]] const StudentResult* find_file(std::string_view name) const {
    const auto found = std::ranges::find(files, name, &StudentResult::exam_file);
    return found == files.end() ? nullptr : &*found;
  }

  /// Its files, or else itself.
  [[nodiscard]] std::span<const StudentResult> each_file() const { return files.empty() ? std::span(this, 1) : files; }
};

}  // namespace tickmark
