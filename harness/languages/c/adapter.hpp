// The C that is appended to a solution, and calls its functions.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "languages/build_folder.hpp"
#include "languages/c/examiner_code.hpp"
#include "languages/c/file_scope.hpp"

namespace tickmark::c {

/// A function whose type is made of the library's and exam.h's is bound from the text as it stands, and the compiler
/// checks that this was read rightly. For any other, the solution is preprocessed first, once.
class Adapter {
 public:
  /// Gives what the preprocessor makes of a file, or "".
  using Preprocessor = std::function<std::string(const std::string&)>;

  /// `code` is from `all_code`.
  Adapter(const BuildFolder& build_folder, const Spelling& spelling, std::string source, const CSource& code,
          Preprocessor preprocess);

  /// `endings` are as in Translation.
  [[nodiscard]] std::string text(const std::map<std::size_t, std::string>& endings) const;
  /// Changes the text to avoid the errors that it caused. False if nothing changed.
  bool repair(const std::vector<CompilerError>& errors);
  /// As in Translation.
  [[nodiscard]] std::vector<std::string> doubts() const;

  /// One of BuildFolder::stand_ins, at one type.
  struct Helper {
    std::size_t row = 0;
    std::string name;
    bool can_be_replaced = false;
  };
  [[nodiscard]] std::vector<Helper> helpers() const;
  /// From now on the text defines this helper's stand-in, and if it `is_missing`, the helper as well.
  void add_stand_in(const Helper& helper, bool is_missing);

 private:
  /// Each that does not compile gives way to the next.
  enum class Stage { as_written, preprocessed, wrong_signature, missing };
  struct Row {
    const Instance* instance = nullptr;
    /// In the solution or the driver.
    std::string name;
    bool is_drivers = false;
    Stage stage = Stage::missing;
    std::vector<Callback> callbacks;
    std::vector<std::string> doubts;
    std::string declarations;
    std::string statements;
    bool is_helper = false;
    /// Its definition, or "" if there can be none.
    std::string stand_in;
  };

  void bind(std::size_t position, Stage stage);
  void bind_to(Row& row, const FileScope& scope, const CType& own);
  const FileScope& preprocessed();
  [[nodiscard]] std::string examiners_part() const;

  const Spelling& spelling_;
  const std::string source_;
  const Preprocessor preprocess_;
  bool includes_header_ = false;
  const CSource unit_;
  ExaminerCode examiner_;
  std::vector<std::string> macros_;
  FileScope as_written_;
  std::optional<FileScope> preprocessed_;
  /// For the functions that exam.h's structs hold.
  FileScope header_;
  /// Those of the plugin's table, and then the destructors.
  std::vector<Row> rows_;
  /// By row: whether the helper is missing.
  std::map<std::size_t, bool> stand_ins_;
};

}  // namespace tickmark::c
