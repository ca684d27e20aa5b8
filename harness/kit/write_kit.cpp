#include <fmt/format.h>

#include <algorithm>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "intake/submission.hpp"
#include "kit/kit.hpp"
#include "kit/layout.hpp"

namespace tickmark {
namespace {

/// Whether `present` is anything but what an earlier kit in this folder wrote under that name.
bool holds_work(const Kit& kit, const fs::path& folder, const std::string& name, const std::string& present) {
  if (name == kOwnCasesFile) {
    return std::ranges::any_of(split_lines(clean_text(present)), [](std::string_view line) {
      return !trim(line).empty() && !trim(line).starts_with('#');
    });
  }
  for (std::size_t i = 0; i < kit.solutions.size(); ++i) {
    if (name == kit.solutions[i]) return try_read_file(folder / original_starter(i)) != present;
  }
  return try_read_file(folder / original_of(name)).value_or(present) != present;
}

}  // namespace

void write_kit(const Kit& kit, const fs::path& folder) {
  std::error_code error;
  if (fs::exists(folder, error) && !fs::is_directory(folder, error))
    throw InputError(folder.native() + " is a file, not a folder");
  const bool updating = is_kit(folder);
  std::vector<std::string> in_the_way;
  for (const auto& [name, content] : kit.files) {
    if (!fs::exists(fs::symlink_status(folder / name, error))) continue;
    const auto present = fs::is_regular_file(folder / name, error) ? try_read_file(folder / name) : std::nullopt;
    if (present != content && (!present || !updating || holds_work(kit, folder, name, *present)))
      in_the_way.push_back(name);
  }
  if (!in_the_way.empty()) {
    throw InputError(
        fmt::format("{} holds work that the kit would overwrite: {}; move that away, or choose another folder",
                    folder.native(), join_words(in_the_way, "and")));
  }
  for (const auto& [name, content] : kit.files) write_file_atomically(folder / name, content);
}

}  // namespace tickmark
