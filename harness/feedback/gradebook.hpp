// A class with its scores. Every report starts from one, so that no two can disagree on a mark.
#pragma once

#include <vector>

#include "results/folder.hpp"
#include "results/history.hpp"
#include "scoring/score.hpp"

namespace tickmark {

struct MarkedStudent {
  StudentResult result;
  Score score;

  /// As reports give it. Only a student who is `marked` has a total.
  [[nodiscard]] Status status() const { return status_of(result, score); }
};

struct Gradebook {
  RunRecord run;
  /// Sorted bytewise by id.
  std::vector<MarkedStudent> students;
  /// For the examiner: one sentence for each adjustment that does not fit, such as one for an unknown student.
  /// publish() does not print them, so a command must.
  std::vector<std::string> warnings;
  /// Those of the warnings which say that marks may be wrong until the examiner acts.
  std::vector<std::string> urgent;
  /// The voids that name a case of the exam. One whose case is concealed has no `case_id`.
  Adjustments voids;
  AdjustmentHistory history;
  /// What the scores were made from.
  Adjustments adjustments;
  HandMarks hand;

  /// Null if there is no such student.
  [[nodiscard]] const MarkedStudent* find(const std::string& id) const;
};

/// Reads and scores the whole folder. Throws InputError if its marking is unfinished, or a file in it is damaged.
Gradebook load_gradebook(const ResultsFolder& folder);

/// Works out every score and warning afresh, from these and the gradebook's hand marks.
void score_gradebook(Gradebook& gradebook, const Adjustments& adjustments);

/// The same exam with one student, and nothing about anyone else. Throws InputError if there is no such student.
Gradebook only_student(Gradebook gradebook, const std::string& id);

}  // namespace tickmark
