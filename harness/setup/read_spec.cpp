#include "setup/read_spec.hpp"

#include "base/text.hpp"
#include "languages/registry.hpp"
#include "setup/language_faults.hpp"
#include "setup/wanted.hpp"

namespace tickmark {

ReadExam read_spec(const fs::path& spec, ReferenceFile reference) {
  std::vector<std::string> languages = language_ids();
  languages.emplace_back(kReadyPlugin);
  ReadExam read = read_exam(spec, languages, reference);
  const auto find_language_of = [&](std::optional<ExaminerSolution>& solution) {
    if (solution) solution->language = language_of_file(solution->path);
    if (!solution || !solution->language.empty()) return true;
    std::vector<std::string> extensions{".so"};
    for (const Language* language : all_languages()) extensions.push_back(language->info().extensions[0]);
    read.faults.error(solution->place, solution->path + " is in no language that tickmark knows",
                      "give it the extension " + join_words(extensions, "or"));
    return false;
  };
  if (!find_language_of(read.exam.reference)) {
    read.runnable = false;
    return read;
  }
  for (Mistake& mistake : read.exam.mistakes) find_language_of(mistake.solution);
  for (Exam& part : read.exam.parts) {
    read.runnable = find_language_of(part.reference) && read.runnable;
    for (Mistake& mistake : part.mistakes) find_language_of(mistake.solution);
  }
  link_references(read.exam);
  const std::size_t faults_before = read.faults.count();
  check_languages(read.exam, read.faults);
  read.runnable = read.runnable && read.faults.count() == faults_before;
  return read;
}

}  // namespace tickmark
