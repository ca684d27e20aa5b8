// From a solution in any language to a plugin.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "languages/language.hpp"
#include "languages/plugin.hpp"

namespace tickmark {

struct Build {
  /// Absent if nothing of the solution could be built.
  std::optional<Plugin> plugin;
  Compilation compilation;
  /// The student's copies of given files that differ from the examiner's, and were replaced.
  std::vector<std::string> edited_given_files;
};

/// `sanitizers` is only for a language that `has_sanitizers`.
enum class Checks { none, sanitizers };

/// Builds solutions to one exam. Safe to use from several threads. Every function throws HarnessError if the
/// language's toolchain is missing or broken.
class Builder {
 public:
  /// All must outlive it, and it must outlive its plugins. What a language's solutions share is built `jobs` at a time.
  Builder(const Sandbox& sandbox, const Cache& cache, const Interface& exam, const Limits& limits, unsigned jobs);
  Builder(const Builder&) = delete;
  Builder& operator=(const Builder&) = delete;
  ~Builder();

  /// `language` is an id, or kReadyPlugin. `content` and `companions` are bytes as they were handed in.
  [[nodiscard]] Build build(const std::string& language, const std::string& content, const SourceFiles& companions = {},
                            Checks checks = Checks::none) const;

  /// Builds a solution now, and keeps it for the next call of `build` that asks for the same.
  void build_ahead(const std::string& language, const std::string& content, const SourceFiles& companions) const;

  /// The compiler's version, for the record. It builds nothing.
  [[nodiscard]] std::string toolchain_version(const std::string& language) const;

  /// Covers everything that decides what `build` gives for these, and is the same on like machines. It builds nothing.
  [[nodiscard]] std::string digest(const std::string& language, const std::string& content,
                                   const SourceFiles& companions) const;

 private:
  struct Prepared;
  [[nodiscard]] Prepared& with_toolchain(const std::string& language) const;
  void prepare(Prepared& prepared) const;
  [[nodiscard]] Build build_now(const std::string& language, const std::string& content, const SourceFiles& companions,
                                Checks checks) const;

  const Sandbox& sandbox_;
  const Cache& cache_;
  const Interface& exam_;
  const Limits& limits_;
  unsigned jobs_;
  std::string exam_digest_;
  std::map<std::string, std::unique_ptr<Prepared>> prepared_;
  mutable std::mutex ahead_mutex_;
  mutable std::multimap<std::string, Build> built_ahead_;
};

}  // namespace tickmark
