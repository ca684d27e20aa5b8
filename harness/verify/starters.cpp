#include <fmt/format.h>

#include "base/text.hpp"
#include "languages/registry.hpp"
#include "verify/checks.hpp"

namespace tickmark {
namespace {

std::optional<Score> check_starter(const Testbed& testbed, const Language& language, Section& section) {
  const LanguageInfo& info = language.info();
  const Location place{testbed.exam.path};
  const SourceFile starter = language.starter_file(testbed.exam.interface);
  // Marking would put this down to the machine.
  const Build build = testbed.builder.build(info.id, starter.content, {}, Checks::none);
  if (!build.clean || !build.runnable) {
    section.fault(place, fmt::format("the {} starter does not compile{}", info.name, problems_text(build.problems)));
    return std::nullopt;
  }
  if (const auto failure = build.runnable->start(testbed.exam.limits)->load_failure()) {
    section.fault(place, fmt::format("the {} starter cannot be loaded\n{}", info.name, failure->detail));
    return std::nullopt;
  }
  Score score = testbed.mark(as_submission(info.id, starter)).score;
  for (std::size_t q = 0; q < score.questions.size(); ++q) {
    const Question& question = testbed.exam.questions[q];
    if (score.questions[q].final == 0) continue;
    section.fault(question.place, fmt::format("the untouched {} starter earns {} in question {}", info.name,
                                              testbed.shown(score.questions[q].final, question.marks), question.id));
  }
  return score;
}

}  // namespace

Section check_starters(const Testbed& testbed, std::vector<Baseline>& baselines) {
  Section section{"Starters"};
  std::vector<const Language*> languages = all_languages();
  std::erase_if(languages,
                [&](const Language* language) { return !testbed.exam.interface.permits(language->info().id); });
  std::vector<std::optional<Score>> scores(languages.size());
  const std::size_t sound = testbed.check_each(languages.size(), section, [&](std::size_t index, Section& part) {
    scores[index] = check_starter(testbed, *languages[index], part);
  });
  for (std::size_t i = 0; i < languages.size(); ++i) {
    if (std::optional<Score>& score = scores[i])
      baselines.push_back({languages[i]->info().name + " starter", std::move(*score)});
  }
  section.summary = fmt::format("{} of {} compile and earn nothing", sound, languages.size());
  return section;
}

}  // namespace tickmark
