#include "languages/language.hpp"

#include "base/text.hpp"
#include "languages/program.hpp"

namespace tickmark {

std::string Language::solution_name(const Interface& exam) const {
  return (info().capitalised ? capitalised(exam.file) : exam.file) + info().extensions[0];
}

SourceFiles Language::handouts(const Interface& exam) const {
  SourceFiles files = exam.is_only_a_program() ? SourceFiles() : declarations(exam);
  for (const SourceFile& given : exam.settings(info().id).given) {
    std::erase_if(files, [&](const SourceFile& file) { return file.name == given.name; });
    files.push_back(given);
  }
  return files;
}

SourceFile Language::starter_file(const Interface& exam) const {
  const auto& own = exam.settings(info().id).starter;
  if (own) return {solution_name(exam), *own};
  Interface described = exam;
  for (Function& function : described.functions) function.description = exam.instructions(function);
  std::string text = exam.is_only_a_program() ? "" : starter(described);
  if (!exam.programs.empty()) text += program_rules(*this).starter(exam);
  return {solution_name(exam), text};
}

}  // namespace tickmark
