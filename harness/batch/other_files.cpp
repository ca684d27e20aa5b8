#include "batch/other_files.hpp"

#include <set>

#include "base/text.hpp"
#include "intake/contents.hpp"
#include "languages/registry.hpp"

namespace tickmark {

SourceFiles all_source_files(const Work& work, const std::vector<WantedFile>& wanted,
                             const std::vector<fs::path>& ignored) {
  std::set<std::string> extensions{".ipynb"};
  for (const Language* language : all_languages()) {
    for (const auto* some : {&language->info().extensions, &language->info().companion_extensions})
      extensions.insert(some->begin(), some->end());
  }
  SourceFiles files;
  std::size_t room = 32 * kMiB;
  for (WorkFile& file : list_contents(work, wanted, "", ignored).files) {
    if (file.superseded || !extensions.contains(to_lower(fs::path(file.name).extension().native()))) continue;
    if (!file.load(room) || !file.content) continue;
    room -= std::min(room, file.content->size());
    files.push_back({file.name, std::move(*file.content)});
  }
  return files;
}

}  // namespace tickmark
