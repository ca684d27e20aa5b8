#include "courses/gradescope/autograder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/self.hpp"
#include "base/text.hpp"
#include "intake/archive.hpp"
#include "intake/names.hpp"
#include "kit/ci_files.hpp"
#include "languages/registry.hpp"
#include "setup/wanted.hpp"

namespace tickmark {

const Assets& courses_assets();

namespace {

std::vector<const Language*> languages_to_install(const Exam& exam, const std::string& chosen) {
  std::vector<const Language*> languages;
  if (!chosen.empty()) languages.push_back(&permitted_language(exam.interface, chosen));
  for (const Language* language : all_languages()) {
    if (chosen.empty() && exam.interface.permits(language->info().id)) languages.push_back(language);
  }
  if (languages.empty()) throw InputError("an autograder needs an exam that permits a language, not only plugins");
  // The reference and the known mistakes are built there too.
  const auto add_language_of = [&](const std::optional<ExaminerSolution>& solution) {
    const Language* language = solution ? find_language(solution->language) : nullptr;
    if (language != nullptr && std::ranges::count(languages, language) == 0) languages.push_back(language);
  };
  for (const Exam& part : exam.each_file()) {
    add_language_of(part.reference);
    for (const Mistake& mistake : part.mistakes) add_language_of(mistake.solution);
  }
  return languages;
}

std::string no_solution_result(const Exam& exam) {
  return fmt::format(R"({{"score": 0, "output_format": "text", "output": "No solution was found. Hand in {}."}})",
                     wanted_names_text(wanted_files(exam)));
}

}  // namespace

std::string gradescope_autograder(const Exam& exam, const std::string& language_id, const std::string& origin) {
  const std::vector<const Language*> languages = languages_to_install(exam, language_id);
  ZipWriter zip;
  // The spec is read there too.
  const bool names_zone = exam.penalties.late && !exam.penalties.late->zone.name.empty();
  for (const auto& [name, content] : installer_files(origin, languages, names_zone ? "tzdata" : ""))
    zip.add(name, content);

  for (const std::string name : {"setup.sh", "run_autograder", "tickmark.sh"}) {
    zip.add(name, courses_assets().get("gradescope/" + name), ZipWriter::kProgram);
  }
  for (const auto& [name, content] : exam.files) zip.add("exam/" + name, content);
  zip.add("spec-path", exam.files[0].name);
  for (const Language* language : languages) {
    if (!exam.interface.permits(language->info().id)) continue;
    // Each entry of starter/ is checked as one submission.
    const std::string folder = exam.parts.empty() ? "starter/" : "starter/" + language->info().id + '/';
    for (const Exam& part : exam.each_file()) {
      const SourceFile starter = language->starter_file(part.interface);
      zip.add(folder + starter.name, starter.content);
    }
  }
  zip.add("no-solution.json", no_solution_result(exam));
  if (origin.empty()) {
    for (const auto& [name, path] : own_files())
      zip.add("bundle/" + name, read_input_file(path, 1024 * kMiB), ZipWriter::kProgram);
  }
  return std::move(zip).finish();
}

}  // namespace tickmark
