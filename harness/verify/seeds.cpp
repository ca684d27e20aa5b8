#include <fmt/format.h>

#include "base/text.hpp"
#include "verify/checks.hpp"

namespace tickmark {
namespace {

void check_seed(const Testbed& original, const std::vector<RightSample>& right, const std::string& seed,
                Section& section) {
  const Exam& exam = original.exam;
  try {
    const Testbed testbed = original.with_seed(seed);
    for (const RightSample& sample : right) {
      // Questions that no seed changes are not run again.
      const Marked marked = testbed.mark(sample.submission, &sample.result);
      if (marked.score.total == exam.marks) continue;
      section.fault(sample.stated->place,
                    fmt::format("with the seed {}, {} earns only {}{}", seed, sample.stated->id,
                                testbed.shown(marked.score.total, exam.marks), first_failure(marked.result)));
    }
  } catch (const LocatedError& error) {
    section.fault({exam.path}, fmt::format("with the seed {}, the spec is faulty\n{}", seed, error.what()));
  }
}

}  // namespace

Section check_seeds(const Testbed& testbed, const std::vector<RightSample>& right, std::size_t count) {
  Section section{"Seeds"};
  const std::size_t sound = testbed.check_each(count, section, [&](std::size_t index, Section& part) {
    check_seed(testbed, right, fmt::format("verify-{}", index + 1), part);
  });
  if (right.empty()) section.warn({testbed.exam.path}, "no sample earns full marks, so only the reference was tried");
  section.summary =
      fmt::format("{} of {} others keep full marks for {}", sound, count, counted(right.size(), "right sample"));
  return section;
}

}  // namespace tickmark
