// Which compiler a kit was made with, since another release may judge a file differently.
#pragma once

#include <optional>
#include <string>

#include "base/files.hpp"
#include "solution/builder.hpp"

namespace tickmark {

/// Nothing if this machine lacks that language's compiler.
std::optional<SourceFile> toolchain_record(const Builder& builder, const std::string& language);

/// A warning for the student, if the kit in `folder` was made with another release than the one that gave `result`.
std::optional<std::string> toolchain_warning(const fs::path& folder, const StudentResult& result);

}  // namespace tickmark
