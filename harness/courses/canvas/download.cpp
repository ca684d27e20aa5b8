// submissions.zip: NAME_[LATE_]USER_FILEID_FILE, or [LATE_]anon_CODE_FILEID_FILE under anonymous grading.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "base/text.hpp"
#include "courses/canvas/canvas.hpp"
#include "intake/names.hpp"
#include "intake/submission.hpp"

namespace tickmark {
namespace {

struct Upload {
  std::string name;
  std::string user;
  bool late = false;
  /// Grows with time. 0 for a text entry or a link.
  std::int64_t file_id = 0;
  std::string file;
  fs::path path;
};

/// 0 unless `text` is one of Canvas's ids.
std::int64_t id_number(std::string_view text) {
  return text.starts_with('0') || text.starts_with('-') ? 0 : parse_integer(text).value_or(0);
}

bool is_followed_by_file(const std::vector<std::string_view>& words, std::size_t user) {
  if (user + 2 == words.size()) return words.back() == "text.html" || words.back() == "link.html";
  return user + 2 < words.size() && id_number(words[user + 1]) > 0;
}

/// The positions that the user's id could have among the words of an entry's name. Canvas lets a name end in a number,
/// but not have one within it, so there are at most two.
std::vector<std::size_t> user_positions(const std::vector<std::string_view>& words) {
  const std::size_t anon = words[0] == "LATE" ? 1 : 0;
  if (is_followed_by_file(words, anon + 1) && words[anon] == "anon") return {anon + 1};
  for (std::size_t user = 1; user < words.size(); ++user) {
    if (words[user - 1] != "LATE" && std::ranges::any_of(words[user - 1], is_upper)) break;
    if (id_number(words[user]) == 0 || !is_followed_by_file(words, user)) continue;
    if (words[user - 1] != "LATE" && is_followed_by_file(words, user + 1)) return {user, user + 1};
    return {user};
  }
  return {};
}

Upload upload_at(const FolderEntry& entry, const std::vector<std::string_view>& words, std::size_t user) {
  std::vector<std::string> name(words.begin(), words.begin() + static_cast<std::ptrdiff_t>(user));
  Upload upload{.user = std::string(words[user]), .file_id = id_number(words[user + 1]), .path = entry.path};
  upload.late = std::erase(name, "LATE") > 0;
  upload.name = join(name, "_");
  const std::string_view file_start = words[user + (upload.file_id > 0 ? 2 : 1)];
  upload.file = entry.name.substr(static_cast<std::size_t>(file_start.data() - entry.name.data()));
  return upload;
}

/// None if the entry is not Canvas's. Two for ann_5501_90210_7_a.c, which has the shape of team_1_5501_90210_a.c.
std::vector<Upload> readings_of(const FolderEntry& entry) {
  if (entry.is_folder) return {};
  const std::vector<std::string_view> words = split(entry.name, '_');
  std::vector<Upload> readings;
  for (const std::size_t user : user_positions(words)) readings.push_back(upload_at(entry, words, user));
  std::erase_if(readings, [](const Upload& upload) { return upload.file.empty(); });
  return readings;
}

/// The ids in the entries that can be read in only one way.
struct KnownIds {
  std::set<std::pair<std::string, std::string>> owners;
  std::vector<std::int64_t> users;
  std::vector<std::int64_t> files;
};

/// By ratio, to the nearest of `ids`.
double distance_to(const std::vector<std::int64_t>& ids, std::int64_t id) {
  double least = HUGE_VAL;
  for (const std::int64_t each : ids)
    least = std::min(least, std::abs(std::log(static_cast<double>(id) / static_cast<double>(each))));
  return least;
}

/// Goes only by the first two numbers, since the student may have chosen the third. The files of one assignment have
/// ids that lie close together.
const Upload& choose_reading(const Upload& usual, const Upload& numbered, const KnownIds& known, Download& download) {
  if (known.owners.contains({usual.name, usual.user})) return usual;
  if (known.owners.contains({numbered.name, numbered.user})) return numbered;
  const std::int64_t first = id_number(usual.user);
  const std::int64_t second = usual.file_id;
  const bool could_number_a_team = first < 100;
  const bool is_numbered = known.files.empty() || known.users.empty()
                               ? could_number_a_team && second >= 1000
                               : distance_to(known.users, second) <
                                     std::min(distance_to(known.files, second), distance_to(known.users, first));
  const Upload& chosen = is_numbered ? numbered : usual;
  if (is_numbered || (could_number_a_team && known.files.empty())) {
    download.warnings.push_back(
        fmt::format("\"{}\" could be the work of the Canvas user {} or {}, and was taken as {}'s",
                    usual.path.filename().native(), first, second, chosen.user));
  }
  return chosen;
}

/// Less the "-1" or "-UUID" that Canvas gives a name which the student has uploaded before.
std::string without_repeat_mark(const std::string& file) {
  constexpr std::size_t kUuidLength = 36;
  const std::size_t dot = std::min(file.find('.'), file.size());
  const std::string_view stem = std::string_view(file).substr(0, dot);
  std::size_t dash = stem.rfind('-');
  if (dot > kUuidLength && stem[dot - kUuidLength - 1] == '-' && dash == dot - 13) {
    dash = dot - kUuidLength - 1;
  } else if (dash == std::string_view::npos || id_number(stem.substr(dash + 1)) == 0) {
    return file;
  }
  return file.substr(0, dash) + file.substr(dot);
}

/// `uploads` are one student's, newest first.
Work gather(const std::vector<Upload>& uploads, const std::vector<WantedFile>& wanted) {
  Work work{.student = {.id = uploads[0].user, .name = uploads[0].name == "anon" ? "" : uploads[0].name}};
  const auto is_taken = [&](const std::string& name) {
    return std::ranges::count(work.parts, name, &WorkPart::name) > 0;
  };
  for (const Upload& upload : uploads) {
    if (is_taken(upload.file)) {
      work.parts.push_back({fmt::format("upload-{}/{}", upload.file_id, upload.file), upload.path, true});
      work.notes.push_back(fmt::format("\"{}\" was uploaded more than once, and the latest was taken.", upload.file));
      continue;
    }
    const std::string original = without_repeat_mark(upload.file);
    const bool is_free = std::ranges::count(uploads, original, &Upload::file) == 0 && !is_taken(original);
    const bool is_expected =
        match_name(original, wanted).likeness == NameMatch::Likeness::exact || original == kOwnCasesFile;
    const bool is_companion =
        std::ranges::any_of(wanted, [&](const WantedFile& file) { return is_companion_name(original, file); });
    if (is_free && (is_expected || is_companion)) {
      work.parts.push_back({original, upload.path});
      work.notes.push_back(fmt::format("\"{}\" was taken to be \"{}\", renamed by Canvas.", upload.file, original));
    }
    // A helper keeps both names, since the solution may use either.
    if (!is_free || !is_expected) work.parts.push_back({upload.file, upload.path});
  }
  if (uploads[0].late) {
    work.flags.emplace_back(flag::kLate);
    work.notes.emplace_back("Canvas says that this was late. It gives no time, so no late penalty is automatic.");
  }
  return work;
}

}  // namespace

std::vector<Work> read_canvas(Download& download) {
  const auto is_upload = [](const FolderEntry& entry) { return !readings_of(entry).empty(); };
  if (std::ranges::count_if(download.entries, is_upload) * 2 < std::ssize(download.entries)) return {};
  KnownIds known;
  for (const FolderEntry& entry : download.entries) {
    const std::vector<Upload> readings = readings_of(entry);
    if (readings.size() != 1) continue;
    known.owners.emplace(readings[0].name, readings[0].user);
    if (const std::int64_t user = id_number(readings[0].user); user > 0) known.users.push_back(user);
    if (readings[0].file_id > 0) known.files.push_back(readings[0].file_id);
  }
  std::map<std::string, std::vector<Upload>> by_user;
  for (const FolderEntry& entry : download.entries) {
    const std::vector<Upload> readings = readings_of(entry);
    if (readings.empty()) continue;
    const Upload& upload =
        readings.size() == 1 ? readings[0] : choose_reading(readings[0], readings[1], known, download);
    std::vector<Upload>& uploads = by_user[upload.user];
    // Names such as ann_2026_1_lists.c and bob_2026_1_lists.c are somebody's own scheme.
    if (!uploads.empty() && uploads[0].name != upload.name) return {};
    uploads.push_back(upload);
  }
  std::erase_if(download.entries, is_upload);
  std::vector<Work> works;
  for (auto& [user, uploads] : by_user) {
    std::ranges::stable_sort(uploads, std::greater{}, &Upload::file_id);
    works.push_back(gather(uploads, download.wanted));
  }
  return works;
}

}  // namespace tickmark
