// A spec as typed data. docs/spec.md describes each key.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/diagnostics.hpp"
#include "base/files.hpp"
#include "cases/case_set.hpp"
#include "exam/interface.hpp"
#include "exam/rules.hpp"
#include "generate/grammar.hpp"

namespace tickmark {

/// The newest.
inline constexpr int kSpecFormat = 2;
inline constexpr std::size_t kMostCases = 100'000;

struct Group {
  Location place;
  std::string name;
  std::string hint;
  Fraction marks;
  bool hidden = false;
  /// A kit's stand-in for a hidden group: it has marks but no cases.
  bool withheld = false;
  /// In a kit: its listed cases were generated, so only the smallest failure is shown.
  bool drawn = false;
  Scoring scoring = Scoring::each;
  /// Null for a group that a kit is about to withhold.
  std::shared_ptr<const CaseSet> cases;

  /// Whether its inputs are generated, or were before a kit listed them.
  [[nodiscard]] bool is_generated() const { return drawn || (cases && cases->is_generated()); }
};

struct Question {
  Location place;
  std::string id;
  std::string title;
  Fraction marks;
  std::vector<Group> groups;
  /// In place of groups, if a person marks it.
  std::vector<Criterion> rubric;
  /// The solution's file that answers it. Empty only if a person marks it, and the spec names no file for it.
  std::string file;
};

/// A solution that the examiner supplies.
struct ExaminerSolution {
  /// Of the key that names it.
  Location place;
  /// As it can be opened from the working folder.
  std::string path;
  std::string content;
  /// Headers and modules beside it.
  SourceFiles companions;
  /// A language's id or kReadyPlugin, which read_spec finds from the path.
  std::string language;
};

struct Mistake {
  Location place;
  std::string name;
  std::string advice;
  /// The questions in which it shows; every question if the spec names none.
  std::vector<std::string> questions;
  bool names_questions = false;
  /// The total that it should earn.
  std::optional<Fraction> marks;
  /// The changed reference, or the sample.
  std::optional<ExaminerSolution> solution;
  /// In a kit, in place of a solution: by question, the fingerprint of its answers.
  std::map<std::string, std::string> fingerprints;
};

struct Sample {
  Location place;
  /// Its student id in the samples' folder.
  std::string id;
  Fraction total;
  /// By question, where the spec states those too.
  std::map<std::string, Fraction> questions;
};

/// A change to one line of the reference that no permitted input can reveal. Both lines are trimmed.
struct EquivalentMutant {
  Location place;
  std::string line;
  std::string becomes;
  std::string reason;
};

struct Exam {
  /// The spec file, as the user named it.
  std::string path;
  Interface interface;
  /// The most that running a solution can earn: the marks of the automatic questions, up to the cap.
  Fraction marks;
  std::optional<Fraction> cap;
  /// Decimal places in displayed marks.
  int decimals = 2;
  std::string seed = "0";
  Limits limits;
  Penalties penalties;
  /// Whether a memory error fails a C or C++ case that returned the right value.
  bool memory_errors_fail = false;
  /// Whether a leak is one of those errors.
  bool leaks_fail = false;
  /// The share that a question gains of what its cases recover with stand-ins. It is 0 if no function uses another.
  /// In a kit it is what the real marking gives.
  Fraction follow_through;
  /// Whether the spec has the key "strings".
  bool states_strings = false;
  /// Absent in a kit, where every case states its value. If there are `parts`, it is that of the first which has one.
  std::optional<ExaminerSolution> reference;
  std::optional<SourceFile> paper;
  /// Empty if the generators are too faulty to run.
  Grammar grammar;
  std::vector<Question> questions;
  std::vector<Mistake> mistakes;
  /// As it can be opened from the working folder. Only `verify` needs it to exist.
  std::string samples_folder;
  std::vector<Sample> samples;
  std::vector<EquivalentMutant> equivalent_mutants;
  /// The spec and then every file that it names, as they were read. Names are relative to the nearest folder that
  /// holds them all, so that a copy works as the original did.
  SourceFiles files;
  /// If students hand in several files: the exam as it bears on each, in the order of the questions. A part has only
  /// that file's functions, questions and reference, and takes its mistakes from the whole. Its cases are the whole
  /// exam's, and are made from that.
  std::vector<Exam> parts;

  /// Whether any question runs the solution. A part need not, if a person marks all of its questions.
  [[nodiscard]] bool is_run() const {
    return std::ranges::any_of(questions, [](const Question& question) { return question.rubric.empty(); });
  }

  /// Its parts, or else itself.
  [[nodiscard]] std::span<const Exam> each_file() const { return parts.empty() ? std::span(this, 1) : parts; }
};

/// The spec and the reference, which are never anyone's submission.
inline std::vector<fs::path> examiners_files(const Exam& exam) {
  std::vector<fs::path> files{exam.path};
  for (const Exam& part : exam.each_file()) {
    if (part.reference) files.emplace_back(part.reference->path);
  }
  return files;
}

}  // namespace tickmark
