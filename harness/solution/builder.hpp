// Building a solution, apart from running it. Marking knows only these interfaces.
#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "exam/rules.hpp"
#include "results/result.hpp"
#include "solution/session.hpp"

namespace tickmark {

struct CodeFacts;

/// Stands where a language's id would, for a ready .so file.
inline constexpr const char* kReadyPlugin = "plugin";

/// A solution that has been built. Safe to share between threads.
class Runnable {
 public:
  virtual ~Runnable() = default;

  /// No process starts until one is needed.
  [[nodiscard]] virtual std::unique_ptr<Session> start(const Limits& limits) const = 0;
  /// For the addresses in a sanitizer's report: the first one's line that lies in the solution's own file, or 0.
  [[nodiscard]] virtual int line_at(const std::vector<std::string>& addresses) const = 0;
};

struct Build {
  /// Null if nothing of the solution could be built.
  std::shared_ptr<const Runnable> runnable;
  /// Whether the solution compiled as it was handed in.
  bool clean = false;
  std::vector<BuildProblem> problems;
  /// Sentences for the student, about harmless things done to the copy.
  std::vector<std::string> notes;
  /// Sentences about how the student's own types differ from the spec's in ways that could cost a right answer its
  /// marks. They are told, and the student is flagged, only if a case fails.
  std::vector<std::string> doubts;
  /// The student's copies of given files that differ from the examiner's, and were replaced.
  std::vector<std::string> edited_given_files;
  /// The name under which the solution was compiled.
  std::string file;
  /// If the language allows: builds a solution that does not load again, less the parts that keep it from loading.
  std::function<Build()> without_failing_initialisers;
  /// Whether this is such a build.
  bool dropped_initialisers = false;
  /// Whether loading passes over a top-level statement that fails, which may be why a case does.
  bool skips_statements = false;
  /// Builds it again so that each call of these functions is first put to the request's StandIns. The solution need not
  /// define them. Empty for a ready plugin, and if nothing could be built.
  std::function<Build(const std::set<std::string>& functions)> with_stand_ins;
  /// What rules on method are judged by. Null unless the exam has some, and for a ready plugin.
  std::shared_ptr<const CodeFacts> facts;
};

/// Null if nothing was built. A student's `build` that does not load is first replaced by as much of it as does.
std::unique_ptr<Session> start_what_loads(Build& build, const Limits& limits);

enum class Checks { none, sanitizers, sanitizers_and_leaks };

/// What solutions are built and run under.
struct Confinement {
  std::vector<std::string> layers;
  bool is_enough = false;
};

/// Builds solutions to one exam, and must outlive them. Safe to share between threads. `language` is an id, or
/// kReadyPlugin. A function throws HarnessError if that language's toolchain is missing or broken.
class Builder {
 public:
  virtual ~Builder() = default;

  /// `content` and `companions` are bytes as they were handed in.
  [[nodiscard]] virtual Build build(const std::string& language, const std::string& content,
                                    const SourceFiles& companions, Checks checks) const = 0;
  /// Covers everything that decides what `build` gives for these, and is the same on like machines. Builds nothing.
  [[nodiscard]] virtual std::string digest(const std::string& language, const std::string& content,
                                           const SourceFiles& companions) const = 0;
  /// Throws HarnessError unless this language's starter builds and loads. Call it before blaming a student.
  virtual void check_toolchain(const std::string& language) const = 0;

  /// For the record. Builds nothing.
  [[nodiscard]] virtual std::string toolchain_version(const std::string& language) const = 0;
  [[nodiscard]] virtual bool has_sanitizers(const std::string& language) const = 0;
  [[nodiscard]] virtual Confinement confinement() const = 0;
};

/// Why the build is not a solution that compiles cleanly and loads, or "".
std::string build_fault(const Build& build, const Limits& limits);

}  // namespace tickmark
