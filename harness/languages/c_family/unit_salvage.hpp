// Salvages a C or C++ file together with the student's own headers that it includes.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "languages/c_family/salvage.hpp"
#include "languages/language.hpp"

namespace tickmark {

/// Gives each error to the Salvage of the file that is at fault. The headers are rewritten in the build folder, but
/// writing the main file is left to the caller.
class UnitSalvage {
 public:
  UnitSalvage(const BuildFolder& build_folder, std::string file, const std::string& source,
              const std::vector<std::string>& examined, bool is_cpp);

  /// As Salvage::step.
  bool step(std::vector<CompilerError> errors, bool hurried);
  /// Puts the headers back as they were found.
  void restore_headers() const;

  [[nodiscard]] Salvage& main_file() { return files_.at(file_); }
  /// Only those of the main file have a line.
  [[nodiscard]] std::vector<BuildProblem> problems() const;
  [[nodiscard]] Removals removed_from_headers() const;
  /// Whether `name` was set aside, and no other definition has that name.
  [[nodiscard]] bool has_lost(const std::string& name) const;

 private:
  using Files = std::map<std::string, Salvage>;
  /// Where the compiler leaves a file: at an #include, or past its last line.
  struct Exit {
    std::string file;
    int line = 0;
  };
  /// How things stood before `finish_earlier_files`, in case that does not cure the first error.
  struct Guess {
    Files files;
    std::vector<CompilerError> errors;
  };

  void follow_includes(const std::string& file, const SourceFiles& own, const std::vector<std::string>& examined,
                       bool is_cpp);
  [[nodiscard]] const SourcePlace* own_place(const CompilerError& error) const;
  bool finish_earlier_files(const CompilerError& error);
  bool drop_other_files_prototype(const CompilerError& error);
  bool blame(std::vector<CompilerError> errors, bool hurried);
  void share_removals();

  const BuildFolder& build_folder_;
  std::string file_;
  Files files_;
  /// In the order of reading.
  std::vector<Exit> exits_;
  std::optional<Guess> guess_;
};

}  // namespace tickmark
