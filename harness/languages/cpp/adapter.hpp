// The generated C++ that is appended to a copy of the student's file.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "languages/cpp/driver.hpp"
#include "languages/cpp/own_classes.hpp"
#include "languages/cpp/rows.hpp"
#include "languages/cpp/solution_unit.hpp"

namespace tickmark::cpp {

/// What an adapter starts with. It has two line feeds, in case the student's last line ends in a backslash.
inline constexpr std::string_view kAdapterStart = "\n\n#line 1 \"tickmark-adapter\"\n";

/// It holds the conversions for the student's own types, the driver, and the rows. Each part has a file name of its
/// own, so that an error shows which to do without.
class Adapter {
 public:
  /// The arguments are those of SolutionUnit.
  Adapter(const BuildFolder& build_folder, const std::string& file, const std::string& source, const CSource& all);

  /// See Translation::endings. `clashes` are the student's names that are `renamed`.
  [[nodiscard]] std::string text(const std::map<std::size_t, std::string>& endings,
                                 const std::set<std::string>& clashes) const;

  /// All that a file needs which defines a helper with a stand-in, and is compiled apart from the solution.
  [[nodiscard]] std::string conversions(const std::set<std::string>& clashes) const;

  /// Does without the parts that have these errors. False if none has.
  bool repair(const std::vector<CompilerError>& errors);
  /// As in Translation.
  [[nodiscard]] std::vector<std::string> doubts() const;

 private:
  [[nodiscard]] std::string driver_text() const;
  [[nodiscard]] std::string row_text(std::size_t index, const std::map<std::size_t, std::string>& endings) const;
  [[nodiscard]] std::string member_text(std::size_t index) const;
  [[nodiscard]] std::string piece_text(std::size_t first, std::size_t end) const;
  [[nodiscard]] bool names_the_solution(const std::string& source) const;
  [[nodiscard]] std::string ending_for(const Row& row, const CompilerError& error) const;

  const Interface& exam_;
  SolutionUnit solution_;
  std::vector<Row> rows_;
  std::optional<Driver> driver_;
  std::optional<OwnClasses> classes_;
  /// Empty unless helpers have stand-ins.
  std::string questions_;
  /// The student's macros, which must not reach our code, and those among them that are constants for the driver.
  std::vector<std::string> macros_;
  std::vector<std::string> driver_macros_;
  /// Declarations that can be left out one by one, and how many of them come before the driver.
  std::vector<std::string> pieces_;
  std::size_t early_pieces_ = 0;
  /// By row: the statements that it has in place of a call that does not compile.
  std::map<std::size_t, std::string> failures_;
};

/// For a name of the student's that clashes with the library headers which we include after them.
std::string renamed(const std::string& clash);

}  // namespace tickmark::cpp
