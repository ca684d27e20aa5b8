#include "kit/toolchain_record.hpp"

#include <fmt/format.h>

#include "base/decode.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "kit/layout.hpp"
#include "languages/release.hpp"

namespace tickmark {

std::optional<SourceFile> toolchain_record(const Builder& builder, const std::string& language) {
  try {
    return SourceFile{kToolchainFile, fmt::format("{} {}\n", language, builder.toolchain_version(language))};
  } catch (const HarnessError&) {
    return std::nullopt;
  }
}

std::optional<std::string> toolchain_warning(const fs::path& folder, const StudentResult& result) {
  const std::string record = clean_text(try_read_file(folder / kToolchainFile).value_or(""));
  for (const StudentResult& file : result.each_file()) {
    if (file.toolchain.empty() || !record.starts_with(file.language + ' ')) continue;
    const std::string_view examiners = trim(std::string_view(record).substr(file.language.size()));
    if (release_in(examiners) == release_in(file.toolchain)) continue;
    return fmt::format(
        "this kit was made with \"{}\", and you have \"{}\"; code that only one of them accepts may earn other marks "
        "when it is handed in",
        examiners, file.toolchain);
  }
  return std::nullopt;
}

}  // namespace tickmark
