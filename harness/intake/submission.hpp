// Finds the file to mark in a student's work, or each of several.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "intake/cohort.hpp"

namespace tickmark {

inline constexpr const char* kOwnCasesFile = "my-cases.yaml";

struct Submission {
  enum class State {
    found,
    /// Nothing was handed in, or nothing that could be the solution.
    missing,
    /// Two equally good candidates, or work that cannot be read: a person must decide.
    undecided,
  };

  State state = State::missing;
  /// Why, unless found.
  std::string reason;
  /// What a person can do about it, or "". It is the examiner's remedy, which a command may replace with its own.
  std::string remedy;

  /// Whether the work is a lone source file, or has a file with a wanted name or one like it, whatever the state.
  /// A cohort in which this is true of nobody is probably for another exam.
  bool name_matched = false;

  std::string language;
  /// Named by its path within the work. The bytes are as handed in.
  SourceFile solution;
  /// Files that it may include, import or open, sorted. Each is named from the solution's folder, so one outside that
  /// starts with "../". A literate solution is among them too, since only its name shows that it is one.
  SourceFiles companions;
  /// The bytes of the student's own cases, or why they could not be read.
  std::optional<std::string> own_cases;
  std::string own_cases_problem;

  /// The work's own, and each guess made here.
  std::vector<std::string> notes;
  std::vector<std::string> flags;

  /// If several files are wanted: one for each, with no notes, flags or own cases, and then the whole has no solution
  /// of its own. It is `undecided` if any of these is, and otherwise `missing` only if all are.
  std::vector<Submission> parts;
  /// In one of those: the exam's name for it.
  std::string exam_file;

  /// Its parts, or else itself.
  [[nodiscard]] std::span<const Submission> each_file() const { return parts.empty() ? std::span(this, 1) : parts; }

  [[nodiscard]] std::string reason_and_remedy() const { return remedy.empty() ? reason : reason + "; " + remedy; }
};

/// `chosen` is the examiner's choice of file, as chosen_file gives it, or "". Links are never followed out of the
/// work, and no file at or under any of `ignored` is a candidate. Safe to call from several threads. Whatever the work
/// holds is a result, not an exception.
Submission find_submission(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen = "",
                           const std::vector<fs::path>& ignored = {});

}  // namespace tickmark
