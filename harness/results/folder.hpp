// The results folder:
//
//   run.json            the format version and the RunRecord
//   results/ID.json     each StudentResult, for the examiner only
//   adjustments.yaml    the examiner's decisions
//   adjustments-history/  copies of that file; see history.hpp
//   hand-marks.yaml     what examiners entered by hand; see hand_file.hpp
//   exam/               the spec and reference that were used
//   marks.csv, report/  made from the above
//   feedback/ID/        made from the above; may be sent to that student
//
// ID is safe_file_name(id). Every write is atomic.
#pragma once

#include <optional>
#include <string>

#include "base/files.hpp"
#include "results/result.hpp"
#include "results/run.hpp"

namespace tickmark {

class ResultsFolder {
 public:
  /// Throws InputError unless `path` is a results folder of a format that this release reads. Writes nothing.
  static ResultsFolder open(const fs::path& path);

  /// Makes the folder if need be, takes its lock for this object's life, and clears unfinished writes.
  /// Throws InputError if another run holds the lock, if the format is newer than this release's, or if the folder
  /// holds other things that marking would overwrite.
  static ResultsFolder open_for_writing(const fs::path& path);

  [[nodiscard]] const fs::path& path() const { return path_; }
  [[nodiscard]] fs::path adjustments_path() const { return path_ / "adjustments.yaml"; }
  [[nodiscard]] fs::path hand_marks_path() const { return path_ / "hand-marks.yaml"; }
  [[nodiscard]] fs::path feedback_folder(const std::string& id) const {
    return path_ / "feedback" / safe_file_name(id);
  }

  /// Nothing if there is none yet. Throws InputError, naming the file, if it is damaged.
  [[nodiscard]] std::optional<RunRecord> load_run() const;
  [[nodiscard]] std::optional<StudentResult> load_student(const std::string& id) const;
  /// The ids in the results that can be read, apart from those of `known`, whose files are not opened.
  [[nodiscard]] std::vector<std::string> other_ids(const std::vector<std::string>& known) const;
  /// What exam/ holds, sorted by name. Throws InputError if it cannot be read.
  [[nodiscard]] SourceFiles load_exam() const;

  /// These need open_for_writing. Different students may be stored from different threads.
  void store_run(const RunRecord& run) const;
  void store_student(const StudentResult& result) const;
  /// Raises the stored run's format if the folder has gained something that needs it.
  void update_format() const;
  /// Makes exam/ hold exactly these.
  void store_exam(const SourceFiles& files) const;
  /// Removes the results and feedback of everyone else.
  void keep_only(const std::vector<std::string>& ids) const;

 private:
  explicit ResultsFolder(fs::path path) : path_(std::move(path)) {}

  fs::path path_;
  OwnedFd lock_;
};

}  // namespace tickmark
