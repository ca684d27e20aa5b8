// What intake will read. docs/marking-day.md states these.
#pragma once

#include <cstddef>
#include <cstdint>

#include "base/files.hpp"

namespace tickmark::intake_limit {

inline constexpr std::size_t kSourceBytes = 8 * kMiB;
/// A plugin, or an archive inside another.
inline constexpr std::size_t kBinaryBytes = 128 * kMiB;
inline constexpr std::size_t kCompanions = 500;
inline constexpr std::size_t kCompanionBytes = 32 * kMiB;
/// Of files in archives that are of use only if the solution names them, such as tables and data: each, and in all.
inline constexpr std::size_t kSpareFileBytes = kMiB;
inline constexpr std::size_t kSpareBytes = 32 * kMiB;

inline constexpr std::size_t kWorkEntries = 20'000;
inline constexpr std::size_t kFolderDepth = 32;
/// Archives within one another, in one student's work.
inline constexpr int kArchiveDepth = 4;
/// All that one student's archives unpack to.
inline constexpr std::uint64_t kWorkUnpackedBytes = 256 * kMiB;

inline constexpr std::size_t kCohortEntries = 1'000'000;
inline constexpr std::uint64_t kCohortUnpackedBytes = 16'384 * std::uint64_t{kMiB};

}  // namespace tickmark::intake_limit
