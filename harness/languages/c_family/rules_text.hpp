// The preprocessor's output: the student's lines with their macros expanded, and what each header declares.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

/// A `for`, `while` or `do` that can repeat, or a `goto` whose label comes before it.
struct LoopWord {
  int line = 0;
  /// Of a goto's label; otherwise the same.
  int start = 0;
};

class ExpandedText {
 public:
  /// `is_own` says which of the files that the text names are the student's.
  ExpandedText(std::string_view preprocessed, const std::function<bool(const std::string&)>& is_own);

  [[nodiscard]] bool is_own(const std::string& file) const { return own_.contains(file); }
  /// "" if there is none.
  [[nodiscard]] std::string line(const std::string& file, int number) const;
  /// Whether `name` is followed by "(" on that line.
  [[nodiscard]] bool has_call(const std::string& file, int number, std::string_view name) const;
  /// The file must be the student's.
  [[nodiscard]] const std::vector<LoopWord>& loops(const std::string& file) const { return own_.at(file).loops; }
  /// The header that declares a function of the C library, such as "string.h", or "".
  [[nodiscard]] std::string header_of(const std::string& function) const;

 private:
  struct File {
    std::map<int, std::string> lines;
    std::vector<LoopWord> loops;
  };

  void note_declarations(std::string_view line, const std::string& header);
  static void find_loops(File& file);

  std::map<std::string, File> own_;
  std::map<std::string, std::string> headers_;
};

}  // namespace tickmark
