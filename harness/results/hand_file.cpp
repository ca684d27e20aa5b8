#include "results/hand_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>

#include "base/decode.hpp"
#include "base/sharing.hpp"
#include "base/text.hpp"
#include "results/hand_text.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLargestHandFile = 256 * kMiB;
constexpr std::string_view kHandHeading =
    "# Marks, comments and notes given by hand, in the order made; a later line replaces an earlier one about the "
    "same\n"
    "# thing. Marking never changes this file. After editing it, run \"tickmark adjust DIR --apply\".\n";

std::string_view last_line_of(std::string_view text) {
  return text.substr(text.size() < 2 ? 0 : text.rfind('\n', text.size() - 2) + 1);
}

/// A write that was cut short was never reported as saved. Its piece becomes a YAML comment.
bool set_aside_torn_line(std::string& text) {
  const std::string_view line = last_line_of(text);
  if (line.empty() || line.ends_with('\n') || !std::string_view("- {").starts_with(line.substr(0, 3))) return false;
  const std::size_t time = line.rfind("when:");
  if (line.find('}', time == std::string_view::npos ? line.size() - 1 : time) != std::string_view::npos) return false;
  text.insert(text.size() - line.size(), "# Cut short: ");
  return true;
}

/// Held until the descriptor closes. It is not on the file itself, which is sometimes replaced.
OwnedFd wait_for_lock(const fs::path& path) {
  OwnedFd lock(::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666));
  if (!lock) throw_system_error("write", path.native());
  while (::flock(lock.get(), LOCK_EX) != 0) {
    if (errno != EINTR) throw_system_error("lock", path.native());
  }
  return lock;
}

}  // namespace

void flush_to_disk(const fs::path& path) {
  for (const fs::path& one : {path, path.parent_path() / "."}) {
    const OwnedFd file(::open(one.c_str(), O_RDONLY | O_CLOEXEC));
    // Some file systems cannot flush a folder.
    if (!file || (::fsync(file.get()) != 0 && errno != EINVAL)) throw_system_error("write", path.native());
  }
}

HandFile::Version HandFile::version_on_disk() const {
  struct stat status {};
  if (::stat(path_.c_str(), &status) != 0) {
    if (errno == ENOENT) return {};
    throw_system_error("read", path_.native());
  }
  return {status.st_ino, status.st_size, status.st_mtim.tv_sec * 1'000'000'000 + status.st_mtim.tv_nsec};
}

void HandFile::read_whole() {
  const Version found = version_on_disk();
  const std::string bytes = found == Version() ? "" : read_input_file(path_, kLargestHandFile);
  std::string text = clean_text(bytes);
  HandMarks marks;
  if (set_aside_torn_line(text)) {
    marks.warnings.push_back(fmt::format("{}:{}: this line is cut short, so it is ignored", path_.native(),
                                         std::ranges::count(text, '\n') + 1));
  }
  Diagnostics faults;
  for (HandEntry& entry : parse_hand_entries(text, path_, faults)) marks.apply(std::move(entry));
  faults.throw_if_any();
  marks_ = std::move(marks);
  version_ = found;
  const std::string_view line = last_line_of(text);
  const bool is_as_written =
      text == bytes && bytes.size() == std::get<1>(found) && line.starts_with("- {") && line.ends_with("}\n");
  last_line_ = is_as_written ? line : "";
}

bool HandFile::read_additions(const Version& found) {
  const std::uint64_t known = std::get<1>(version_);
  if (last_line_.empty() || std::get<0>(found) != std::get<0>(version_) || std::get<1>(found) <= known) return false;
  const OwnedFd file(::open(path_.c_str(), O_RDONLY | O_CLOEXEC));
  const std::uint64_t start = known - last_line_.size();
  std::string tail(std::get<1>(found) - start, '\0');
  if (::pread(file.get(), tail.data(), tail.size(), static_cast<off_t>(start)) != std::ssize(tail)) return false;
  // An edit further up would have moved the line that was last.
  if (!tail.starts_with(last_line_) || !last_line_of(tail).starts_with("- {") || !tail.ends_with("}\n")) return false;
  Diagnostics faults;
  std::vector<HandEntry> entries = parse_hand_entries(tail.substr(last_line_.size()), path_, faults);
  if (faults.count() > 0) return false;
  for (HandEntry& entry : entries) {
    entry.place = path_;
    marks_.apply(std::move(entry));
  }
  version_ = found;
  last_line_ = last_line_of(tail);
  return true;
}

const HandMarks& HandFile::marks() {
  if (const Version found = version_on_disk(); found != version_ && !read_additions(found)) read_whole();
  return marks_;
}

void HandFile::add_in_place(const std::string& lines) const {
  const OwnedFd file(::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  if (!file) throw_system_error("write", path_.native());
  try {
    write_all(file.get(), lines, path_.native());
    if (::fdatasync(file.get()) != 0) throw_system_error("write", path_.native());
  } catch (const HarnessError&) {
    std::ignore = ::ftruncate(file.get(), static_cast<off_t>(std::get<1>(version_)));
    throw;
  }
}

void HandFile::rewrite_with(const std::string& lines, std::size_t count) const {
  std::string text = version_ == Version() ? "" : clean_text(read_input_file(path_, kLargestHandFile));
  if (trim(text).empty() || trim(text) == "[]") text = kHandHeading;
  set_aside_torn_line(text);
  if (!text.ends_with('\n')) text += '\n';
  Diagnostics faults;
  const std::size_t before = parse_hand_entries(text, path_, faults).size();
  text += lines;
  if (parse_hand_entries(text, path_, faults).size() != before + count || faults.count() > 0) {
    throw HarnessError(path_.native() +
                       ": nothing can be added to this file; keep it as one list, whose items start their lines with "
                       "\"- \" and which has nothing after it");
  }
  // The new file must be on the disk before it takes the place of the old one.
  const fs::path next = path_.parent_path() / ('.' + path_.filename().native() + ".next");
  write_file(next, text);
  flush_to_disk(next);
  if (::rename(next.c_str(), path_.c_str()) != 0) throw_system_error("write", path_.native());
  flush_to_disk(path_);
}

void HandFile::append(const std::vector<HandEntry>& entries) {
  if (entries.empty()) return;
  const OwnedFd lock = wait_for_lock(path_.parent_path() / fmt::format("{}-hand-marks", kLockFile));
  marks();
  std::string lines;
  for (const HandEntry& entry : entries) lines += hand_entry_line(entry);
  // A kill can cut a long write short, and the first part of a sheet must not count without the rest.
  constexpr std::size_t kMostInPlace = 20;
  if (last_line_.empty() || entries.size() > kMostInPlace) return rewrite_with(lines, entries.size());
  add_in_place(lines);
}

}  // namespace tickmark
