#include "languages/own_files.hpp"

#include <algorithm>
#include <tuple>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kAbove = "_above/";
constexpr std::string_view kRenamed = "_own/";

/// How many of their last components two paths share, in any letter case.
std::ptrdiff_t shared_ending(std::string_view a, std::string_view b) {
  const std::string first = to_lower(a);
  const std::string second = to_lower(b);
  const auto left = split(first, '/');
  const auto right = split(second, '/');
  return std::mismatch(left.rbegin(), left.rend(), right.rbegin(), right.rend()).first - left.rbegin();
}

}  // namespace

bool same_text(std::string_view a, std::string_view b) { return trim(clean_text(a)) == trim(clean_text(b)); }

bool is_chosen(const std::optional<std::string>& choice, std::string_view name) {
  return choice && std::ranges::count(split_lines(*choice), name) > 0;
}

OwnFiles::OwnFiles(const SourceFiles& companions, const SourceFiles& handouts, std::string solution_name,
                   fs::path support)
    : handouts(handouts), solution_name(std::move(solution_name)), support_(std::move(support)) {
  for (const SourceFile& file : companions) {
    const auto given = std::ranges::find(handouts, file.name, &SourceFile::name);
    if (file.name == kChosenFiles) {
      choice = file.content;
    } else if (given == handouts.end()) {
      files.push_back(file);
    } else if (!same_text(given->content, file.content)) {
      edited_copies.push_back(file);
    }
  }
}

const SourceFile* OwnFiles::at(const std::string& name) const {
  auto found = std::ranges::find(files, name, &SourceFile::name);
  if (found == files.end())
    found = std::ranges::find(files, to_lower(name), [](const SourceFile& file) { return to_lower(file.name); });
  return found == files.end() ? nullptr : &*found;
}

const SourceFile* OwnFiles::search(const std::string& path, const std::string& from, const Filter& fit) const {
  const auto is_old = [&](const SourceFile* file) {
    return !is_chosen(choice, file->name) && is_backup_name(folder_prefix(file->name)) &&
           !is_backup_name(folder_prefix(path)) && !is_backup_name(folder_prefix(from));
  };
  // Higher is better.
  const auto rank = [&](const SourceFile* file) {
    return std::tuple(is_chosen(choice, file->name), !is_old(file), shared_ending(file->name, path),
                      !is_side_name(folder_prefix(file->name)), folder_prefix(file->name) == folder_prefix(from),
                      shared_folders(replace_all(file->name, "../", ""), replace_all(from, "../", "")));
  };
  std::vector<const SourceFile*> best;
  for (const SourceFile& file : files) {
    if (shared_ending(file.name, path) == 0 || file.name == from || (fit && !fit(file))) continue;
    if (!best.empty() && rank(&file) > rank(best[0])) best.clear();
    if (best.empty() || (rank(&file) == rank(best[0]) && !same_text(file.content, best[0]->content)))
      best.push_back(&file);
  }
  if (best.empty() || (choice && is_old(best[0]))) return nullptr;
  if (best.size() == 1 && !is_old(best[0])) return best[0];
  std::vector<std::string> names;
  names.reserve(best.size());
  for (const SourceFile* file : best) names.push_back(file->name);
  throw UnclearFiles(names, "be the " + abbreviate(base_name(path), 200) + " that the solution needs");
}

std::string OwnFiles::place(const std::string& name) const {
  std::string above;
  std::string_view rest = name;
  for (; rest.starts_with("../"); rest.remove_prefix(3)) above += kAbove;
  if (!above.empty()) return above.append(rest);
  const std::string first = *fs::path(name).begin();
  const bool is_ours =
      first == solution_name || has_word("support plugin.so _above _own _elsewhere", first) ||
      first.starts_with("tickmark-") || first.starts_with("TickmarkBind.") ||
      (first.starts_with("tickmark_") && (fs::exists(support_ / first) || fs::exists(support_ / "tickmark" / first)));
  return is_ours ? std::string(kRenamed) + name : name;
}

std::string name_of_placed(std::string_view place) {
  if (place.starts_with(kRenamed)) return std::string(place.substr(kRenamed.size()));
  std::string name;
  for (; place.starts_with(kAbove); place.remove_prefix(kAbove.size())) name += "../";
  return name.append(place);
}

}  // namespace tickmark
