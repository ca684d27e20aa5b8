#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "languages/language.hpp"
#include "runner/machine.hpp"
#include "solution/builder.hpp"

namespace tickmark {

/// Builds a solution in any registered language into a plugin, with this machine's toolchains.
class PluginBuilder : public Builder {
 public:
  /// All must outlive it. What a language's solutions share is built `jobs` at a time.
  PluginBuilder(const Machine& machine, const Interface& exam, const Limits& limits, unsigned jobs);
  ~PluginBuilder() override;

  [[nodiscard]] Build build(const std::string& language, const std::string& content, const SourceFiles& companions,
                            Checks checks) const override;
  [[nodiscard]] std::string digest(const std::string& language, const std::string& content,
                                   const SourceFiles& companions) const override;
  void check_toolchain(const std::string& language) const override;
  [[nodiscard]] std::string toolchain_version(const std::string& language) const override;
  [[nodiscard]] bool has_sanitizers(const std::string& language) const override;
  [[nodiscard]] Confinement confinement() const override;

  /// Builds a solution now, and keeps it for the next call of `build` that asks for the same.
  void build_ahead(const std::string& language, const std::string& content, const SourceFiles& companions) const;

 private:
  struct Prepared;
  /// See BuildFolder.
  struct Variant {
    Checks checks = Checks::none;
    bool failed_to_load = false;
    std::set<std::string> stand_ins;
    /// Whether it is built as a program, although the exam has functions too.
    bool as_program = false;
  };

  [[nodiscard]] Prepared& with_toolchain(const std::string& language, bool as_program = false) const;
  void prepare(Prepared& prepared) const;
  /// Throws HarnessError if a solution could not load them.
  void check_packages(const std::string& language) const;
  [[nodiscard]] Build build_now(const std::string& language, const std::string& content, const SourceFiles& companions,
                                const Variant& variant) const;

  const Machine& machine_;
  const Sandbox& sandbox_ = machine_.sandbox;
  const Cache& cache_ = machine_.cache;
  const Interface& whole_exam_;
  /// What its plugins are built for: the whole exam, less its secret values.
  const Interface exam_;
  const Limits& limits_;
  unsigned jobs_;
  std::string exam_digest_ = exam_.digest();
  std::string whole_digest_ = whole_exam_.digest();
  /// If the exam has secret functions: a copy in which they are not, and the builder for that.
  Interface revealed_exam_;
  std::unique_ptr<PluginBuilder> revealing_;
  std::map<std::string, std::unique_ptr<Prepared>> prepared_;
  /// If the exam has both functions and a program: the same for the program.
  std::map<std::string, std::unique_ptr<Prepared>> prepared_for_program_;
  mutable std::mutex ahead_mutex_;
  mutable std::multimap<std::string, Build> built_ahead_;
};

}  // namespace tickmark
