#include "review/sources.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/registry.hpp"
#include "review/starters.hpp"

namespace tickmark {

std::string write_sources(const ResultsFolder& folder, const Gradebook& gradebook, const fs::path& out) try {
  const fs::path ours = out / ".tickmark-sources";
  if (std::error_code error;
      fs::exists(out, error) && !fs::exists(ours, error) && !(fs::is_directory(out, error) && fs::is_empty(out, error)))
    throw InputError("--output: " + out.native() + " holds other things; name a new folder");
  const Starters starters = read_starters(folder, gradebook.run);
  write_file(ours, "");
  for (const std::string& language : language_ids()) {
    for (const char* part : {"submissions", "base"}) remove_tree(out / language / part);
  }
  std::map<std::string, std::size_t> counts;
  for (const MarkedStudent& student : gradebook.students) {
    for (const StudentResult& file : student.result.each_file()) {
      const auto starter = starters.find({file.language, file.exam_file});
      if (file.source.empty() || starter == starters.end()) continue;
      // The tools choose files by their extensions, so each gets the usual name.
      const auto& [name, content] = starter->second;
      const fs::path root = out / file.language;
      write_file(root / "submissions" / safe_file_name(student.result.student.id) / name, file.source);
      if (!fs::exists(root / "base" / name)) write_file(root / "base" / name, content);
      ++counts[file.language];
    }
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [language, count] : counts)
    parts.push_back(fmt::format("{} to {}", counted(count, "solution"), (out / language).native()));
  return parts.empty() ? "Nobody has any source to write." : "Wrote " + join_words(parts, "and");
} catch (const HarnessError& failure) {
  throw InputError(fmt::format("--output: {}", failure.what()));
}

}  // namespace tickmark
