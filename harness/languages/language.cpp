#include "languages/language.hpp"

#include "base/decode.hpp"
#include "base/text.hpp"

namespace tickmark {

std::string Language::solution_name(const Interface& exam) const {
  return (info().capitalised ? capitalised(exam.file) : exam.file) + info().extensions[0];
}

SourceFiles Language::handouts(const Interface& exam) const {
  SourceFiles files = declarations(exam);
  for (const SourceFile& given : exam.settings(info().id).given) {
    std::erase_if(files, [&](const SourceFile& file) { return file.name == given.name; });
    files.push_back(given);
  }
  return files;
}

Layout Language::lay_out(std::string source, const OwnFiles& own) const {
  Layout layout{std::move(source)};
  for (const SourceFile& file : own.files) {
    if (own.place(file.name) == file.name) layout.files.push_back({file.name, clean_text(file.content)});
  }
  return layout;
}

SourceFile Language::starter_file(const Interface& exam) const {
  const auto& own = exam.settings(info().id).starter;
  return {solution_name(exam), own ? *own : starter(exam)};
}

}  // namespace tickmark
