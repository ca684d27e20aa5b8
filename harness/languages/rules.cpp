#include "languages/rules.hpp"

namespace tickmark {

std::shared_ptr<const CodeFacts> facts_if_wanted(const BuildFolder& build_folder,
                                                 const std::function<CodeFacts()>& find) {
  if (!build_folder.exam.has_rules() || build_folder.sanitized || !build_folder.stand_ins.empty()) return nullptr;
  return std::make_shared<const CodeFacts>(find());
}

std::string take_report(const BuildFolder& build_folder, const std::string& name) {
  constexpr std::size_t kLargestReport = 128 * kMiB;
  const fs::path path = build_folder.path / name;
  std::error_code error;
  const bool is_usable =
      fs::is_regular_file(fs::symlink_status(path, error)) && fs::file_size(path, error) <= kLargestReport;
  std::string report = is_usable ? try_read_file(path).value_or("") : "";
  fs::remove(path, error);
  return report;
}

}  // namespace tickmark
