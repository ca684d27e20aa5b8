// The examiner's driver, as it is compiled after one solution.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>

#include "languages/c_family/messages.hpp"
#include "languages/cpp/own_declarations.hpp"

namespace tickmark::cpp {

/// The file names under which the compiler reports faults in its two parts.
inline constexpr const char* kDriverFile = "tickmark-driver";
inline constexpr const char* kDriverIncludesFile = "tickmark-driver-includes";

/// Its text goes in a namespace, so that none of its names clashes with the student's.
class Driver {
 public:
  /// `read` are the files that must not be included again, by their names without folders.
  Driver(const std::string& source, const std::set<std::string>& read);

  /// Its #include lines, which go outside that namespace, and the rest. Both keep their line numbers.
  [[nodiscard]] const std::string& includes() const { return includes_; }
  [[nodiscard]] const std::string& body() const { return body_; }
  [[nodiscard]] const OwnDeclarations& declarations() const { return declarations_; }

  /// Leaves out the #include that `error` comes from. False if there is none.
  bool drop_include(const CompilerError& error);

  /// An error, and the statements that end a case which reaches the code that has it.
  using Fault = std::pair<const CompilerError*, std::string>;
  /// Gives each function at fault those statements for a body, and removes any other definition. False if none is.
  bool set_aside(const std::vector<Fault>& faults);
  /// The statements for a definition that was removed.
  [[nodiscard]] std::optional<std::string> ending_of(const std::string& name) const;

 private:
  std::string includes_;
  std::string body_;
  OwnDeclarations declarations_;
  std::map<std::string, std::string> removed_;
};

/// The file that follows the word "include", or "".
std::string included_name(std::string_view directive);

}  // namespace tickmark::cpp
