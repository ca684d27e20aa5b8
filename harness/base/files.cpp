#include "base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <vector>

#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/sharing.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kUnfinishedPrefix = ".tickmark-unfinished-";

/// Reads to the end, or until there is more than `max_bytes`.
std::optional<std::string> read_from(int fd, std::size_t max_bytes) {
  std::string content;
  std::array<char, 64 * kKiB> buffer;
  while (content.size() <= max_bytes) {
    const ssize_t count = ::read(fd, buffer.data(), buffer.size());
    if (count == 0) break;
    if (count < 0 && errno != EINTR) return std::nullopt;
    if (count > 0) content.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return content;
}

OwnedFd create(const fs::path& path) {
  if (path.has_parent_path()) make_folders(path.parent_path());
  OwnedFd file(::open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC | O_NOFOLLOW, 0666));
  if (!file) throw_system_error("write", path.native());
  return file;
}

}  // namespace

std::string read_input_file(const fs::path& path, std::size_t max_bytes) {
  const auto refuse = [&](std::string_view cause) { return InputError(fmt::format("{}: {}", path.native(), cause)); };
  // O_NONBLOCK: opening a FIFO must not wait for a writer.
  const OwnedFd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status {};
  if (!file || ::fstat(file.get(), &status) != 0) throw refuse(std::generic_category().message(errno));
  if (!S_ISREG(status.st_mode))
    throw refuse(S_ISDIR(status.st_mode) ? "this is a folder, not a file" : "not a regular file");
  auto content = read_from(file.get(), max_bytes);
  if (!content) throw refuse(std::generic_category().message(errno));
  if (content->size() > max_bytes) throw refuse("larger than the limit of " + size_text(max_bytes));
  return std::move(*content);
}

std::optional<std::string> try_read_file(const fs::path& path) {
  const OwnedFd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  return file ? read_from(file.get(), std::string::npos) : std::nullopt;
}

void write_all(int fd, std::string_view bytes, std::string_view object) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(fd, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) throw_system_error("write", object);
    if (count > 0) bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

void write_file(const fs::path& path, std::string_view content) {
  write_all(create(path).get(), content, path.native());
}

void write_files(const fs::path& folder, const SourceFiles& files) {
  for (const SourceFile& file : files) write_file(folder / file.name, file.content);
}

void write_file_atomically(const fs::path& path, std::string_view content) {
  std::error_code ignored;
  if (fs::file_size(path, ignored) == content.size() && try_read_file(path) == content) return;
  static std::atomic<unsigned> serial;
  const fs::path unfinished = path.parent_path() / fmt::format("{}{}-{}", kUnfinishedPrefix, process_tag(), serial++);
  try {
    write_all(create(unfinished).get(), content, path.native());
    if (::rename(unfinished.c_str(), path.c_str()) != 0) throw_system_error("write", path.native());
  } catch (...) {
    ::unlink(unfinished.c_str());
    throw;
  }
}

void remove_unfinished_writes(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> leftovers;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (entry->path().filename().native().starts_with(kUnfinishedPrefix)) leftovers.push_back(entry->path());
    // Another run may be in the middle of a write there.
    if (entry->is_directory(error) && ::access((entry->path() / kLockFile).c_str(), F_OK) == 0)
      entry.disable_recursion_pending();
  }
  for (const fs::path& leftover : leftovers) remove_tree(leftover);
}

void make_folders(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw HarnessError(fmt::format("cannot make the folder {}: {}", path.native(), error.message()));
}

void remove_tree(const fs::path& path) noexcept {
  std::error_code error;
  fs::remove_all(path, error);
  if (!error || !fs::is_directory(fs::symlink_status(path, error))) return;
  fs::permissions(path, fs::perms::owner_all, fs::perm_options::add, error);
  for (fs::directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    remove_tree(entry->path());
  }
  fs::remove(path, error);
}

OwnedFd try_lock(const fs::path& path) {
  // Network file systems lock only files that are open for writing, which a folder cannot be.
  OwnedFd file(::open(path.c_str(), O_RDWR | O_CLOEXEC));
  if (!file) file.reset(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file && ::flock(file.get(), LOCK_EX | LOCK_NB) != 0) file.reset();
  return file;
}

bool is_within(const fs::path& path, const fs::path& folder) {
  std::string_view prefix = folder.native();
  if (prefix.ends_with('/')) prefix.remove_suffix(1);
  const std::string_view text = path.native();
  return text.starts_with(prefix) && (text.size() == prefix.size() || text[prefix.size()] == '/');
}

std::string safe_file_name(std::string_view text) {
  constexpr std::size_t kLongest = 120;
  std::string name = repair_utf8(text);
  for (char& c : name) {
    const bool plain = is_alphanumeric(c) || static_cast<unsigned char>(c) >= 0x80 ||
                       std::string_view("-_.@+ ,()'").find(c) != std::string_view::npos;
    if (!plain) c = '_';
  }
  if (name.empty() || name[0] == '.' || name[0] == '-') name.insert(0, "_");
  if (name == text && name.size() <= kLongest) return name;
  // No unchanged name holds a tilde, so these cannot collide with one.
  return fmt::format("{}~{}", utf8_prefix(name, kLongest), sha256(text).substr(0, 10));
}

}  // namespace tickmark
