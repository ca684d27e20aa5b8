// The one model that every format renders, so that no two can disagree on a mark.
#pragma once

#include <vector>

#include "results/folder.hpp"
#include "scoring/score.hpp"

namespace tickmark {

struct MarkedStudent {
  StudentResult result;
  Score score;
};

struct Gradebook {
  RunRecord run;
  /// Sorted bytewise by id.
  std::vector<MarkedStudent> students;
};

/// Reads and scores the whole folder. Throws InputError if its marking is unfinished, or a file in it is damaged.
Gradebook load_gradebook(const ResultsFolder& folder);

/// Takes out what students may not see: the calls, verdicts, values and output of hidden groups. Marks, hints and
/// diagnoses stay. A renderer shows whatever it is given, so a hidden group is then one with no calls or verdicts.
ExamOutline without_hidden_cases(ExamOutline exam);
MarkedStudent without_hidden_cases(MarkedStudent student, const ExamOutline& exam);

}  // namespace tickmark
