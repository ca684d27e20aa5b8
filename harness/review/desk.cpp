#include "review/desk.hpp"

#include <algorithm>

#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/hash.hpp"
#include "review/http.hpp"

namespace tickmark {
namespace {

fs::file_time_type time_of_change(const fs::path& path) {
  std::error_code absent;
  return fs::last_write_time(path, absent);
}

/// Every marker of a folder uses the same one, so that they can speak of "Student 3f9a2c".
std::string folder_secret(const ResultsFolder& folder) {
  const fs::path path = folder.path() / ".tickmark-review-key";
  if (auto secret = try_read_file(path)) return std::move(*secret);
  std::string secret = random_token();
  write_file_atomically(path, secret);
  return secret;
}

}  // namespace

Desk::Desk(const ResultsFolder& results, std::string marker, bool hides_names)
    : folder(results),
      who(std::move(marker)),
      anonymous(hides_names),
      hand_file_(results),
      secret_(folder_secret(results)) {
  refresh();
}

void Desk::load_class() {
  book_ = load_gradebook(folder);
  positions_.clear();
  std::vector<Student> students;
  for (const MarkedStudent& student : book_.students) {
    positions_[key_of(student.result.student.id)] = students.size();
    students.push_back(student.result.student);
  }
  if (anonymous) anonymiser_ = Anonymiser(students);
  same_code_.reset();
  starters_problem_.clear();
  try {
    starters_ = read_starters(folder, book_.run);
  } catch (const InputError& error) {
    starters_.clear();
    starters_problem_ = std::string("the starter is unknown, so code is not compared or dimmed: ") + error.what();
  }
}

void Desk::refresh() {
  const auto run_time = time_of_change(folder.path() / "run.json");
  const auto adjustments_time = time_of_change(folder.adjustments_path());
  if (run_time != run_time_) {
    load_class();
  } else if (adjustments_time != adjustments_time_) {
    book_.adjustments = read_adjustments(folder.adjustments_path());
    book_.history = AdjustmentHistory(folder);
  }
  run_time_ = run_time;
  adjustments_time_ = adjustments_time;
  hand_ = &hand_file_.marks();
}

void Desk::rescore() {
  book_.hand = hand();
  score_gradebook(book_, Adjustments(book_.adjustments));
}

const std::vector<SameCode>& Desk::same_code() {
  if (!same_code_) same_code_ = starters_.empty() ? std::vector<SameCode>() : find_same_code(book_, starters_);
  return *same_code_;
}

void Desk::record(std::vector<HandEntry> entries) {
  for (HandEntry& entry : entries) {
    entry.who = who;
    entry.when = now();
  }
  hand_file_.append(entries);
  hand_file_.marks();
}

std::string Desk::key_of(const std::string& id) const { return Digest().add(secret_).add(id).hex().substr(0, 16); }

const MarkedStudent& Desk::student(const std::string& key) const {
  const auto found = positions_.find(key);
  if (found == positions_.end()) throw InputError("that student is no longer in the results; reload the page");
  return book_.students[found->second];
}

std::vector<const MarkedStudent*> Desk::in_order() const {
  std::vector<const MarkedStudent*> students;
  students.reserve(positions_.size());
  for (const auto& [key, position] : positions_) students.push_back(&book_.students[position]);
  if (!anonymous) std::ranges::sort(students);
  return students;
}

std::string Desk::label(const Student& student) const {
  return anonymous ? "Student " + key_of(student.id).substr(0, 6) : printable_line(student.id);
}

std::string Desk::shown(std::string_view text, const Student* author) const {
  return printable(anonymiser_.in_prose(text, author));
}

}  // namespace tickmark
