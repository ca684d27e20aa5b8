#include "intake/names.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

using Likeness = NameMatch::Likeness;

/// `list` is words with a space between each.
bool is_among(std::string_view word, std::string_view list) {
  const auto words = split(list, ' ');
  return std::ranges::find(words, word) != words.end();
}

/// In lower case. "myParser_old2" has the words my, parser, old and 2.
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words;
  char previous = ' ';
  for (const char c : name) {
    const bool continues =
        is_alphanumeric(previous) && is_digit(previous) == is_digit(c) && !(is_lower(previous) && is_upper(c));
    if (is_alphanumeric(c) && !continues) words.emplace_back();
    if (is_alphanumeric(c)) words.back() += c;
    previous = c;
  }
  std::ranges::transform(words, words.begin(), to_lower);
  return words;
}

bool has_word_among(std::string_view name, std::string_view list) {
  return std::ranges::any_of(words_of(name), [&](const std::string& word) { return is_among(word, list); });
}

/// Takes the first of `suffixes` that ends `name`, in any case, off it.
bool remove_suffix(std::string_view& name, const std::vector<std::string>& suffixes) {
  const std::string lower = to_lower(name);
  for (const std::string& suffix : suffixes) {
    if (lower.size() <= suffix.size() || !lower.ends_with(to_lower(suffix))) continue;
    name.remove_suffix(suffix.size());
    return true;
  }
  return false;
}

/// What browsers, file managers and course systems add to a name that is taken: " (1)", "-2", " 3", " - Copy".
bool is_copy_mark(std::string_view text) {
  constexpr std::size_t kLongestNumber = 2;
  constexpr std::size_t kUuidLength = 36;
  if (text.size() == kUuidLength + 1 && std::ranges::count(text, '-') == 5) return true;
  const auto words = words_of(text);
  return !text.empty() && !is_alphanumeric(text[0]) && std::ranges::all_of(words, [](const std::string& word) {
    return word == "copy" || (is_digit(word[0]) && word.size() <= kLongestNumber);
  });
}

void compare_stems(NameMatch& match) {
  const std::string wanted_stem = to_lower(match.file->name.substr(0, match.file->name.rfind('.')));
  const std::string stem = to_lower(trim(match.stem));
  const std::size_t start = stem.find(wanted_stem);
  if (start == std::string::npos) {
    match.backup = match.backup || is_backup_name(match.stem);
    return;
  }
  const std::string_view as_written = trim(match.stem);
  const std::string_view before = as_written.substr(0, start);
  const std::string_view after = as_written.substr(start + wanted_stem.size());
  match.numbered = before.empty() && is_copy_mark(after);
  const bool named_as_backup = !match.numbered && (is_backup_name(before) || is_backup_name(after));
  match.backup = match.backup || named_as_backup;
  const bool whole_word =
      (before.empty() || !is_alphanumeric(before.back())) && (after.empty() || !is_alphanumeric(after[0]));
  if (stem == wanted_stem || match.numbered || named_as_backup) {
    match.likeness = Likeness::near;
  } else if (whole_word) {
    match.likeness = Likeness::related;
  }
}

}  // namespace

std::string_view base_name(std::string_view path) { return path.substr(path.rfind('/') + 1); }

std::string_view folder_prefix(std::string_view path) { return path.substr(0, path.rfind('/') + 1); }

std::size_t shared_folders(std::string_view a, std::string_view b) {
  return static_cast<std::size_t>(std::count(a.begin(), std::ranges::mismatch(a, b).in1, '/'));
}

bool is_litter(std::string_view name) {
  return name.starts_with("._") || is_among(to_lower(name), "__macosx .ds_store thumbs.db desktop.ini .directory");
}

bool is_generated_folder(std::string_view name) {
  return name.starts_with('.') || name.starts_with("cmake-build-") ||
         is_among(to_lower(name),
                  "build _build dist dist-newstyle cmakefiles __pycache__ venv site-packages node_modules");
}

bool is_backup_name(std::string_view name) {
  return has_word_among(name, "backup backups bak bkp old older orig original previous prev copy draft drafts trash");
}

bool is_side_name(std::string_view name) {
  return has_word_among(name, "test tests testing starter skeleton template example examples kit");
}

std::string_view archive_stem(std::string_view name) {
  static const std::vector<std::string> kExtensions = {".zip", ".tar",    ".tar.gz", ".tgz", ".tar.bz2", ".tbz2",
                                                       ".txz", ".tar.xz", ".7z",     ".rar", ".tar.zst"};
  return remove_suffix(name, kExtensions) ? name : std::string_view();
}

bool is_given(std::string_view name, const WantedFile& file) {
  return std::ranges::any_of(file.given_names,
                             [&](const std::string& given) { return to_lower(base_name(given)) == to_lower(name); });
}

bool is_literate(std::string_view name, const WantedFile& file) {
  return !file.literate_extension.empty() && contains(to_lower(name), file.literate_extension);
}

bool is_companion_name(std::string_view name, const WantedFile& file) {
  return is_given(name, file) || remove_suffix(name, file.companion_extensions);
}

NameMatch match_name(std::string_view name, const std::vector<WantedFile>& wanted) {
  static const std::vector<std::string> kBackupSuffixes = {"~", ".bak", ".old", ".orig", ".backup", ".save"};
  for (const WantedFile& file : wanted) {
    const std::string stem = file.name.substr(0, file.name.rfind('.'));
    if (name == file.name || (is_literate(name, file) && name == stem + file.literate_extension))
      return {&file, Likeness::exact, stem};
  }
  if (name.starts_with('.')) return {};
  const bool backup_suffix = remove_suffix(name, kBackupSuffixes);
  remove_suffix(name, {".txt"});
  NameMatch best;
  for (const WantedFile& file : wanted) {
    std::string_view stem = name;
    if (is_given(name, file) || !remove_suffix(stem, file.extensions)) continue;
    // Windows hides extensions, so people type them again.
    remove_suffix(stem, file.extensions);
    NameMatch match{.file = &file, .stem = std::string(stem), .backup = backup_suffix};
    compare_stems(match);
    if (best.file == nullptr || match.likeness < best.likeness) best = std::move(match);
  }
  return backup_suffix && !best.is_named() ? NameMatch{} : best;
}

std::vector<std::string> exam_files_of(const std::vector<WantedFile>& wanted) {
  std::vector<std::string> names;
  for (const WantedFile& file : wanted) {
    if (std::ranges::count(names, file.exam_file) == 0) names.push_back(file.exam_file);
  }
  return names;
}

std::string exam_file_named_by(std::string_view path, const std::vector<std::string>& exam_files) {
  const std::string stem = to_lower(fs::path(base_name(path)).stem().native());
  std::vector<std::string> held = exam_files;
  std::erase_if(held, [&](const std::string& name) { return !contains(stem, to_lower(name)); });
  if (!held.empty()) {
    // "list_ops" holds "list", which is then no sign of that file.
    const std::string& longest = *std::ranges::max_element(held, {}, &std::string::size);
    const std::size_t start = stem.find(to_lower(longest));
    const std::string before = stem.substr(0, start);
    const std::string after = stem.substr(start + longest.size());
    const std::string rest = before + ' ' + after;
    const std::vector<std::string> other_words = words_of(rest);
    const bool names_another = std::ranges::any_of(held, [&](const std::string& name) {
      return !std::ranges::search(other_words, words_of(name)).empty() || !contains(to_lower(longest), to_lower(name));
    });
    if ((before.empty() || !is_alphanumeric(before.back())) && !is_alphanumeric(after[0]))
      return names_another || is_side_name(rest) ? "" : longest;
  }
  for (fs::path folder = fs::path(path).parent_path(); folder.has_filename(); folder = folder.parent_path()) {
    const auto named = std::ranges::find(exam_files, to_lower(folder.stem().native()), to_lower);
    if (named != exam_files.end()) return *named;
  }
  return "";
}

std::string wanted_names_text(const std::vector<WantedFile>& wanted) {
  std::vector<std::string> choices;
  for (const std::string& exam_file : exam_files_of(wanted)) {
    std::vector<std::string> names;
    for (const WantedFile& file : wanted) {
      if (file.exam_file == exam_file) names.push_back(file.name);
    }
    choices.push_back(join_words(names, "or"));
  }
  return join(choices, ", and ");
}

}  // namespace tickmark
