// "Export submissions": submission_metadata.yml, and a folder submission_N for each of its keys.
#include <fmt/format.h>
#include <yaml-cpp/binary.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <fstream>
#include <optional>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "courses/gradescope/gradescope.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kMetadataFile = "submission_metadata.yml";

struct Record {
  std::vector<Student> submitters;
  std::string created_at;
};

/// Keeps only who and when. The rest is every attempt's test output, which for a large class is too much to hold.
class MetadataReader : public YAML::EventHandler {
 public:
  std::map<std::string, Record> records;

  void OnDocumentStart(const YAML::Mark& /*mark*/) override {}
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& /*mark*/, YAML::anchor_t /*anchor*/) override { take(""); }
  void OnAlias(const YAML::Mark& /*mark*/, YAML::anchor_t anchor) override { take(anchored_[anchor]); }
  void OnScalar(const YAML::Mark& /*mark*/, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    std::string text = value;
    if (tag.ends_with("binary")) {
      const std::vector<unsigned char> bytes = YAML::DecodeBase64(value);
      text.assign(bytes.begin(), bytes.end());
    }
    if (anchor != YAML::NullAnchor) anchored_[anchor] = text;
    take(text);
  }
  void OnSequenceStart(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                       YAML::EmitterStyle::value /*style*/) override {
    open_.push_back({.is_map = false});
  }
  void OnMapStart(const YAML::Mark& /*mark*/, const std::string& /*tag*/, YAML::anchor_t /*anchor*/,
                  YAML::EmitterStyle::value /*style*/) override {
    if (open_.size() == 3 && key(1) == "submitters") record().submitters.emplace_back();
    open_.push_back({.is_map = true});
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Level {
    bool is_map = false;
    /// Set while its value is being read.
    std::optional<std::string> key;
  };

  /// Less the colon that Ruby puts before a symbol.
  [[nodiscard]] std::string key(std::size_t level) const {
    const std::string text = open_[level].key.value_or("");
    return text.substr(text.starts_with(':') ? 1 : 0);
  }
  Record& record() { return records[key(0)]; }

  void take(const std::string& text) {
    if (open_.empty() || !open_.back().is_map) return;
    if (!open_.back().key) {
      open_.back().key = text;
      return;
    }
    if (open_.size() == 2 && key(1) == "created_at") record().created_at = text;
    if (open_.size() == 4 && key(1) == "submitters") {
      Student& student = record().submitters.back();
      if (key(3) == "name") student.name = trim(text);
      if (key(3) == "sid") student.id = trim(text);
      if (key(3) == "email") student.email = trim(text);
    }
    open_.back().key.reset();
  }

  void close() {
    open_.pop_back();
    if (!open_.empty()) open_.back().key.reset();
  }

  std::vector<Level> open_;
  std::map<YAML::anchor_t, std::string> anchored_;
};

std::map<std::string, Record> read_metadata(const FolderEntry& entry) {
  if (entry.fault)
    throw InputError(fmt::format("{} {}; export the submissions again", kMetadataFile, entry.fault.cause));
  std::ifstream stream(entry.path, std::ios::binary);
  if (!stream) throw InputError(entry.path.native() + ": cannot be opened");
  MetadataReader reader;
  try {
    YAML::Parser(stream).HandleNextDocument(reader);
  } catch (const YAML::Exception& error) {
    throw InputError(
        fmt::format("{}:{}: {}; export the submissions again", kMetadataFile, error.mark.line + 1, error.msg));
  }
  return std::move(reader.records);
}

/// Keeps the later of `work` and what the same student already has.
void keep_latest(std::map<std::string, Work>& by_student, Work work) {
  // With the address in the key, two people who share an id stay two, and are reported.
  const auto [known, is_new] = by_student.try_emplace(work.student.id + '\n' + to_lower(work.student.email), work);
  if (is_new) return;
  if (work.student.submitted_at > known->second.student.submitted_at) known->second = std::move(work);
  const std::string note = "Of several submissions, the latest was taken.";
  if (std::ranges::count(known->second.notes, note) == 0) known->second.notes.push_back(note);
}

/// Everything but who handed it in.
Work describe(const std::string& folder, const Record& record, const FolderEntry* entry) {
  Work work;
  if (entry != nullptr) {
    work.parts.push_back({entry->is_folder ? "" : entry->name, entry->path});
  } else {
    work.problem = fmt::format("the export lists \"{}\" but does not hold it", folder);
  }
  if (const auto time = parse_time(record.created_at)) {
    work.student.submitted_at = time->time;
    work.student.submitted_in_local_time = !time->zone_offset;
  } else {
    work.notes.emplace_back("The export gives no legible time for this submission.");
  }
  if (record.submitters.size() > 1)
    work.notes.push_back(fmt::format("Handed in by a group of {}.", record.submitters.size()));
  return work;
}

}  // namespace

std::vector<Work> read_gradescope(Download& download) {
  const auto metadata = std::ranges::find(download.entries, kMetadataFile, &FolderEntry::name);
  if (metadata == download.entries.end()) return {};
  const std::map<std::string, Record> records = read_metadata(*metadata);
  std::map<std::string, Work> by_student;
  for (const auto& [folder, record] : records) {
    const auto entry = std::ranges::lower_bound(download.entries, folder, {}, &FolderEntry::name);
    const Work shared =
        describe(folder, record, entry != download.entries.end() && entry->name == folder ? &*entry : nullptr);
    for (const Student& submitter : record.submitters.empty() ? std::vector<Student>(1) : record.submitters) {
      Work work = shared;
      work.student.id = !submitter.id.empty() ? submitter.id : !submitter.email.empty() ? submitter.email : folder;
      work.student.name = submitter.name;
      work.student.email = submitter.email;
      keep_latest(by_student, std::move(work));
    }
  }
  if (records.empty()) return {};
  std::erase_if(download.entries,
                [&](const FolderEntry& entry) { return entry.name == kMetadataFile || records.contains(entry.name); });
  return works_of(std::move(by_student));
}

}  // namespace tickmark
