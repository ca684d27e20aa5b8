// What a run of marking was, apart from any student.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "exam/rules.hpp"

namespace tickmark {

struct CaseOutline {
  /// What a void names. It is the same in every release.
  std::string id;
  /// As the examiner would write it, on one line. A long one is cut, and ends in "...".
  std::string text;
  /// The name of what it examines.
  std::string subject;
};

struct GroupOutline {
  /// Empty for a question that has only `cases`.
  std::string name;
  std::string hint;
  Fraction marks;
  Scoring scoring = Scoring::each;
  bool hidden = false;
  /// A kit's stand-in for a hidden group: it has no cases, and its marks cannot be earned there.
  bool withheld = false;
  /// Whether it has generated cases, in which event feedback shows one failure, the smallest.
  bool generated = false;
  std::vector<CaseOutline> cases;

  [[nodiscard]] bool has_case(std::string_view id) const { return std::ranges::count(cases, id, &CaseOutline::id) > 0; }
};

struct QuestionOutline {
  std::string id;
  std::string title;
  Fraction marks;
  std::vector<GroupOutline> groups;
  /// In place of groups.
  std::vector<Criterion> rubric;
  /// In an exam of several files: the one that answers it, if any one does.
  std::string file;

  [[nodiscard]] bool is_by_hand() const { return !rubric.empty(); }
};

/// The exam without its answers: all that scoring and reports need.
struct ExamOutline {
  std::string title;
  /// The sum of the questions', or the cap if that is less.
  Fraction marks;
  int decimals = 2;
  Penalties penalties;
  std::vector<QuestionOutline> questions;
  std::optional<Fraction> cap;
  /// The worth of the questions marked by hand, where those have been left out of this outline. It is never stored.
  Fraction left_to_a_person;
  /// The share of recovered marks that is given, if the exam gives any.
  std::optional<Fraction> follow_through;
  /// Whether it has rules on method, and so may have the verdict `rule_broken`.
  bool has_rules = false;

  [[nodiscard]] Fraction capped(const Fraction& sum) const { return cap ? std::min(sum, *cap) : sum; }
  [[nodiscard]] bool has_hand_marks() const { return std::ranges::any_of(questions, &QuestionOutline::is_by_hand); }

  /// In the order of the questions. An exam of one file has none here.
  [[nodiscard]] std::vector<std::string> files() const {
    std::vector<std::string> names;
    for (const QuestionOutline& question : questions) {
      if (!question.file.empty() && std::ranges::count(names, question.file) == 0) names.push_back(question.file);
    }
    return names;
  }

  /// Null if there is no such question.
  [[nodiscard]] const QuestionOutline* find_question(std::string_view id) const {
    for (const QuestionOutline& question : questions) {
      if (question.id == id) return &question;
    }
    return nullptr;
  }
};

struct RunRecord {
  std::string harness_version;
  std::string spec_sha256;
  std::string reference_sha256;
  std::string seed;
  ExamOutline exam;
  /// Whether students are shown the inputs and values of hidden groups.
  bool reveal = false;
  /// "folder", "moodle", "canvas", "blackboard", "brightspace", "gradescope" or "github-classroom".
  std::string course_system;
  /// About the cohort as a whole, such as entries that belong to nobody.
  std::vector<std::string> warnings;
  /// Everyone whom this folder covers, sorted bytewise.
  std::vector<std::string> student_ids;
  /// This folder covers share `shard_index` (from 1) of `shard_count`.
  int shard_index = 1;
  int shard_count = 1;
  /// The hash of all the cohort's ids; in a shard, of everyone's work too, so shards of one cohort share it.
  std::string cohort_sha256;
  /// False from when marking begins until every student has a result for this exam.
  bool complete = false;
  /// Whether examiners have entered anything by hand. The folder sets this as it stores the run, to choose the format.
  bool has_hand_entries = false;
};

}  // namespace tickmark
