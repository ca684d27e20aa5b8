#include "kit/kit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "intake/submission.hpp"
#include "kit/guide.hpp"
#include "kit/layout.hpp"
#include "kit/practice_key.hpp"
#include "kit/toolchain_record.hpp"
#include "languages/registry.hpp"
#include "yaml/tree.hpp"

namespace tickmark {
namespace {

constexpr const char* kReadmeFile = "README.md";

void add(SourceFiles& files, SourceFile file) {
  if (std::ranges::count(files, file.name, &SourceFile::name) > 0)
    throw InputError(
        fmt::format("the kit would have two files called {}; rename the one that the spec names", file.name));
  files.push_back(std::move(file));
}

std::string checked_size(std::string practice_key) {
  if (practice_key.size() <= YamlDocument::kMostBytes) return practice_key;
  throw InputError(fmt::format("written out, the visible cases take {}, and a kit may hold {}; hide the largest ones",
                               size_text(practice_key.size()), size_text(YamlDocument::kMostBytes)));
}

}  // namespace

Kit make_kit(const AnswerKey& key, const Builders& builders, const Reference& reference, const Cache& cache,
             const std::string& language_id, unsigned jobs) {
  const Exam& exam = *key.exam;
  const Language& language = permitted_language(exam.interface, language_id);
  const LanguageSettings& settings = exam.interface.settings(language_id);
  const HiddenInputs hidden(key);
  const Practice practice(make_key(exam, reference, cache, Practice::seed_for(exam)), hidden, builders, jobs);

  Kit kit{.warnings = practice.warnings};
  for (const Exam& part : exam.each_file()) {
    add(kit.files, language.starter_file(part.interface));
    kit.solutions.push_back(kit.files.back().name);
  }
  for (SourceFile& handout : language.handouts(exam.interface)) add(kit.files, std::move(handout));
  for (const SourceFile& file : exam.interface.data_files) add(kit.files, file);
  // Several files may share a driver.
  std::set<std::pair<std::string, std::string>> drivers;
  for (const Exam& part : exam.each_file()) {
    if (const auto& driver = part.interface.settings(language_id).driver)
      drivers.emplace(driver->name, driver->content);
  }
  for (const auto& [name, content] : drivers) add(kit.files, {original_of(name), content});
  std::string paper;
  if (exam.paper) {
    paper = to_lower(exam.paper->name) == to_lower(kReadmeFile) ? "paper.md" : exam.paper->name;
    add(kit.files, {paper, exam.paper->content});
  }
  add(kit.files, {kPracticeKeyFile, checked_size(practice_key_text(practice, language_id))});
  for (const auto& [name, content] : kit.files) {
    const bool warned = name == kPracticeKeyFile && practice.repeats_hidden;
    if (!warned && hidden.appear_in(content)) kit.warnings.push_back("the kit's " + name + " holds a hidden input");
  }
  add(kit.files, {kReadmeFile, readme_text(exam, practice.key, language, paper)});
  add(kit.files, {kOwnCasesFile, own_cases_template(practice.key)});
  for (std::size_t i = 0; i < kit.solutions.size(); ++i) add(kit.files, {original_starter(i), kit.files[i].content});
  if (auto record = toolchain_record(*builders[0], language_id)) add(kit.files, std::move(*record));
  for (const auto& [name, content] : settings.given) add(kit.files, {original_of(name), content});
  if (contains(settings.compiler, "/"))
    kit.warnings.push_back("the kit works only on machines that have " + settings.compiler);
  return kit;
}

}  // namespace tickmark
