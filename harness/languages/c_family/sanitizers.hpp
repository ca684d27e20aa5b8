// Building a C or C++ solution with AddressSanitizer and UBSan.
#pragma once

#include <string>
#include <vector>

#include "languages/build_folder.hpp"

namespace tickmark {

std::vector<std::string> sanitizer_flags();

/// Compiles a source of ours, which is in the prepared folder or among `written`, and gives the object's name.
std::string sanitized_object(const BuildFolder& build_folder, const std::string& source,
                             const SourceFiles& written = {});

/// Compiles the source that reports errors, in the language that has `extension`, and gives what to add to the link.
std::vector<std::string> sanitizer_link_inputs(const BuildFolder& build_folder, const std::string& extension);

/// What the runner needs, as "NAME=value". Throws HarnessError if the toolchain has no sanitizers that we can use.
std::vector<std::string> sanitizer_environment(const BuildFolder& build_folder, bool is_cpp);

}  // namespace tickmark
