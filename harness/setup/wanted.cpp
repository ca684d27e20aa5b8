#include "setup/wanted.hpp"

#include <algorithm>

#include "intake/names.hpp"
#include "intake/used_files.hpp"
#include "languages/c_family/source.hpp"
#include "languages/registry.hpp"

namespace tickmark {
namespace {

std::set<std::string> names_defined_in(const std::string& text) {
  const CSource source(text);
  std::set<std::string> names;
  for (std::size_t i = 0; i < source.definitions.size(); ++i) {
    if (!source.definitions[i].is_namespace && !source.is_in_class(i) && !source.is_prototype(i))
      names.insert(source.name_of(i));
  }
  names.erase("");
  return names;
}

void describe_linking(WantedFile& file) {
  if (file.language == "c" || file.language == "cpp") file.linked_names = names_defined_in;
}

void link_solution(ExaminerSolution& solution, const Exam& part, const Exam& whole) {
  WantedFile language{solution.language};
  describe_linking(language);
  std::vector<std::string> names;
  for (const Exam& other : whole.parts) {
    names.push_back(other.interface.file);
    if (&other == &part || !other.reference || other.reference->language != solution.language) continue;
    const std::string name = fs::path(other.reference->path).filename();
    if (std::ranges::count(solution.companions, name, &SourceFile::name) == 0)
      solution.companions.push_back({name, other.reference->content});
  }
  std::ranges::sort(solution.companions, {}, &SourceFile::name);
  drop_unused_files(solution.companions, solution.content, language, [&](const std::string& companion) {
    const std::string owner = exam_file_named_by(companion, names);
    return owner == part.interface.file ? "" : owner;
  });
}

}  // namespace

std::vector<WantedFile> wanted_files(const Exam& exam) {
  std::vector<WantedFile> all;
  for (const Exam& part : exam.each_file()) {
    for (WantedFile& file : wanted_files(part.interface)) {
      file.exam_file = part.interface.file;
      describe_linking(file);
      // Students are handed one set of declarations for all their files.
      if (const Language* language = find_language(file.language); language != nullptr && !exam.parts.empty())
        std::ranges::transform(language->handouts(exam.interface), back_inserter(file.given_names), &SourceFile::name);
      all.push_back(std::move(file));
    }
  }
  return all;
}

void link_references(Exam& exam) {
  for (Exam& part : exam.parts) {
    if (part.reference) link_solution(*part.reference, part, exam);
    for (Mistake& mistake : part.mistakes) {
      if (mistake.solution) link_solution(*mistake.solution, part, exam);
    }
  }
}

}  // namespace tickmark
