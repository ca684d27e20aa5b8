#include "courses/gradescope/autograder.hpp"

#include <fmt/format.h>
#include <link.h>
#include <sys/auxv.h>

#include <algorithm>

#include "base/text.hpp"
#include "intake/archive.hpp"
#include "kit/ci_files.hpp"
#include "languages/registry.hpp"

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
  add_language_of(exam.reference);
  for (const Mistake& mistake : exam.mistakes) add_language_of(mistake.solution);
  return languages;
}

/// This program, its libraries and their loader, by their names in the bundle.
std::map<std::string, fs::path> running_program() {
  std::map<std::string, fs::path> files{{"tickmark", "/proc/self/exe"}};
  const auto add = [](dl_phdr_info* object, std::size_t /*size*/, void* into) {
    const fs::path path = object->dlpi_name;
    const std::string name = object->dlpi_addr == ::getauxval(AT_BASE) ? "loader" : path.filename().native();
    // Character sets are loaded by their paths, and the kernel's own object has none.
    if (path.is_absolute() && !contains(path.native(), "/gconv/"))
      static_cast<decltype(files)*>(into)->emplace(name, path);
    return 0;
  };
  ::dl_iterate_phdr(add, &files);
  return files;
}

std::string no_solution_result(const Interface& exam) {
  std::vector<std::string> names;
  for (const WantedFile& wanted : wanted_files(exam)) names.push_back(wanted.name);
  return fmt::format(R"({{"score": 0, "output_format": "text", "output": "No solution was found. Hand in {}."}})",
                     join_words(names, "or"));
}

}  // namespace

std::string gradescope_autograder(const Exam& exam, const std::string& language_id, const std::string& origin) {
  const std::vector<const Language*> languages = languages_to_install(exam, language_id);
  ZipWriter zip;
  for (const auto& [name, content] : installer_files(origin, languages)) zip.add(name, content);

  for (const std::string name : {"setup.sh", "run_autograder", "tickmark.sh"}) {
    zip.add(name, courses_assets().get("gradescope/" + name), ZipWriter::kProgram);
  }
  for (const auto& [name, content] : exam.files) zip.add("exam/" + name, content);
  zip.add("spec-path", exam.files[0].name);
  const SourceFile starter = languages[0]->starter_file(exam.interface);
  zip.add("starter/" + starter.name, starter.content);
  zip.add("no-solution.json", no_solution_result(exam.interface));
  if (origin.empty()) {
    for (const auto& [name, path] : running_program())
      zip.add("bundle/" + name, read_input_file(path, 1024 * kMiB), ZipWriter::kProgram);
  }
  return std::move(zip).finish();
}

}  // namespace tickmark
