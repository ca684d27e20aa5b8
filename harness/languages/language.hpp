// What a language must provide. docs/architecture.md says what else adding one takes.
#pragma once

#include <string>
#include <vector>

#include "base/assets.hpp"
#include "exam/interface.hpp"
#include "languages/build_folder.hpp"
#include "languages/own_files.hpp"
#include "languages/source_token.hpp"
#include "results/result.hpp"

namespace tickmark {

struct CodeFacts;

/// Every file under languages/*/assets, as "cpp/binding.hpp", and "tickmark_plugin.h".
const Assets& languages_assets();

struct LanguageInfo {
  /// In specs and options: "cpp".
  std::string id;
  /// For people: "C++".
  std::string name;
  /// The usual one first.
  std::vector<std::string> extensions;
  /// Of the files that a solution may include or import.
  std::vector<std::string> companion_extensions;
  /// The one among `extensions` that marks prose with code in it, or "".
  std::string literate_extension;
  /// Whether the solution's file name starts with a capital.
  bool capitalised = false;
  /// The program that students would type.
  std::string compiler;
  /// The Debian packages to install, separated by spaces.
  std::string packages;
  ToolchainRules toolchain;
  /// For the runner, as "NAME=value".
  std::vector<std::string> run_environment;
  /// See Plugin::is_host.
  bool plugin_is_host = false;
  /// Whether `compile` heeds BuildFolder::sanitized.
  bool has_sanitizers = false;
  /// Whether it takes operators and primed names as they are, and not by Interface::plain_name.
  bool has_operator_names = false;
  /// Whether its Char is one byte even where strings are Unicode.
  bool has_narrow_char = false;
  /// Whether an abstract type may have constructors and methods.
  bool has_methods = false;
};

struct Compilation {
  /// Whether the folder now holds plugin.so.
  bool has_plugin = false;
  /// Whether the solution compiled as it was handed in.
  bool clean = false;
  std::vector<BuildProblem> problems;
  /// Sentences for the student, about harmless things done to the copy.
  std::vector<std::string> notes;
  /// Sentences about how the student's own types differ from the spec's in ways that could cost a right answer its
  /// marks. They are told, and the student is flagged, only if a case fails.
  std::vector<std::string> doubts;
  /// What this plugin needs beyond the language's `run_environment`.
  std::vector<std::string> environment;
  /// Whether `compile` would heed BuildFolder::failed_to_load, and whether it has left anything out for that reason.
  bool can_drop_initialisers = false;
  bool dropped_initialisers = false;
  /// Whether loading passes over a top-level statement that fails, which may be why a case does.
  bool skips_statements = false;
  /// See facts_if_wanted.
  std::shared_ptr<const CodeFacts> facts;
};

/// Stateless, and called from several threads.
class Language {
 public:
  virtual ~Language() = default;

  [[nodiscard]] virtual const LanguageInfo& info() const = 0;

  /// Why the language has no form for `type` itself, as in "C has no sets", or "". It is asked of each type in use.
  [[nodiscard]] virtual std::string cannot_hold(const Interface& exam, const Type& type) const = 0;

  /// Whether solutions can have one of the constructs that a rule may name.
  [[nodiscard]] virtual bool has_construct(std::string_view word) const = 0;

  /// The generated files that go beside a solution, such as exam.hpp. They name no `examiner` function.
  [[nodiscard]] virtual SourceFiles declarations(const Interface& exam) const = 0;

  /// A solution that compiles, in which each examined function is a stub.
  [[nodiscard]] virtual std::string starter(const Interface& exam) const = 0;

  /// If packages are not loaded until a solution asks: a solution that asks for each, and draws a note if one fails.
  [[nodiscard]] virtual std::string package_trial(const std::vector<std::string>& /*packages*/) const { return ""; }

  /// The tokens of `source`, in order, even if it does not compile. Runs nothing.
  [[nodiscard]] virtual std::vector<SourceToken> tokens(const std::string& source) const = 0;

  /// Builds what all solutions to this exam share. The folder already holds the declarations and the
  /// examiner's given files, and becomes `support/` in every solution's. It is cached, so nothing in it may name an
  /// absolute scratch path. Throws HarnessError on failure.
  virtual void prepare(const BuildFolder& build_folder) const = 0;

  /// Puts the student's files where `source`, which is UTF-8 with LF line ends, will find them. Throws UnclearFiles.
  [[nodiscard]] virtual Layout lay_out(std::string source, const OwnFiles& own) const = 0;

  /// Makes plugin.so from `source`, as `lay_out` gave it, which is not yet in the folder. The folder holds
  /// the rest of that layout and the read-only `support/`. Whatever is wrong with the source is a result.
  [[nodiscard]] virtual Compilation compile(const BuildFolder& build_folder, const std::string& source) const = 0;

  /// "lists.cpp", "Lists.hs".
  [[nodiscard]] std::string solution_name(const Interface& exam) const;
  /// The declarations with the examiner's given files laid over them.
  [[nodiscard]] SourceFiles handouts(const Interface& exam) const;
  /// The examiner's starter, or else the generated one.
  [[nodiscard]] SourceFile starter_file(const Interface& exam) const;
};

}  // namespace tickmark
