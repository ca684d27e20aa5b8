// The steps from a C or C++ solution to a plugin, which the two languages share.
#pragma once

#include <string>
#include <vector>

#include "languages/c_family/messages.hpp"
#include "languages/language.hpp"

namespace tickmark {

/// One solution on its way to a plugin: what C and C++ each do in their own way. `source` is always the text that was
/// last compiled, which may have definitions set aside.
class Translation {
 public:
  Translation(const Workshop& workshop, std::string name) : workshop(workshop), name(std::move(name)) {}
  Translation(const Translation&) = delete;
  Translation& operator=(const Translation&) = delete;
  virtual ~Translation() = default;

  [[nodiscard]] virtual std::vector<std::string> flags() const = 0;
  /// What is appended to the student's text.
  [[nodiscard]] virtual std::string adapter() const = 0;
  /// Changes the adapter to avoid the errors that it caused. False if nothing changed.
  virtual bool repair_adapter(const std::vector<CompilerError>& errors, const std::string& source) = 0;
  /// Changes the flags, if `run` shows that the student's text needs others. False if nothing changed.
  virtual bool accommodate(const ToolRun& /*run*/, const std::string& /*source*/) { return false; }
  [[nodiscard]] virtual ToolRun link(const std::string& object) const = 0;

  const Workshop& workshop;
  /// The solution's file name.
  const std::string name;
};

/// The flags that both languages use, after `standard`.
std::vector<std::string> common_flags(const Workshop& workshop, const std::string& standard);

/// `source`, the student's other files and the given ones, all through `code_only`.
std::string all_code(const Workshop& workshop, const std::string& source);

Compilation compile_solution(Translation& translation, const std::string& source);

}  // namespace tickmark
