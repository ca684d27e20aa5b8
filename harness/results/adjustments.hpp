// The examiner's decisions, kept in a YAML file that people may read and edit, and that marking never writes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "base/fraction.hpp"
#include "base/timestamp.hpp"

namespace tickmark {

struct Adjustment {
  enum class Action {
    set,             ///< The question's mark becomes `marks`.
    add,             ///< `marks`, perhaps negative, is added to the question's.
    penalty,         ///< `marks` comes off the total.
    extension,       ///< The student's deadline becomes `deadline`.
    file,            ///< `file` is the solution to mark.
    void_case,       ///< Everyone is credited for the case of `question` whose id is `case_id`.
    follow_through,  ///< `marks` is the share of recovered marks that is given in `question`, or else in every one.
  };

  Action action = Action::set;
  std::string student;
  std::string question;
  Fraction marks;
  /// The question's automatic mark when this was decided.
  std::optional<Fraction> automatic;
  Timestamp deadline = 0;
  /// The deadline gave no offset and was read as UTC. It is meant in the zone of the exam's deadline.
  bool deadline_in_local_time = false;
  /// The name of that zone, if the entry was written by hand and gives one.
  std::string deadline_zone;
  std::string file;
  std::string case_id;

  std::string who;
  Timestamp when = 0;
  std::string why;
  /// Where it was read from, as "file:line", for messages.
  std::string place;
  /// It is for the whole class, and names no student.
  bool everyone = false;
};

/// The word for each action in the file, on the command line and in a sheet, in the order of the enumeration.
inline const std::vector<std::string> kActionWords = {"set",  "add",  "penalty",       "extension",
                                                      "file", "void", "follow_through"};

inline const std::string& action_word(Adjustment::Action action) {
  return kActionWords.at(static_cast<std::size_t>(action));
}
inline bool names_a_student(Adjustment::Action action) { return action != Adjustment::Action::void_case; }
inline bool names_a_question(Adjustment::Action action) {
  return action == Adjustment::Action::set || action == Adjustment::Action::add || !names_a_student(action);
}
inline bool may_name_a_question(Adjustment::Action action) {
  return names_a_question(action) || action == Adjustment::Action::follow_through;
}

/// In the order made; where two conflict, the later holds.
using Adjustments = std::vector<Adjustment>;

/// An absent file holds none. Throws LocatedError with every fault.
Adjustments read_adjustments(const fs::path& path);

/// Adds to the end of the file, atomically, keeping the text and comments that it has.
void append_adjustments(const fs::path& path, const Adjustments& added);

/// An extension's time, with a zone only if it has one.
std::string deadline_text(const Adjustment& extension);

/// The file that the examiner named for this student, or "". In an exam of several files, each choice has a line.
std::string chosen_file(const Adjustments& adjustments, const std::string& student);

/// In a choice such as "calc.py as keypad": the exam's file that it is for. "" if it names none.
std::string_view chosen_as(std::string_view choice);
/// The rest of it.
std::string_view chosen_path(std::string_view choice);
/// The last of `adjustments` that chooses the same file of the exam for the same student as `choice` does, or null.
const Adjustment* latest_choice(const Adjustments& adjustments, const Adjustment& choice);
/// Whether `choice` is a choice of file that no later one of `adjustments` replaces.
bool is_chosen_file(const Adjustments& adjustments, const Adjustment& choice);

bool is_voided(const Adjustments& adjustments, const std::string& question, const std::string& case_id);

}  // namespace tickmark
