// The course systems. Each has a folder here, and a row in registry.cpp.
#pragma once

#include <string>
#include <vector>

#include "intake/download.hpp"
#include "report/formats.hpp"

namespace tickmark {

/// In the order in which to try them.
std::vector<DownloadReader> download_readers();

/// Of the general formats and the course systems' own.
std::vector<std::string> format_names(bool with_uploads = true);
/// Throws InputError if there is no such format.
Format find_format(std::string_view name);

}  // namespace tickmark
