#include "languages/registry.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c/c.hpp"
#include "languages/cpp/cpp.hpp"
#include "languages/haskell/haskell.hpp"
#include "languages/python/python.hpp"

namespace tickmark {

const std::vector<const Language*>& all_languages() {
  static const std::vector<const Language*> languages = {
      &cpp_language(),
      &haskell_language(),
      &python_language(),
      &c_language(),
  };
  return languages;
}

std::vector<std::string> language_ids() {
  std::vector<std::string> ids;
  for (const Language* language : all_languages()) ids.push_back(language->info().id);
  return ids;
}

const Language* find_language(std::string_view id) {
  for (const Language* language : all_languages()) {
    if (language->info().id == id) return language;
  }
  return nullptr;
}

const Language& permitted_language(const Interface& exam, const std::string& id) {
  const Language* language = find_language(id);
  if (language != nullptr && exam.permits(id)) return *language;
  std::vector<std::string> permitted = language_ids();
  std::erase_if(permitted, [&](const std::string& other) { return !exam.permits(other); });
  throw InputError(fmt::format("\"{}\" is not a language of this exam; use {}", id, join_words(permitted, "or")));
}

std::string language_of_file(const fs::path& path) {
  const std::string extension = to_lower(path.extension().native());
  for (const Language* language : all_languages()) {
    if (std::ranges::count(language->info().extensions, extension) > 0) return language->info().id;
  }
  return extension == ".so" ? kReadyPlugin : "";
}

std::vector<WantedFile> wanted_files(const Interface& exam) {
  std::vector<WantedFile> wanted;
  for (const Language* language : all_languages()) {
    const LanguageInfo& info = language->info();
    if (!exam.permits(info.id)) continue;
    wanted.push_back({info.id, language->solution_name(exam), info.extensions, info.companion_extensions});
    for (const SourceFile& file : language->handouts(exam)) wanted.back().given_names.push_back(file.name);
    wanted.back().literate_extension = info.literate_extension;
    wanted.back().starter = language->starter_file(exam).content;
  }
  if (exam.permits(kReadyPlugin)) wanted.push_back({kReadyPlugin, exam.file + ".so", {".so"}});
  return wanted;
}

}  // namespace tickmark
