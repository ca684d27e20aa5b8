#include "intake/companions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "base/decode.hpp"
#include "base/escape.hpp"
#include "base/text.hpp"
#include "intake/limits.hpp"
#include "intake/names.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kWith = " with ";

std::string path_in_work(const std::string& solution, std::string_view name) {
  return (fs::path(folder_prefix(solution)) / name).lexically_normal();
}

std::string doubt_text(std::vector<std::string> files, const std::string& need, const std::string& solution) {
  for (std::string& file : files) file = '"' + abbreviate(path_in_work(solution, file), 200) + '"';
  return files.size() == 1 ? fmt::format("only {} could {}, and it looks like a backup", files[0], need)
                           : fmt::format("{} could each {}", join_words(files, "and"), need);
}

/// The names of files that a text could be naming, in lower case: whatever stands in quotes or after `#include <`.
void add_named_files(std::string_view bytes, std::set<std::string>& names) {
  const std::string text = to_lower(clean_text(bytes));
  constexpr std::size_t kLongestName = 255;
  for (std::size_t start = 0, end = 0; (end = text.find_first_of("\"'<>/\\\n", start)) != std::string::npos;
       start = end + 1) {
    if (start > 0 && text[start - 1] != '\n' && contains("\"'>", text.substr(end, 1)) && end - start <= kLongestName)
      names.insert(text.substr(start, end - start));
  }
}

/// Those that could go with `solution`, the nearest first.
std::vector<WorkFile*> files_within_reach(WorkContents& contents, const WorkFile& solution,
                                          const WantedFile& language) {
  const std::vector<WantedFile> wanted{language};
  const std::string_view home = folder_prefix(solution.name);
  std::set<std::string_view> other_homes;
  for (const WorkFile& file : contents.files) {
    if (match_name(base_name(file.name), wanted).is_named()) other_homes.insert(folder_prefix(file.name));
  }
  std::vector<WorkFile*> files;
  for (WorkFile& file : contents.files) {
    if (&file == &solution || file.superseded || file.is_container) continue;
    const std::size_t shared = shared_folders(file.name, home);
    const auto is_nearer = [&](std::string_view other) { return shared_folders(file.name, other) > shared; };
    if (file.name.starts_with(home) || std::ranges::none_of(other_homes, is_nearer)) files.push_back(&file);
  }
  std::ranges::stable_sort(files, {}, [&](const WorkFile* file) {
    return std::pair(!file->name.starts_with(home), std::ranges::count(file->name, '/'));
  });
  return files;
}

}  // namespace

FileChoice::FileChoice(const std::string& typed) {
  // A name may hold the word too, as in "lists with tests.c", but then no extension comes before it.
  std::size_t start = 0;
  for (std::size_t at = typed.find(kWith); at != std::string::npos; at = typed.find(kWith, at + 1)) {
    if (at < start) continue;
    const fs::path before = typed.substr(start, at - start);
    if (!before.has_extension() || contains(before.extension().native(), " ")) continue;
    helpers.push_back(before.lexically_normal());
    start = at + kWith.size();
  }
  helpers.push_back(fs::path(typed.substr(start)).lexically_normal());
  solution = helpers.front();
  helpers.erase(helpers.begin());
}

UnclearFiles::UnclearFiles(std::vector<std::string> files, std::string need)
    : std::runtime_error(doubt_text(files, need, "")), files_(std::move(files)), need_(std::move(need)) {}

std::string UnclearFiles::reason(const std::string& solution) const { return doubt_text(files_, need_, solution); }

std::string UnclearFiles::remedy(const std::string& student, const std::string& solution,
                                 const SourceFiles& companions) const {
  std::string choice = solution;
  if (const auto chosen = std::ranges::find(companions, kChosenFiles, &SourceFile::name); chosen != companions.end()) {
    for (const std::string_view name : split_lines(chosen->content))
      choice.append(kWith).append(path_in_work(solution, name));
  }
  const std::string command = fmt::format(
      "tickmark adjust DIR --student {} --file {} --why REASON", shell_word(student),
      shell_word(choice.append(kWith).append(files_.size() == 1 ? path_in_work(solution, files_[0]) : "PATH")));
  if (files_.size() > 1) return "remove those that are out of date, or name the one to use with: " + command;
  return fmt::format("use it with: {}, or do without it by giving --file {}", command, shell_word(solution));
}

std::string companion_name(const std::string& solution, const std::string& name) {
  return (fs::path("/") / name).lexically_relative(fs::path("/") / folder_prefix(solution));
}

Companions gather_companions(WorkContents& contents, const WorkFile& solution, const WantedFile& language) {
  Companions found;
  std::vector<WorkFile*> waiting = files_within_reach(contents, solution, language);
  std::set<std::string> named;
  if (!waiting.empty()) add_named_files(*solution.content, named);
  std::size_t bytes = 0;
  const auto is_wanted = [&](const WorkFile* file) {
    const std::string name = to_lower(base_name(file->name));
    // A spec holds expected values, and may lie beside a solution that is being checked.
    const bool may_be_spec = name.ends_with(".yaml") || name.ends_with(".yml");
    return is_companion_name(name, language) || (named.contains(name) && !may_be_spec && name != kChosenFiles);
  };
  while (found.left_out.empty()) {
    const auto wanted = std::ranges::stable_partition(waiting, std::not_fn(is_wanted));
    if (wanted.empty()) break;
    for (WorkFile* file : wanted) {
      if (!file->load(intake_limit::kSourceBytes)) continue;
      bytes += file->content->size();
      if (found.files.size() == intake_limit::kCompanions || bytes > intake_limit::kCompanionBytes) {
        found.left_out = file->name;
        break;
      }
      found.files.push_back({companion_name(solution.name, file->name), *file->content});
      add_named_files(*file->content, named);
    }
    waiting.erase(wanted.begin(), wanted.end());
  }
  if (is_literate(base_name(solution.name), language))
    found.files.push_back({std::string(base_name(solution.name)), *solution.content});
  std::ranges::sort(found.files, {}, &SourceFile::name);
  return found;
}

}  // namespace tickmark
