#include "feedback/gradebook.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/interrupt.hpp"
#include "feedback/mark_again.hpp"
#include "results/hand_file.hpp"
#include "scoring/review.hpp"

namespace tickmark {

const MarkedStudent* Gradebook::find(const std::string& id) const {
  const auto found = std::ranges::lower_bound(
      students, id, {}, [](const MarkedStudent& student) -> const std::string& { return student.result.student.id; });
  return found != students.end() && found->result.student.id == id ? &*found : nullptr;
}

Gradebook load_gradebook(const ResultsFolder& folder) {
  const auto unfinished = [&](std::string_view cause) {
    return InputError(fmt::format("{}: {}; run \"tickmark mark\" again to finish", folder.path().native(), cause));
  };
  std::optional<RunRecord> run = folder.load_run();
  if (!run || !run->complete) throw unfinished("its marking is unfinished");
  const Adjustments adjustments = read_adjustments(folder.adjustments_path());
  Gradebook gradebook{std::move(*run)};
  gradebook.history = AdjustmentHistory(folder);
  gradebook.hand = read_hand_marks(folder);
  std::ranges::sort(gradebook.run.student_ids);
  gradebook.students.reserve(gradebook.run.student_ids.size());
  for (const std::string& id : gradebook.run.student_ids) {
    check_interrupt();
    std::optional<StudentResult> result = folder.load_student(id);
    if (!result) throw unfinished(fmt::format("the result of \"{}\" is absent", id));
    gradebook.students.push_back({std::move(*result)});
  }
  score_gradebook(gradebook, adjustments);
  return gradebook;
}

void score_gradebook(Gradebook& gradebook, const Adjustments& adjustments) {
  for (MarkedStudent& student : gradebook.students) {
    student.score = score_student(gradebook.run.exam, student.result, adjustments, gradebook.hand);
  }
  gradebook.adjustments = adjustments;
  gradebook.warnings = hand_mark_warnings(gradebook.hand, gradebook.run);
  gradebook.voids.clear();
  if (const RunRecord& run = gradebook.run; run.shard_count > 1) {
    gradebook.warnings.push_back(
        fmt::format("these results are only shard {}/{} of the cohort; \"tickmark merge\" joins the shards",
                    run.shard_index, run.shard_count));
  }
  for (const Adjustment& adjustment : adjustments) {
    const MarkedStudent* student = gradebook.find(adjustment.student);
    const bool in_another_shard = student == nullptr && !adjustment.student.empty() && gradebook.run.shard_count > 1;
    if (in_another_shard) continue;
    const auto objection = objection_to(adjustment, gradebook.run, student == nullptr ? nullptr : &student->result);
    if (objection) gradebook.warnings.push_back(adjustment.place + ": " + objection->text());
    if (!objection && adjustment.action == Adjustment::Action::void_case) gradebook.voids.push_back(adjustment);
  }
  gradebook.urgent = reasons_to_mark_again(gradebook, adjustments);
  std::ranges::move(gradebook.history.losses(adjustments), std::back_inserter(gradebook.urgent));
  for (const MarkedStudent& student : gradebook.students) {
    if (!student.result.altered) continue;
    gradebook.urgent.push_back(
        fmt::format("the stored result of \"{}\" has changed since it was written; run \"tickmark mark\" again",
                    student.result.student.id));
  }
  std::ranges::copy(gradebook.urgent, std::back_inserter(gradebook.warnings));
}

Gradebook only_student(Gradebook gradebook, const std::string& id) {
  const MarkedStudent* student = gradebook.find(id);
  if (student == nullptr) throw InputError(unknown_student(id, gradebook.run).text());
  gradebook.run.warnings.clear();
  gradebook.run.student_ids = {id};
  std::erase_if(gradebook.adjustments,
                [&](const Adjustment& one) { return !one.student.empty() && one.student != id; });
  return {.run = std::move(gradebook.run), .students = {*student}, .adjustments = std::move(gradebook.adjustments)};
}

}  // namespace tickmark
