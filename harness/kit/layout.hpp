// Where things lie in a kit, and how to tell that a folder is one.
#pragma once

#include <optional>
#include <string>

#include "base/files.hpp"

namespace tickmark {

inline constexpr const char* kPracticeKeyFile = "exam.yaml";
/// Named so that it is never taken for a solution, even by an examiner who is handed the whole kit.
inline constexpr const char* kOriginalStarterFile = "original/starter.txt";

/// That is the first file's. This gives it for any of Exam::each_file.
inline std::string original_starter(std::size_t position) {
  return position == 0 ? kOriginalStarterFile : "original/starter-" + std::to_string(position + 1) + ".txt";
}
/// The language's id, a space, and the version of the compiler on the machine that made the kit.
inline constexpr const char* kToolchainFile = "original/toolchain.version";

/// Where the practice key keeps its own copy of a given file.
inline std::string original_of(const std::string& given_name) { return "original/" + given_name; }

bool is_kit(const fs::path& folder);

/// The kit that is or holds `path`. It is relative to the working folder if `path` is.
std::optional<fs::path> kit_holding(const fs::path& path);

struct CheckTarget {
  fs::path spec;
  fs::path submission;
};

/// Fills in whichever is empty, from the kit that holds the submission or the working folder, or else from a spec in
/// the working folder. Throws InputError if there is none.
CheckTarget complete_target(CheckTarget target);

}  // namespace tickmark
