// The examiner's own C, which is compiled after a solution so that it sees its declarations: the driver, and the
// sources of named functions.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "languages/c/layouts.hpp"
#include "languages/c/own_aliases.hpp"
#include "languages/c_family/messages.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark::c {

/// Whatever part of it does not compile with a solution is left out, and then ends the cases that need it.
class ExaminerCode {
 public:
  /// `unit` is the solution, with the headers of its own that it includes.
  ExaminerCode(const Spelling& spelling, const LanguageSettings& settings, const CSource& unit);

  /// What follows the solution. If that does not include exam.h, this does, and defines TICKMARK_OWN_TYPES.
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::vector<std::string> macros() const;
  /// Whether the enumerators that it sees are exam.h's, and not the solution's own under those names.
  [[nodiscard]] bool sees_exams_enums() const { return !aliases_.has_enumerators; }
  /// What a function of the driver's is called in `text`.
  [[nodiscard]] std::string name_of(const std::string& function) const;
  /// If that function has been left out: the statements that end a case in its place.
  [[nodiscard]] std::optional<std::string> ending(const std::string& function) const;
  /// The definition of a callback's finder. It changes the line and the file's name.
  [[nodiscard]] std::string finder(const Callback& callback) const;

  /// Leaves out whatever caused any of the errors. False if it caused none.
  bool repair(const std::vector<CompilerError>& errors);

 private:
  struct Piece {
    /// Its file's name, for the compiler.
    std::string label;
    /// For a message: "the driver".
    std::string title;
    std::string text;
  };

  void add_value(std::size_t position, const std::string& source);
  void hide_names(const CSource& unit);
  bool leave_out(Piece& piece, const SourcePlace& place, const std::string& complaint);
  void lose(const std::string& name, const std::string& ending);
  [[nodiscard]] std::string thunk(const Callback& callback, std::size_t value, const std::string& name) const;

  const Spelling& spelling_;
  std::vector<Piece> pieces_;
  /// The library's that the pieces may need, and exam.h.
  std::vector<std::string> headers_;
  /// The solution's own names, which the library's headers must not declare again.
  std::set<std::string> hidden_from_library_;
  OwnAliases aliases_;
  std::vector<std::string> redefined_keywords_;
  /// The driver's names that the solution uses too.
  std::map<std::string, std::string> renamed_;
  /// By position among the spec's values: an expression for the function.
  std::map<std::size_t, std::string> values_;
  /// For what has been left out, by its name in `text`.
  std::map<std::string, std::string> endings_;
};

}  // namespace tickmark::c
