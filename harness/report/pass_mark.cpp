#include "report/pass_mark.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "feedback/automatic_part.hpp"

namespace tickmark {

Deduction parse_pass_mark(std::string_view text) {
  const bool percent = text.ends_with('%');
  const auto amount = Fraction::parse(trim(text.substr(0, text.size() - (percent ? 1 : 0))));
  if (amount && *amount >= 0) return {*amount, percent};
  throw InputError(fmt::format("--min-mark must be like 8, 7.5 or 40%, but is \"{}\"", text));
}

bool everyone_reaches(const Gradebook& gradebook, const Deduction& pass_mark) {
  if (gradebook.run.exam.has_hand_marks()) return everyone_reaches(automatic_part(gradebook), pass_mark);
  const Fraction least = pass_mark.marks(available_marks(gradebook.run.exam));
  return std::ranges::all_of(gradebook.students, [&](const MarkedStudent& student) {
    return student.result.status == Status::marked && student.score.total + student.score.unjudged >= least;
  });
}

}  // namespace tickmark
