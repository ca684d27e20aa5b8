// The one decision of what students may not see: the cases, verdicts, values and output of hidden groups. Marks, hints
// and diagnoses stay.
#pragma once

#include "feedback/gradebook.hpp"

namespace tickmark {

enum class HiddenCases { concealed, shown };

/// As the examiner chose for the students of this run.
inline HiddenCases for_students(const RunRecord& run) {
  return run.reveal ? HiddenCases::shown : HiddenCases::concealed;
}

/// Leaves each hidden group with its marks and no verdicts.
MarkedStudent without_hidden_cases(MarkedStudent student, const ExamOutline& exam);
/// That for everyone. The outline loses the hidden cases too, and the seed from which they could be made again.
Gradebook without_hidden_cases(Gradebook gradebook);

}  // namespace tickmark
