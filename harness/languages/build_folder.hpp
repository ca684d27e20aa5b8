#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "exam/rules.hpp"
#include "languages/toolchain.hpp"
#include "sandbox/tool.hpp"
#include "solution/outcome.hpp"

namespace tickmark {

struct ToolOptions {
  /// "NAME=value"
  std::vector<std::string> environment;
  /// See Job::self_exe.
  std::string self_exe;
};

/// In a solution's folder, the link to the prepared one.
inline constexpr const char* kSupportLink = "support";

/// A folder in which a language runs its tools, confined. Name files relatively, so that no output names the folder.
struct BuildFolder {
  const Sandbox& sandbox;
  const Cache& cache;
  const Interface& exam;
  const LanguageSettings& settings;
  const Limits& limits;
  const Toolchain& toolchain;
  fs::path path;
  /// The prepared folder and the hash of what it holds; both empty while preparing it.
  fs::path support;
  std::string support_digest;
  /// Whether to build with AddressSanitizer and UBSan.
  bool sanitized = false;
  /// How many tools may run at once.
  unsigned jobs = 1;
  /// Loads the folder's plugin.so in a runner, with these further variables, and gives how that failed, if it did.
  /// Empty while preparing.
  std::function<std::optional<Outcome>(const std::vector<std::string>& environment)> try_loading;
  /// Whether this solution has been built before, and then did not load.
  bool failed_to_load = false;
  /// The functions whose every call, from anywhere in the solution, goes first to `ask` in the plugin's interface.
  std::set<std::string> stand_ins;
  /// Whether a `sanitized` build also ends a case that has leaked memory.
  bool counts_leaks = false;

  /// The first word is a program's absolute path. A solution's tool runs are remembered by their command and the
  /// folder's content, so an unchanged solution is never compiled twice.
  /// Throws HarnessError if the machine, rather than the source, is to blame for a failure.
  [[nodiscard]] ToolRun run(const std::vector<std::string>& command, const ToolOptions& options = {}) const;

  /// For steps that cannot be a student's fault. Throws HarnessError, with the tool's output, on any failure.
  void run_or_throw(const std::vector<std::string>& command, const ToolOptions& options = {}) const;

  /// Runs a step that needs only the examiner's files and `sources`, and copies the file `made` here. It runs in a
  /// folder of its own, so it is remembered for all solutions. Throws as `run_or_throw` does.
  void run_for_all(const std::vector<std::string>& command, const SourceFiles& sources, const std::string& made) const;

  void write(const std::string& name, std::string_view content) const { write_file(path / name, content); }
};

/// Every plain file under `folder`, sorted. Links are not followed.
SourceFiles read_folder(const fs::path& folder);

}  // namespace tickmark
