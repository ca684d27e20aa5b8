#include <fmt/format.h>

#include <algorithm>

#include "base/scratch.hpp"
#include "base/text.hpp"
#include "courses/registry.hpp"
#include "setup/wanted.hpp"
#include "verify/checks.hpp"

namespace tickmark {
namespace {

void compare_marks(const Testbed& testbed, const Sample& sample, const Marked& marked, Section& section) {
  std::vector<std::string> differences;
  const auto compare = [&](const Fraction& stated, const Fraction& earned, const Fraction& full,
                           const std::string& where) {
    if (testbed.agrees(stated, earned, full)) return;
    differences.push_back(
        fmt::format("{} {}, not {}", testbed.shown(earned, full), where, stated.decimal(testbed.exam.decimals + 2)));
  };
  compare(sample.total, marked.score.total, testbed.exam.marks, "in all");
  for (std::size_t q = 0; q < testbed.exam.questions.size(); ++q) {
    const Question& question = testbed.exam.questions[q];
    if (const auto stated = sample.questions.find(question.id); stated != sample.questions.end())
      compare(stated->second, marked.score.questions[q].final, question.marks, "in question " + question.id);
  }
  if (differences.empty()) return;
  section.fault(sample.place, fmt::format("{} earns {}{}", sample.id, join(differences, "; "),
                                          marked.score.total < sample.total ? first_failure(marked.result) : ""));
}

std::optional<RightSample> check_sample(const Testbed& testbed, const Sample& sample, const Cohort& cohort,
                                        Section& section) {
  const Exam& exam = testbed.exam;
  const auto work = std::ranges::find(cohort.students, sample.id, [](const Work& one) { return one.student.id; });
  if (work == cohort.students.end()) {
    section.fault(sample.place, fmt::format("there is no sample {} in {}", sample.id, exam.samples_folder));
    return std::nullopt;
  }
  Submission submission = find_submission(*work, wanted_files(exam), "", examiners_files(exam));
  if (submission.state != Submission::State::found) {
    section.fault(sample.place, fmt::format("{} gets no mark: {}", sample.id, submission.reason_and_remedy()));
    return std::nullopt;
  }
  Marked marked = testbed.mark(submission);
  compare_marks(testbed, sample, marked, section);
  if (marked.score.total != exam.marks || sample.total != exam.marks) return std::nullopt;
  return RightSample{&sample, std::move(submission), std::move(marked.result)};
}

}  // namespace

Section check_samples(const Testbed& testbed, std::vector<RightSample>& right) {
  const Exam& exam = testbed.exam;
  Section section{"Samples", "none stated"};
  if (exam.samples_folder.empty()) return section;
  const ScratchFolder scratch;
  Cohort cohort;
  try {
    cohort =
        read_cohort(exam.samples_folder, wanted_files(exam), download_readers(), scratch.path(), examiners_files(exam));
  } catch (const InputError& error) {
    section.summary = "cannot be read";
    section.fault(exam.samples.empty() ? Location{exam.path} : exam.samples[0].place, error.what());
    return section;
  }
  std::vector<std::optional<RightSample>> found(exam.samples.size());
  const std::size_t sound = testbed.check_each(found.size(), section, [&](std::size_t index, Section& part) {
    found[index] = check_sample(testbed, exam.samples[index], cohort, part);
  });
  for (std::optional<RightSample>& sample : found) {
    if (sample) right.push_back(std::move(*sample));
  }
  for (const Work& work : cohort.students) {
    if (std::ranges::count(exam.samples, work.student.id, &Sample::id) > 0) continue;
    section.warn({work.path}, fmt::format("the spec states no marks for the sample {}", work.student.id));
  }
  section.summary = fmt::format("{} of {} earn their stated marks", sound, exam.samples.size());
  return section;
}

}  // namespace tickmark
