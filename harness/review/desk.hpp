// What one marker's page works on: a results folder, followed as others change it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "feedback/gradebook.hpp"
#include "results/hand_file.hpp"
#include "review/anonymiser.hpp"
#include "review/copied.hpp"
#include "review/starters.hpp"

namespace tickmark {

/// For one thread at a time.
class Desk {
 public:
  /// Throws InputError.
  Desk(const ResultsFolder& results, std::string marker, bool hides_names);

  const ResultsFolder& folder;
  const std::string who;
  const bool anonymous;

  /// Reads whatever has changed on the disk. Unless marking or an adjustment has, the size of the class does not count.
  void refresh();
  /// Brings the scores in `book()` up to date with the hand marks.
  void rescore();

  [[nodiscard]] const Gradebook& book() const { return book_; }
  [[nodiscard]] const HandMarks& hand() const { return *hand_; }
  [[nodiscard]] const Starters& starters() const { return starters_; }
  /// Why there are none, if so.
  [[nodiscard]] const std::string& starters_problem() const { return starters_problem_; }
  const std::vector<SameCode>& same_code();

  /// Signs them, and returns once they are on the disk.
  void record(std::vector<HandEntry> entries);

  /// What the page calls a student, or the folder itself. It never changes, and tells nothing of who they are.
  [[nodiscard]] std::string key_of(const std::string& id) const;
  /// Throws InputError if there is no such student.
  [[nodiscard]] const MarkedStudent& student(const std::string& key) const;
  /// By id, or if names are hidden by key.
  [[nodiscard]] std::vector<const MarkedStudent*> in_order() const;
  [[nodiscard]] std::string label(const Student& student) const;

  /// Any text for the page: printable, and with names hidden if they are to be.
  [[nodiscard]] std::string shown(std::string_view text, const Student* author = nullptr) const;
  [[nodiscard]] const Anonymiser& anonymiser() const { return anonymiser_; }

 private:
  void load_class();

  HandFile hand_file_;
  const HandMarks* hand_ = nullptr;
  std::string secret_;
  std::optional<fs::file_time_type> run_time_;
  fs::file_time_type adjustments_time_;
  Gradebook book_;
  std::map<std::string, std::size_t> positions_;
  Starters starters_;
  std::string starters_problem_;
  Anonymiser anonymiser_;
  std::optional<std::vector<SameCode>> same_code_;
};

}  // namespace tickmark
