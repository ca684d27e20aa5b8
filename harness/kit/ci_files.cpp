#include "kit/ci_files.hpp"

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"

namespace tickmark {

const Assets& kit_assets();

SourceFiles installer_files(const std::string& origin, const std::vector<const Language*>& languages,
                            const std::string& other_packages) {
  const bool is_url = contains(origin, ":") || origin.starts_with('/');
  if (!origin.empty() && (!is_url || origin.starts_with('-') || printable_line(origin) != origin)) {
    throw InputError("--install-from must be the URL of a git repository, a .deb file or a .tar.gz archive, not \"" +
                     origin + '"');
  }
  // The origin is data for the script and never part of it, so it needs no quoting.
  std::string settings = origin + '\n';
  for (const Language* language : languages) settings += language->info().packages + ' ';
  return {{"install-tickmark.sh", std::string(kit_assets().get("ci/install-tickmark.sh"))},
          {"install-tickmark.conf", settings + other_packages + '\n'}};
}

void add_ci_files(Kit& kit, const SourceFiles& installer) {
  std::ranges::find(kit.files, "README.md", &SourceFile::name)->content += kit_assets().get("ci/readme.md");
  for (const auto& [name, content] : installer) kit.files.push_back({".tickmark/" + name, content});
  for (const auto& [name, asset] : {std::pair{".github/workflows/tickmark.yml", "ci/github.yml"},
                                    {".gitlab-ci.yml", "ci/gitlab.yml"},
                                    {".devcontainer/devcontainer.json", "ci/devcontainer.json"}}) {
    kit.files.push_back({name, std::string(kit_assets().get(asset))});
  }
}

}  // namespace tickmark
