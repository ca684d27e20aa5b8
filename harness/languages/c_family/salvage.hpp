// Sets aside the definitions of a C or C++ file that do not compile, so that the rest can be marked.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "languages/c_family/messages.hpp"
#include "results/result.hpp"

namespace tickmark {

/// What is gone altogether, by name, and why.
using Removals = std::map<std::string, BuildProblem>;

/// A copy of the student's file that loses a little more at each step, and keeps its line numbers. A function keeps its
/// header, with a body that ends the case, unless the header is at fault too.
class Salvage {
 public:
  /// `examined` are the names of the exam's functions, as the language writes them.
  Salvage(std::string file, std::string source, std::vector<std::string> examined, bool is_cpp);

  /// Sets aside what is to blame for the `errors` in `text`. Some may be mere echoes of the first, so it leaves those
  /// that it doubts for another step, unless it is `hurried`. False if there was nothing that it could do.
  bool step(const std::vector<CompilerError>& errors, bool hurried);

  /// Removes a definition that compiles. From then on, `ending` is the body of whatever has to be set aside.
  void remove(std::size_t definition, std::string ending);

  /// Gives the body `ending` to each function that names `name`, which has been removed from this file or another.
  void remove_users(const std::string& name, std::string ending);

  /// Sets aside the callers of what has been `removed` from another file.
  void do_without(const Removals& removed);

  /// From now on, an error that misses one of these is put down to its cause.
  void expect_missing(const Removals& removed) { removed_.insert(removed.begin(), removed.end()); }

  /// For a file other than the solution: its problems then name it, and have no line.
  void set_name(const std::string& name) { of_file_ = " of " + name; }

  [[nodiscard]] const std::string& original() const { return original_; }
  [[nodiscard]] const Removals& removed() const { return removed_; }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::vector<BuildProblem>& problems() const { return problems_; }
  /// Whether `name` was set aside, and no other definition has that name.
  [[nodiscard]] bool has_lost(const std::string& name) const;
  /// Whether a definition of `name` is left.
  [[nodiscard]] bool defines(const std::string& name) const;
  /// C for the statements that end a case because it reached `name`.
  [[nodiscard]] std::string ending(const std::string& name) const;

 private:
  class Step;

  std::string file_;
  std::string of_file_;
  std::string original_;
  std::string text_;
  std::string ending_;
  std::vector<std::string> examined_;
  bool is_cpp_;
  std::vector<BuildProblem> problems_;
  Removals removed_;
};

/// Any bytes, as C.
std::string string_literal(std::string_view text);

/// C for the statements that end a case with this status of the plugin interface. `tickmark_end_case` must have been
/// declared.
std::string ending_statements(int status, std::string_view message);

}  // namespace tickmark
