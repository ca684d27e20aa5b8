#include <fmt/format.h>

#include <set>

#include "base/text.hpp"
#include "languages/registry.hpp"
#include "marking/absent.hpp"
#include "verify/checks.hpp"

namespace tickmark {
namespace {

/// Whether a line that is no comment has the name, or one like it, as a definition would: before "(" or "::".
bool seems_to_define(std::string_view source, const std::string& name) {
  return std::ranges::any_of(split_lines(source), [&](std::string_view line) {
    if (trim(line).find_first_of("#/*-") == 0) return false;
    return std::ranges::any_of(spellings_of(name, line), [&](std::string_view word) {
      const std::string_view rest =
          trim(line.substr(static_cast<std::size_t>(word.data() - line.data()) + word.size()));
      return rest.starts_with('(') || rest.starts_with("::");
    });
  });
}

/// A student who fills in such a starter would lose the marks for a right answer.
void check_signatures(const Testbed& testbed, const LanguageInfo& info, const StudentResult& result, Section& section) {
  std::set<std::string> told;
  for (std::size_t q = 0; q < result.questions.size(); ++q) {
    const auto fault = [&](const std::string& function, const std::string& detail) {
      if (!told.insert(function).second) return;
      section.fault(testbed.exam.questions[q].place,
                    fmt::format("{} in the {} starter cannot be called as the spec declares it{}{}", function,
                                info.name, detail.empty() ? "" : "\n", trim(detail)));
    };
    for (std::size_t g = 0; g < result.questions[q].groups.size(); ++g) {
      const GroupResult& group = result.questions[q].groups[g];
      for (std::size_t i = 0; i < group.verdicts.size(); ++i) {
        if (group.verdicts[i] != Verdict::wrong_signature) continue;
        const auto stored = std::ranges::find(group.failures, i, &CaseDetail::index);
        fault(testbed.outline.questions[q].groups[g].cases[i].subject,
              stored == group.failures.end() ? "" : stored->detail);
      }
    }
    // A starter may leave a function out altogether, for students to declare.
    for (const std::string& function : result.questions[q].absent) {
      if (seems_to_define(result.source, function)) fault(function, "it has no definition under exactly that name");
    }
  }
}

/// Marking would put a fault here down to the machine.
bool builds_and_loads(const Testbed& testbed, const Builder& builder, const LanguageInfo& info,
                      const SourceFile& starter, Section& section) {
  const Location place{testbed.exam.path};
  const std::string name =
      fmt::format("the {} starter{}", info.name, testbed.exam.parts.empty() ? "" : ' ' + starter.name);
  const Build build = builder.build(info.id, starter.content, {}, Checks::none);
  if (!build.clean || !build.runnable) {
    section.fault(place, fmt::format("{} does not compile{}", name, problems_text(build.problems)));
    return false;
  }
  const auto failure = build.runnable->start(testbed.exam.limits)->load_failure();
  if (failure) section.fault(place, fmt::format("{} cannot be loaded\n{}", name, failure->detail));
  return !failure;
}

std::optional<Score> check_starter(const Testbed& testbed, const Language& language, Section& section) {
  const LanguageInfo& info = language.info();
  std::vector<Submission> files;
  for (const Exam& part : testbed.exam.each_file()) {
    const SourceFile starter = language.starter_file(part.interface);
    if (part.is_run() && !builds_and_loads(testbed, *testbed.builders[files.size()], info, starter, section))
      return std::nullopt;
    files.push_back(as_submission(info.id, starter));
  }
  Marked marked = testbed.mark(as_submission(testbed.exam, std::move(files)));
  check_signatures(testbed, info, marked.result, section);
  Score score = std::move(marked.score);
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
