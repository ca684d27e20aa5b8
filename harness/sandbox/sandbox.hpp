// The one way to start a process that meets a student's code. docs/security.md says what is promised.
#pragma once

#include <atomic>
#include <memory>
#include <string>
#include <vector>

#include "base/scratch.hpp"
#include "sandbox/process.hpp"

namespace tickmark {

struct Layer {
  bool available = false;
  /// Why not.
  std::string problem;
};

/// What this host offers, found by trying each.
struct Layers {
  Layer seccomp;
  Layer landlock;
  Layer namespaces;
  Layer fixed_addresses;
  /// Whether programs run as another user than root.
  Layer unprivileged;

  /// seccomp, with Landlock or namespaces.
  [[nodiscard]] bool confine() const { return seccomp.available && (landlock.available || namespaces.available); }
  /// Why they do not confine.
  [[nodiscard]] std::string shortfall() const;
  /// Those available: "landlock", "namespaces", "seccomp", "unprivileged", "fixed-addresses".
  [[nodiscard]] std::vector<std::string> names() const;
};

/// A folder in the sandbox's scratch space, removed with this object. All have siblings' paths of one length.
class WorkFolder {
 public:
  explicit WorkFolder(fs::path path);
  WorkFolder(const WorkFolder&) = delete;
  WorkFolder& operator=(const WorkFolder&) = delete;
  ~WorkFolder() { remove_tree(path_); }

  [[nodiscard]] const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

struct Job {
  /// The program is named by its path, which may be relative to `folder`.
  std::vector<std::string> command;
  /// A WorkFolder's path: the working folder, and the only one that it can write.
  fs::path folder;
  bool writes = false;
  /// Other work folders, and what it needs beyond the system's toolchain folders.
  std::vector<fs::path> readable;
  /// "NAME=value", added to a small fixed environment or replacing part of it.
  std::vector<std::string> environment;
  /// What /proc/self/exe should name where there is no /proc.
  std::string self_exe;
  /// And what /dev/stdin should.
  std::string standard_input;
  /// For each process; 0 for no limit.
  std::uint64_t address_space_bytes = 0;
  std::int64_t cpu_seconds = 0;
  std::uint64_t stack_bytes = 8 * kMiB;
  bool with_channel = false;
};

/// Safe to use from several threads.
class Sandbox {
 public:
  enum class Mode { confined, dangerously_unconfined };

  /// Confines as far as the host allows: the caller decides whether `layers()` is enough. No program can read at or
  /// under `secrets`, even where they lie inside a toolchain's folder. Throws HarnessError.
  Sandbox(Mode mode, const std::vector<fs::path>& secrets);

  [[nodiscard]] const Layers& layers() const { return layers_; }
  [[nodiscard]] bool holds_secret(const fs::path& folder) const;

  /// Only the harness's own user can enter it, whatever the layers.
  [[nodiscard]] fs::path private_folder(const std::string& name) const;
  [[nodiscard]] std::shared_ptr<WorkFolder> make_folder() const;
  /// Lets programs use the files that the harness put in a work folder. `start` does so for the job's own.
  void share(const fs::path& folder) const;
  /// Writes a program of ours beside the work folders, so that a job can run it as "../NAME".
  fs::path install_program(const std::string& name, std::string_view bytes) const;

  [[nodiscard]] std::unique_ptr<Process> start(const Job& job) const;

 private:
  void choose_user();
  void probe();
  [[nodiscard]] Layer try_layers(const Layers& layers) const;
  [[nodiscard]] std::unique_ptr<Process> start(const Job& job, const Layers& layers) const;
  [[nodiscard]] std::uint64_t process_limit(const Layers& layers) const;

  ScratchFolder scratch_;
  fs::path launcher_;
  std::vector<fs::path> secrets_;
  std::vector<fs::path> system_paths_;
  Layers layers_;
  /// The group that programs run as, if we are root; otherwise 0.
  unsigned group_ = 0;
  mutable std::atomic<unsigned> folders_made_{0};
};

}  // namespace tickmark
