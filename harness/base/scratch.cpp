#include "base/scratch.hpp"

#include <sys/stat.h>

#include <cstdlib>

#include "base/errors.hpp"
#include "base/sharing.hpp"

namespace tickmark {
namespace {

// A lock on a folder is not seen across a network file system, so each machine clears only its own.
std::string own_prefix() { return "tickmark-scratch-" + machine_tag() + "-"; }

fs::path temporary_root() {
  const char* chosen = std::getenv("TMPDIR");
  std::error_code error;
  const fs::path root = fs::canonical(chosen != nullptr ? chosen : "/tmp", error);
  return error ? fs::path("/tmp") : root;
}

// A live run holds the lock on its folder, and the kernel releases it however the run ends.
void clear_abandoned(const fs::path& root) {
  const std::string prefix = own_prefix();
  std::error_code error;
  for (fs::directory_iterator entry(root, error), end; !error && entry != end; entry.increment(error)) {
    const fs::path& path = entry->path();
    struct stat status {};
    if (!path.filename().native().starts_with(prefix) || ::lstat(path.c_str(), &status) != 0) continue;
    if (!S_ISDIR(status.st_mode) || status.st_uid != ::geteuid()) continue;
    if (const OwnedFd lock = try_lock(path)) remove_tree(path);
  }
}

}  // namespace

ScratchFolder::ScratchFolder() {
  const fs::path root = temporary_root();
  clear_abandoned(root);
  // Another run's clearing can take a new folder before we lock it; then we make another.
  for (int attempt = 0; attempt < 8; ++attempt) {
    std::string name = (root / own_prefix()).native() + "XXXXXX";
    if (::mkdtemp(name.data()) == nullptr) throw_system_error("make a temporary folder in", root.native());
    path_ = name;
    lock_ = try_lock(path_);
    if (lock_ && ::access(path_.c_str(), F_OK) == 0) return;
    ::rmdir(path_.c_str());
  }
  throw HarnessError("cannot lock a temporary folder in " + root.native() + "; set TMPDIR to a local disk");
}

}  // namespace tickmark
