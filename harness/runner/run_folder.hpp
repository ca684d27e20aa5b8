#pragma once

#include <memory>
#include <set>

#include "base/owned_fd.hpp"
#include "sandbox/sandbox.hpp"
#include "solution/program.hpp"

namespace tickmark {

/// Where one runner runs programs: a copy of a plugin's folder, with the input of one run at a time. Other runners may
/// be using the original, for cases that this one must not see.
class RunFolder {
 public:
  /// `sandbox` must outlive it.
  RunFolder(const Sandbox& sandbox, fs::path original);

  [[nodiscard]] const fs::path& path() const { return folder_->path(); }
  /// Puts `input` in the place of the last run's. Throws HarnessError.
  void supply(const RunInput& input);

 private:
  const Sandbox& sandbox_;
  fs::path original_;
  std::shared_ptr<WorkFolder> folder_;
  OwnedFd standard_input_;
  /// The entries of the folder that the last run's files changed.
  std::set<fs::path> changed_;
};

}  // namespace tickmark
