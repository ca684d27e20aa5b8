#include "scaffold/scaffold.hpp"

#include <map>

#include "base/errors.hpp"
#include "base/template.hpp"

namespace tickmark {

const Assets& scaffold_assets();

namespace {

/// The files for all languages, and this language's own, which replace any of the same name.
SourceFiles exam_files(const LanguageInfo& language, const std::string& kind) {
  std::map<std::string, std::string> contents{
      {"exam.schema.json", std::string(scaffold_assets().get("exam.schema.json"))}};
  std::string reference;
  for (const auto& [name, content] : scaffold_assets().under(kind + '/')) contents[std::string(name)] = content;
  for (const auto& [name, content] : languages_assets().under(language.id + "/scaffold/" + kind + '/')) {
    contents[std::string(name)] = content;
    if (name.starts_with("model/")) reference = name;
  }
  if (reference.empty()) throw HarnessError("there is no first exam of this kind in " + language.name);
  SourceFiles files{
      {"exam.yaml", fill_template(contents.extract("exam.yaml.in").mapped(), {{"reference", reference}})}};
  for (const auto& [name, content] : contents) files.push_back({name, content});
  return files;
}

/// A link counts even if it leads nowhere, as writing would follow it.
bool is_taken(const fs::path& path) {
  std::error_code error;
  return fs::exists(fs::symlink_status(path, error));
}

void check_is_free(const fs::path& path) {
  const std::string advice = ", so nothing was written; choose another folder";
  if (is_taken(path)) throw InputError(path.native() + " is there already" + advice);
  for (fs::path folder = path.parent_path(); folder.has_relative_path(); folder = folder.parent_path()) {
    std::error_code error;
    if (is_taken(folder) && !fs::is_directory(folder, error))
      throw InputError(folder.native() + " is not a folder" + advice);
  }
}

}  // namespace

std::vector<fs::path> write_new_exam(const fs::path& folder, const Language& language, const std::string& kind) {
  if (folder.empty()) throw InputError("the folder's name is empty; write . for the current one");
  const SourceFiles files = exam_files(language.info(), kind);
  // A new exam.yaml would hide it.
  check_is_free(folder / "exam.yml");
  std::vector<fs::path> paths;
  for (const SourceFile& file : files) check_is_free(paths.emplace_back(folder / file.name));
  write_files(folder, files);
  return paths;
}

}  // namespace tickmark
