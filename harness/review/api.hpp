// What the page asks for, and what it may change. These throw InputError or Objection at a request that is refused.
#pragma once

#include "report/json_text.hpp"
#include "review/desk.hpp"

namespace tickmark {

/// How one question of one student stands for the desk's marker.
struct HandProgress {
  /// "todo", "done", "disputed", or "other" if it is somebody else's to mark.
  const char* state = "todo";
  /// Whether other markers' marks and comments are kept from them, because they have yet to give their own.
  bool blind = false;
  /// Whether they are its second marker, and so may not ask to see those.
  bool must_stay_blind = false;
};
HandProgress hand_progress(const Desk& desk, const StudentResult& result, const QuestionOutline& question);

/// The exam, and a row for each student.
Json class_json(const Desk& desk);
/// The state of each question that is marked by hand.
Json states_json(const Desk& desk, const StudentResult& result);
/// Everything about one student. With `reveal`, that includes what other markers gave, where it may.
Json student_json(const Desk& desk, const StudentResult& result, bool reveal);
/// The comments that can be used again, the commonest first.
Json comments_json(const Desk& desk);
Json comment_json(const Desk& desk, const HandEntry& comment);
/// "To look at": groups of students, each with its reason.
Json attention_json(Desk& desk);

/// Makes the change called `name`, and returns once it is on the disk. Gives a sentence on what it did, or "".
std::string make_change(Desk& desk, const std::string& name, const Json& change);

}  // namespace tickmark
