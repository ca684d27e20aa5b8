// hand-marks.yaml, which only grows. People may read and edit it, several processes may add to it at once, and marking
// never writes it.
#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "results/folder.hpp"
#include "results/hand_marks.hpp"

namespace tickmark {

class HandFile {
 public:
  explicit HandFile(const ResultsFolder& folder) : path_(folder.hand_marks_path()) {}

  /// What the file holds now; nothing if it is absent. Only what has been added since the last call is read.
  /// Throws LocatedError with every fault.
  const HandMarks& marks();

  /// Adds all of them or none, and returns once they are on the disk. Throws HarnessError if they are not.
  void append(const std::vector<HandEntry>& entries);

 private:
  /// The file's inode, size and time of last change.
  using Version = std::tuple<std::uint64_t, std::uint64_t, std::int64_t>;

  [[nodiscard]] Version version_on_disk() const;
  void read_whole();
  [[nodiscard]] bool read_additions(const Version& found);
  void add_in_place(const std::string& lines) const;
  void rewrite_with(const std::string& lines, std::size_t count) const;

  fs::path path_;
  HandMarks marks_;
  Version version_;
  /// The last line that was read, if the file is just as we write it, so that a line can simply be added. Else "".
  std::string last_line_;
};

/// Throws LocatedError with every fault.
inline HandMarks read_hand_marks(const ResultsFolder& folder) { return HandFile(folder).marks(); }

/// Returns once the file, and its entry in its folder, are on the disk. Throws HarnessError.
void flush_to_disk(const fs::path& path);

}  // namespace tickmark
