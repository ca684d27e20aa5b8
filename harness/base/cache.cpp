#include "base/cache.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdlib>
#include <vector>

#include "base/checksum.hpp"
#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/sharing.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kChecksumSize = 64;
constexpr std::string_view kGrownMarker = "grown";

bool make_private(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  struct stat status {};
  return ::stat(folder.c_str(), &status) == 0 && status.st_uid == ::geteuid() && ::chmod(folder.c_str(), 0700) == 0 &&
         ::access(folder.c_str(), W_OK) == 0;
}

void mark_used(const fs::path& path) { ::utimensat(AT_FDCWD, path.c_str(), nullptr, 0); }

/// Each file's relative name and size, sorted.
std::vector<std::pair<std::string, std::uint64_t>> list_files(const fs::path& folder) {
  std::vector<std::pair<std::string, std::uint64_t>> files;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (fs::is_regular_file(entry.symlink_status())) {
      files.emplace_back(entry.path().lexically_relative(folder).native(), entry.file_size());
    }
  }
  std::ranges::sort(files);
  return files;
}

std::string manifest(const fs::path& folder) {
  std::string text;
  for (const auto& [name, size] : list_files(folder))
    text += fmt::format("{} {}\n", file_checksum(folder / name), name);
  return text;
}

void link_files(const fs::path& source, const fs::path& target) {
  for (const auto& [name, size] : list_files(source)) {
    fs::create_directories((target / name).parent_path());
    fs::remove(target / name);
    std::error_code error;
    fs::create_hard_link(source / name, target / name, error);
    if (error) fs::copy_file(source / name, target / name);
  }
}

}  // namespace

Cache::Cache(fs::path folder, std::uint64_t max_bytes) : folder_(std::move(folder)), max_bytes_(max_bytes) {
  make_private(folder_);
}

Cache::~Cache() {
  try {
    if (fs::remove(folder_ / kGrownMarker)) trim();
  } catch (const std::exception&) {
    // Another run was trimming too.
  }
}

fs::path Cache::user_folder(const fs::path& fallback) {
  const char* xdg = std::getenv("XDG_CACHE_HOME");
  const char* home = std::getenv("HOME");
  fs::path folder;
  if (xdg != nullptr && xdg[0] == '/') {
    folder = fs::path(xdg) / "tickmark";
  } else if (home != nullptr && home[0] == '/' && ::access(home, W_OK) == 0) {
    folder = fs::path(home) / ".cache/tickmark";
  }
  return !folder.empty() && make_private(folder) ? folder : fallback;
}

fs::path Cache::entry(std::string_view key) const { return folder_ / sha256(key); }

std::optional<std::string> Cache::load(std::string_view key) const {
  const fs::path path = entry(key);
  auto bytes = try_read_file(path);
  if (!bytes || bytes->size() < kChecksumSize) return std::nullopt;
  if (!bytes->starts_with(sha256(std::string_view(*bytes).substr(kChecksumSize)))) return std::nullopt;
  mark_used(path);
  bytes->erase(0, kChecksumSize);
  return bytes;
}

void Cache::store(std::string_view key, std::string_view bytes) const {
  try {
    write_file_atomically(entry(key), sha256(bytes).append(bytes));
    write_file(folder_ / kGrownMarker, "");
  } catch (const HarnessError&) {
    // A full or read-only cache only makes the next run slower.
  }
}

bool Cache::load_folder(std::string_view key, const fs::path& target) const {
  const fs::path stored = entry(key).native() + ".d";
  const auto expected = load(key);
  if (!expected) return false;
  try {
    link_files(stored, target);
    mark_used(stored);
    if (manifest(target) == *expected) return true;
  } catch (const fs::filesystem_error&) {
    // Trimmed while we read it.
  }
  remove_tree(stored);
  std::error_code error;
  for (const auto& partial : fs::directory_iterator(target, error)) remove_tree(partial.path());
  return false;
}

void Cache::store_folder(std::string_view key, const fs::path& source) const {
  const fs::path stored = entry(key).native() + ".d";
  const fs::path unfinished = fmt::format("{}.{}", stored.native(), process_tag());
  try {
    fs::create_directory(unfinished);
    link_files(source, unfinished);
    if (!load(key)) remove_tree(stored);
    fs::rename(unfinished, stored);
    store(key, manifest(source));
  } catch (const fs::filesystem_error&) {
    remove_tree(unfinished);
  }
}

void Cache::trim() const {
  struct Entry {
    fs::file_time_type used;
    std::uint64_t bytes;
    fs::path path;
  };
  std::vector<Entry> entries;
  std::uint64_t total = 0;
  for (const auto& item : fs::directory_iterator(folder_)) {
    std::uint64_t bytes = item.is_directory() ? 0 : item.file_size();
    if (item.is_directory()) {
      for (const auto& [name, size] : list_files(item.path())) bytes += size;
    }
    entries.push_back({item.last_write_time(), bytes, item.path()});
    total += bytes;
  }
  std::ranges::sort(entries, {}, &Entry::used);
  for (const Entry& oldest : entries) {
    if (total <= max_bytes_) break;
    remove_tree(oldest.path);
    total -= oldest.bytes;
  }
}

}  // namespace tickmark
