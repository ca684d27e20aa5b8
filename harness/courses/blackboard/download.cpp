// The Original view's download: TITLE_USERNAME_attempt_TIME.txt, a receipt, and TITLE_USERNAME_attempt_TIME_FILE.
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/decode.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "courses/blackboard/blackboard.hpp"
#include "intake/limits.hpp"
#include "intake/names.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kMarker = "_attempt_";
constexpr std::size_t kStampLength = std::string_view("2026-05-04-09-30-00").size();

struct Attempt {
  Timestamp time = 0;
  std::string receipt;
  /// Each named as in the download, less the attempt's prefix.
  std::vector<WorkPart> files;
};

/// One student's, by their time stamps.
using Attempts = std::map<std::string, Attempt>;

std::optional<ParsedTime> parse_stamp(std::string stamp) {
  if (stamp.size() != kStampLength) return std::nullopt;
  stamp[10] = ' ';
  stamp[13] = stamp[16] = ':';
  return parse_time(stamp);
}

std::string read_receipt(const FolderEntry& entry) {
  try {
    return entry.fault ? "" : clean_text(read_input_file(entry.path, intake_limit::kSourceBytes));
  } catch (const InputError&) {
    return "";  // The names of the files say enough to mark them.
  }
}

/// Files the entry under TITLE_USERNAME, if it has such a name.
bool add_entry(std::map<std::string, Attempts>& by_owner, const FolderEntry& entry) {
  const std::string& name = entry.name;
  for (std::size_t marker = name.find(kMarker); marker != std::string::npos; marker = name.find(kMarker, marker + 1)) {
    const std::string stamp = name.substr(marker + kMarker.size(), kStampLength);
    const auto time = parse_stamp(stamp);
    const std::string rest = time ? name.substr(marker + kMarker.size() + kStampLength) : "";
    if (rest != ".txt" && (!rest.starts_with('_') || rest.size() == 1)) continue;
    Attempt& attempt = by_owner[name.substr(0, marker)][stamp];
    attempt.time = time->time;
    if (rest == ".txt") {
      attempt.receipt = read_receipt(entry);
    } else {
      attempt.files.push_back({rest.substr(1), entry.path});
    }
    return true;
  }
  return false;
}

/// Labels follow the locale, so only their colons are relied on.
std::string_view value_of(std::string_view line) { return trim(line.substr(line.find(':') + 1)); }

/// From the receipt's first line, "Name: Ada Byron (abyron)". The id is empty unless it agrees with the file's name.
Student student_of(const std::string& owner, const Attempts& attempts) {
  for (const auto& [stamp, attempt] : attempts) {
    const std::string_view line = value_of(std::string_view(attempt.receipt).substr(0, attempt.receipt.find('\n')));
    const std::size_t open = line.rfind('(');
    if (open == std::string_view::npos || !line.ends_with(')')) continue;
    const std::string username(line.substr(open + 1, line.size() - open - 2));
    if (owner.ends_with('_' + username)) return {.id = username, .name = std::string(trim(line.substr(0, open)))};
  }
  return {};
}

/// The assignment's title with its "_": by a receipt or, failing that, what all the names begin with.
std::string title_prefix(const std::map<std::string, Attempts>& by_owner) {
  for (const auto& [owner, attempts] : by_owner) {
    const std::string id = student_of(owner, attempts).id;
    if (!id.empty()) return owner.substr(0, owner.size() - id.size());
  }
  const std::string& first = by_owner.begin()->first;
  const std::string common(first.begin(), std::ranges::mismatch(first, by_owner.rbegin()->first).in1);
  return common.substr(0, common.rfind('_') + 1);
}

/// The receipt gives it on the line before the stored name. The last such pair counts, since the student's own
/// comments come first and could imitate one.
std::string original_name(const WorkPart& file, std::string_view receipt) {
  const std::vector<std::string_view> lines = split_lines(receipt);
  for (std::size_t line = lines.size(); line-- > 1;) {
    if (value_of(lines[line]) != file.path.filename().native()) continue;
    const std::string name(base_name(replace_all(value_of(lines[line - 1]), "\\", "/")));
    return name.empty() || name == "." || name == ".." ? file.name : name;
  }
  return file.name;
}

Work gather(Student student, const Attempts& attempts) {
  Work work{.student = std::move(student)};
  const auto& [latest_stamp, latest] = *attempts.rbegin();
  work.student.submitted_at = latest.time;
  work.student.submitted_in_local_time = true;
  for (const auto& [stamp, attempt] : attempts) {
    const bool superseded = stamp != latest_stamp;
    const std::string folder = superseded ? "attempt-" + stamp + '/' : "";
    for (const WorkPart& file : attempt.files) {
      std::string name = folder + original_name(file, attempt.receipt);
      if (std::ranges::count(work.parts, name, &WorkPart::name) > 0) {
        name = fmt::format("{}repeat-{}/{}", folder, file.name, base_name(name));
      }
      work.parts.push_back({name, file.path, superseded});
    }
  }
  if (attempts.size() > 1) {
    work.notes.push_back(fmt::format("Of {} attempts, the latest ({}) was taken.", attempts.size(), latest_stamp));
  }
  return work;
}

}  // namespace

std::vector<Work> read_blackboard(Download& download) {
  std::map<std::string, Attempts> by_owner;
  std::erase_if(download.entries, [&](const FolderEntry& entry) { return add_entry(by_owner, entry); });
  if (by_owner.empty()) return {};
  const std::string title = title_prefix(by_owner);
  std::vector<Work> works;
  for (const auto& [owner, attempts] : by_owner) {
    Student student = student_of(owner, attempts);
    const bool has_receipt = !student.id.empty();
    if (!has_receipt) student.id = owner.starts_with(title) && owner != title ? owner.substr(title.size()) : owner;
    works.push_back(gather(std::move(student), attempts));
    if (!has_receipt)
      works.back().notes.emplace_back("No receipt names this student, so the id is from the files' names.");
  }
  return works;
}

}  // namespace tickmark
