// Reading and writing whole files.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "base/owned_fd.hpp"
#include "base/source_file.hpp"

namespace tickmark {

namespace fs = std::filesystem;

inline constexpr std::size_t kKiB = 1024;
inline constexpr std::size_t kMiB = 1024 * kKiB;

/// Reads a file that a user named. Throws InputError, with the path and the cause, if it is absent, unreadable,
/// not a regular file or larger than `max_bytes`.
std::string read_input_file(const fs::path& path, std::size_t max_bytes);

/// Reads a file of our own, or gives nothing if it cannot be read.
std::optional<std::string> try_read_file(const fs::path& path);

/// Writes a file, making its folders. Throws HarnessError.
void write_file(const fs::path& path, std::string_view content);
void write_files(const fs::path& folder, const SourceFiles& files);

/// As write_file, but a reader, or a kill at any moment, meets the whole old file or the whole new one.
/// A file that already holds `content` is left alone.
void write_file_atomically(const fs::path& path, std::string_view content);

/// Removes what interrupted atomic writes left under `folder`, apart from folders that have a lock of their own.
void remove_unfinished_writes(const fs::path& folder);

/// Writes all of `bytes`. Throws HarnessError naming `object`.
void write_all(int fd, std::string_view bytes, std::string_view object);

/// Makes a folder and its parents. Throws HarnessError.
void make_folders(const fs::path& path);

/// Removes a tree, even one whose folders were made unreadable. Never throws.
void remove_tree(const fs::path& path) noexcept;

/// Takes an exclusive lock on an existing file or folder, held until the descriptor closes or the process dies.
/// The descriptor is empty if another holds the lock or the path cannot be opened.
OwnedFd try_lock(const fs::path& path);

/// Whether `path` is `folder` or lies under it, going by their text alone.
bool is_within(const fs::path& path, const fs::path& folder);

/// A name that is safe as one path component, and differs for different `text`. Ordinary ids are unchanged.
std::string safe_file_name(std::string_view text);

}  // namespace tickmark
