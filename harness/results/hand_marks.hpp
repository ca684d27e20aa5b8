// What examiners have entered by hand: marks, comments and notes. hand_file.hpp stores them.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "base/fraction.hpp"
#include "base/timestamp.hpp"
#include "results/result.hpp"

namespace tickmark {

/// One thing that a marker did. It replaces any earlier entry about the same thing.
struct HandEntry {
  enum class Kind {
    mark,            ///< `who` gives `marks` for a criterion, perhaps with `text` for the student.
    settlement,      ///< The criterion's mark is `marks`, whatever its markers gave.
    comment,         ///< The comment called `id` says `text`, and takes `marks` off a criterion if it names one.
    placing,         ///< `who` puts the comment `id` at `line` of the student's source, or on all of it if that is 0.
    note,            ///< `who` writes `text` about the student, for examiners only.
    seen,            ///< The student has been looked at for the reason `id`.
    second_marking,  ///< `who` is a second marker, of `sample` or, if that is empty, of everyone.
  };

  Kind kind = Kind::mark;
  std::string student;
  std::string question;
  std::string criterion;
  Fraction marks;
  std::string text;
  std::string id;
  int line = 0;
  std::set<std::string> sample;
  /// It only removes the earlier entry.
  bool withdrawn = false;
  /// The `work_digest` of what the marker saw.
  std::string work;

  std::string who;
  Timestamp when = 0;
  /// Where it was read from, as "file:line", for messages.
  std::string place;
};

/// Changes when a student's solution does, but not with its line ends or encoding.
std::string work_digest(const StudentResult& result);

/// The entries that still stand.
class HandMarks {
 public:
  /// A mark that is new or different also ends any settlement of its criterion.
  void apply(HandEntry entry);

  /// In the order in which they were first made.
  [[nodiscard]] const std::vector<HandEntry>& of(const std::string& student) const;
  [[nodiscard]] const std::map<std::string, std::vector<HandEntry>>& by_student() const { return by_student_; }
  /// By id.
  [[nodiscard]] const std::map<std::string, HandEntry>& comments() const { return comments_; }
  /// Null if there is no such comment.
  [[nodiscard]] const HandEntry* comment(const std::string& id) const;
  /// The number of places at which a comment stands.
  [[nodiscard]] int uses(const std::string& id) const;

  [[nodiscard]] bool is_second_marker(const std::string& who) const { return second_markers_.contains(who); }
  [[nodiscard]] bool is_second_marker_of(const std::string& who, const std::string& student) const;
  [[nodiscard]] bool needs_two_markers(const std::string& student) const;

  /// Sentences about lines of the file that were passed over.
  std::vector<std::string> warnings;

 private:
  std::map<std::string, std::vector<HandEntry>> by_student_;
  std::map<std::string, HandEntry> comments_;
  std::map<std::string, int> uses_;
  std::map<std::string, HandEntry> second_markers_;
};

}  // namespace tickmark
