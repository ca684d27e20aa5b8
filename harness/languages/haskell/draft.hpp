#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/source_file.hpp"
#include "languages/haskell/messages.hpp"
#include "languages/haskell/outline.hpp"

namespace tickmark::haskell {

/// Changes that are laid over a draft each time that it is written, and that salvage does not see.
struct Revision {
  /// One line.
  std::string imports;
  /// By block, in place of Draft::part.
  std::map<std::size_t, std::string> parts;
  /// Each is one line, and comes after the module's own. Messages about them name no file of the student's.
  std::vector<std::string> declarations;
};

/// The copy of a student's module that is compiled. It sets no warning or other option of the compiler, and
/// keeps the original's file name and line numbers in messages.
class Draft {
 public:
  explicit Draft(SourceFile original);

  [[nodiscard]] const std::string& file_name() const { return original_.name; }
  [[nodiscard]] const Outline& outline() const { return outline_; }
  [[nodiscard]] const std::string& module_name() const { return module_name_; }
  /// Gives it a plain header, so that it exports what it defines and nothing else. A faulty one stays until set aside.
  void open_as(const std::string& module_name);
  /// Adds a type and its constructors to the export list.
  void also_export(const std::string& type);
  /// Puts one line in the place of a block, unless that has been set aside.
  void replace(std::size_t block, std::string text);

  [[nodiscard]] std::string text(const Revision& revision = {}) const;
  /// What stands in that for one block: its source, a stub or nothing.
  [[nodiscard]] std::string part(std::size_t index) const;
  /// Breaks a line, so that what follows is taken to be at this place in the original.
  [[nodiscard]] std::string restart(int line, int column) const;
  /// The outline of the text: what has been left out is an empty block.
  [[nodiscard]] Outline remaining() const;
  /// Whether that has an equation or a stub for `name`.
  [[nodiscard]] bool defines(std::string_view name) const;

  /// What people would call the part that the complaint is about.
  [[nodiscard]] std::string culprit(const Complaint& complaint) const;
  /// Leaves out the culprit, or moves a header or imports that are out of place. False if there is nothing more to
  /// leave out. A definition becomes the expression `stub`, or else one that says that it does not compile.
  bool set_aside(const Complaint& complaint, const std::string& stub = "");
  [[nodiscard]] std::optional<std::size_t> blamed_block(const Complaint& complaint) const;
  [[nodiscard]] std::string_view source_of(const Block& block) const;

 private:
  [[nodiscard]] std::optional<std::size_t> blamed_method(std::size_t block, const Complaint& complaint) const;
  /// The earlier block, if any, whose missing end explains a parse error in `block`.
  [[nodiscard]] std::optional<std::size_t> unfinished_before(std::size_t block, const Complaint& complaint) const;
  [[nodiscard]] bool is_blank(std::size_t block) const;
  /// Whether it is a header or import that stands where the compiler accepts none.
  [[nodiscard]] bool is_misplaced(std::size_t block) const;
  [[nodiscard]] std::string preamble(const std::string& more_imports) const;
  [[nodiscard]] std::string ending(const std::vector<std::string>& declarations) const;
  void set_loose_text_aside(std::size_t block);
  void set_definition_aside(const std::string& name, bool with_signature, const std::string& stub);
  void set_method_aside(std::size_t block, std::size_t blamed, const std::string& stub);

  SourceFile original_;
  Outline outline_;
  std::string module_name_;
  bool opened_ = false;
  std::vector<std::string> more_exports_;
  /// Whether pragmas, the header and imports are moved to the top.
  bool reordered_ = false;
  int loose_texts_ = 0;
  /// By block: a stub, or nothing.
  std::map<std::size_t, std::string> replacements_;
  /// The same, by an instance's block and the place among its methods.
  std::map<std::pair<std::size_t, std::size_t>, std::string> method_replacements_;
};

}  // namespace tickmark::haskell
