#pragma once

#include "base/files.hpp"

namespace tickmark {

/// A private folder under $TMPDIR that is removed with this object.
/// Making one also clears those that killed runs of the same user left behind.
class ScratchFolder {
 public:
  /// Throws HarnessError.
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { remove_tree(path_); }

  /// Absolute, and free of links.
  [[nodiscard]] const fs::path& path() const { return path_; }

 private:
  fs::path path_;
  OwnedFd lock_;
};

}  // namespace tickmark
