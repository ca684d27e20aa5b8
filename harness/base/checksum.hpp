#pragma once

#include <string>

#include "base/files.hpp"

namespace tickmark {

/// The file's size and CRC-64, or "" if it cannot be read. It finds damage and change many times faster than SHA-256
/// would, but is no defence against someone who wants two files to match.
std::string file_checksum(const fs::path& path);

}  // namespace tickmark
