// A student's other files, found by the names that their code uses, and laid out for a build.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.hpp"

namespace tickmark {

/// What a build folder starts with.
struct Layout {
  /// The solution's text.
  std::string source;
  SourceFiles files;
  /// The student's copies of given files that lie in other folders, differ, and would have been used.
  std::vector<std::string> edited_given_files;
  /// Those of OwnFiles::edited_copies that share only a name with a handout, and were used.
  std::set<std::string> namesakes;
};

/// Files are named as a submission's companions are: from the solution's folder, so a name may start with "../".
class OwnFiles {
 public:
  using Filter = std::function<bool(const SourceFile&)>;

  /// `solution_name` is that under which it is compiled, and `support` is the prepared folder.
  OwnFiles(const SourceFiles& companions, const SourceFiles& handouts, std::string solution_name, fs::path support);

  /// As handed in, less the copies of handouts that lie beside the solution.
  SourceFiles files;
  const SourceFiles& handouts;
  const std::string solution_name;
  /// Those copies that differ from the examiner's.
  SourceFiles edited_copies;
  /// The content of kChosenFiles, if the examiner has made a choice.
  std::optional<std::string> choice;

  /// The file of that name, or else one whose name differs only in letter case. Null if there is none.
  [[nodiscard]] const SourceFile* at(const std::string& name) const;

  /// The file that a search path would have found for `path`, named in the file `from`: of those that `fit` and have
  /// its last component, the one whose path is most like it, and then the nearest. Null if there is none. Throws
  /// UnclearFiles if several that differ are as good, or if there is only a backup.
  [[nodiscard]] const SourceFile* search(const std::string& path, const std::string& from,
                                         const Filter& fit = {}) const;

  /// Where a file goes in the build folder: under its own name, unless that climbs out or is one that we use.
  [[nodiscard]] std::string place(const std::string& name) const;

  [[nodiscard]] const fs::path& support() const { return support_; }

 private:
  fs::path support_;
};

/// The inverse of OwnFiles::place.
std::string name_of_placed(std::string_view place);

/// Whether two files have the same text, however each was saved.
bool same_text(std::string_view a, std::string_view b);

/// Whether a `choice` of the examiner's names the file.
bool is_chosen(const std::optional<std::string>& choice, std::string_view name);

}  // namespace tickmark
