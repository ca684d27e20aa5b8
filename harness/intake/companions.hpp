// The files of a student's work that go with their solution.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "intake/contents.hpp"

namespace tickmark {

/// Is among the companions once the examiner has named the solution. Each line names a companion that they chose too.
inline constexpr const char* kChosenFiles = "tickmark-chosen";

/// What the examiner typed after --file: "src/lists.c", or "src/lists.c with lib/util.c with lib/util.h".
struct FileChoice {
  explicit FileChoice(const std::string& typed);

  std::string solution;
  std::vector<std::string> helpers;
};

/// Thrown by a build that needs one of the student's files, if only a person can say which.
class UnclearFiles : public std::runtime_error {
 public:
  /// `files` are named as companions are. A single one looks like a backup. `need` is such as "supply gcd".
  UnclearFiles(std::vector<std::string> files, std::string need);

  [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
  [[nodiscard]] const std::string& need() const { return need_; }
  /// As `what`, with the files' paths in the work whose solution is at `solution`.
  [[nodiscard]] std::string reason(const std::string& solution) const;
  /// How the examiner settles it, keeping the helpers that are already chosen among `companions`.
  [[nodiscard]] std::string remedy(const std::string& student, const std::string& solution,
                                   const SourceFiles& companions) const;

 private:
  std::vector<std::string> files_;
  std::string need_;
};

struct Companions {
  /// As Submission::companions.
  SourceFiles files;
  /// The first file that a limit left out, or "".
  std::string left_out;
};

/// Every file that has one of the language's companion extensions, or whose name stands in the solution or in another
/// companion. What lies nearer to another copy of the solution belongs to that. `solution` must have been loaded.
Companions gather_companions(WorkContents& contents, const WorkFile& solution, const WantedFile& language);

/// The path to `name` from the folder of `solution`, both being paths in the work.
std::string companion_name(const std::string& solution, const std::string& name);

}  // namespace tickmark
