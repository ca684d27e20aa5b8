// The steps from a C or C++ solution to a plugin, which the two languages share.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "languages/c_family/messages.hpp"
#include "languages/c_family/source.hpp"
#include "languages/language.hpp"

namespace tickmark {

/// One solution on its way to a plugin: what C and C++ each do in their own way. `source` is always the text that was
/// last compiled, which may have definitions set aside.
class Translation {
 public:
  Translation(const BuildFolder& build_folder, const Language& language)
      : build_folder(build_folder), language(language) {}
  Translation(const Translation&) = delete;
  Translation& operator=(const Translation&) = delete;
  virtual ~Translation() = default;

  [[nodiscard]] virtual std::vector<std::string> flags() const = 0;
  /// An exam's name as the language writes it.
  [[nodiscard]] virtual std::string identifier(const std::string& name) const = 0;
  /// Is told the student's text each time before `adapter` is asked for. It may run the compiler.
  virtual void inspect(const std::string& /*source*/) {}
  /// What is appended to the student's text.
  [[nodiscard]] virtual std::string adapter() const = 0;
  /// Changes the adapter to avoid the errors that it caused. False if nothing changed.
  virtual bool repair_adapter(const std::vector<CompilerError>& errors, const std::string& source) = 0;
  /// Takes account of what `code`, from `all_code`, defines. Salvage may uncover code that a broken comment hid.
  virtual void read(const CSource& code) = 0;
  /// Changes the flags, if `run` shows that the student's text needs others. False if nothing changed.
  virtual bool accommodate(const ToolRun& /*run*/, const std::string& /*source*/) { return false; }
  /// If one of these symbols should have been compiled in advance, changes the flags so that the solution relies on
  /// nothing that was. False if nothing changed.
  virtual bool forgo_shortcuts(const std::set<std::string>& /*undefined*/) { return false; }
  /// See Compilation::doubts. They are those of the last adapter, and may repeat.
  [[nodiscard]] virtual std::vector<std::string> doubts() const = 0;
  /// What is linked with the solution's object file.
  [[nodiscard]] virtual std::vector<std::string> link_inputs() const = 0;

  [[nodiscard]] std::string file() const { return language.solution_name(build_folder.exam); }

  const BuildFolder& build_folder;
  const Language& language;
  /// For each of the exam's functions that was set aside, by position: what the adapter does in place of calling it.
  std::map<std::size_t, std::string> endings;
};

/// The flags that both languages use, after `standard`.
std::vector<std::string> common_flags(const BuildFolder& build_folder, const std::string& standard);

/// `source`, the student's other files and the given ones, read as one, with comments and literals blanked.
CSource all_code(const BuildFolder& build_folder, const std::string& source);

/// Builds all of `source` that compiles, in a bounded number of tries.
Compilation compile_solution(Translation& translation, const std::string& source);

}  // namespace tickmark
