// "Download all submissions": NAME_NUMBER_assignsubmission_TYPE, as a folder or as the start of each file's name.
#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "courses/moodle/moodle.hpp"
#include "intake/course_keys.hpp"

namespace tickmark {
namespace {

struct MoodleName {
  std::string name;
  /// Empty for the default group.
  std::string number;
  /// "file" or "onlinetext".
  std::string type;
  std::string file;
};

std::optional<MoodleName> parse_name(std::string_view text) {
  constexpr std::string_view kMarker = "_assignsubmission_";
  const std::size_t marker = text.find(kMarker);
  if (marker == std::string_view::npos || marker == 0) return std::nullopt;
  const std::string_view owner = text.substr(0, marker);
  const std::string_view rest = text.substr(marker + kMarker.size());
  MoodleName parsed{.name = std::string(owner), .type = std::string(rest.substr(0, rest.find('_')))};
  if (rest.size() > parsed.type.size()) parsed.file = rest.substr(parsed.type.size() + 1);
  if (const std::size_t cut = owner.rfind('_'); cut != std::string_view::npos && parse_integer(owner.substr(cut + 1))) {
    parsed.name = owner.substr(0, cut);
    parsed.number = owner.substr(cut + 1);
  }
  return parsed;
}

}  // namespace

std::vector<Work> read_moodle(Download& download) {
  std::map<std::string, Work> by_owner;
  std::erase_if(download.entries, [&](const FolderEntry& entry) {
    const auto parsed = parse_name(entry.name);
    if (!parsed) return false;
    const std::string owner = parsed->number.empty() ? parsed->name : parsed->name + '_' + parsed->number;
    Work& work = by_owner[owner];
    work.student.id = parsed->number.empty() ? parsed->name : parsed->number;
    work.student.name = parsed->name;
    work.student.course_keys[course_key::kMoodleName] = parsed->name;
    // Releases before 4.1 end the name with "_", and want it back.
    const bool is_current_form = entry.is_folder && !entry.name.ends_with('_');
    work.student.course_keys[course_key::kMoodleFolder] =
        owner + "_assignsubmission_file" + (is_current_form ? "" : "_");
    std::string name = parsed->file;
    if (name.empty() && (parsed->type != "file" || !entry.is_folder)) name = parsed->type;
    work.parts.push_back({name, entry.path});
    return true;
  });
  return works_of(std::move(by_owner));
}

}  // namespace tickmark
