#include "languages/toolchain_folders.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "sandbox/grants.hpp"

namespace tickmark {

std::vector<fs::path> folders_named_in(std::string_view answer, std::vector<fs::path> known) {
  std::vector<fs::path> folders;
  for (std::string_view line : split_lines(answer)) {
    line.remove_prefix(std::min(line.find('/'), line.size()));
    if (line.ends_with('"')) line.remove_suffix(1);
    for (const std::string_view name : split(line, ':')) {
      std::error_code error;
      const fs::path real = fs::canonical(name, error);
      if (!name.starts_with('/') || !fs::is_directory(real, error) || holds_home(real)) continue;
      if (std::ranges::any_of(known, [&](const fs::path& other) { return is_within(real, other); })) continue;
      known.push_back(real);
      folders.emplace_back(name);
    }
  }
  return folders;
}

fs::path closed_folder_above(const fs::path& path) {
  std::error_code error;
  fs::path reached;
  for (const fs::path& part : fs::canonical(path, error).parent_path()) {
    reached /= part;
    if ((fs::status(reached, error).permissions() & fs::perms::others_exec) == fs::perms::none) return reached;
  }
  return {};
}

}  // namespace tickmark
