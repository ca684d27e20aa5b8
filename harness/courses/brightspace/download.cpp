// An assignment's download: a folder "USER-ASSIGNMENT - NAME - TIME" for each attempt, or files whose names are that
// and then " - FILE". The number USER is Brightspace's own, and is in none of its sheets.
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "base/typed_time.hpp"
#include "courses/brightspace/brightspace.hpp"
#include "intake/course_keys.hpp"
#include "intake/submission.hpp"

namespace tickmark {
namespace {

struct BrightspaceName {
  std::string user;
  std::string name;
  std::string stamp;
  std::string file;
};

struct Delivery {
  std::string name;
  std::string stamp;
  std::optional<Timestamp> reading;
  std::vector<WorkPart> parts;
};

/// True of a time in any language, and of nobody's name.
bool has_year_and_more(std::string_view text) {
  for (std::size_t at = text.find("20"); at != std::string_view::npos; at = text.find("20", at + 1)) {
    if (parse_integer(text.substr(at, 4)) >= 2000) return std::ranges::count_if(text, is_digit) >= 8;
  }
  return false;
}

std::optional<BrightspaceName> parse_brightspace_name(const FolderEntry& entry) {
  const std::string_view text = entry.name;
  const std::size_t numbers_end = text.find(" - ");
  const std::vector<std::string_view> numbers = split(text.substr(0, numbers_end), '-');
  if (numbers_end == std::string_view::npos || numbers.size() != 2 || !parse_integer(numbers[0]) ||
      !parse_integer(numbers[1]))
    return std::nullopt;
  const std::string_view rest = text.substr(numbers_end + 3);
  // The first time counts, since the student chose what follows it.
  for (std::size_t dash = rest.find("- "); dash != std::string_view::npos; dash = rest.find("- ", dash + 1)) {
    const std::size_t end = std::min(rest.find(" - ", dash), rest.size());
    const std::string_view stamp = rest.substr(dash + 1, end - dash - 1);
    if (!has_year_and_more(stamp)) continue;
    const std::string file(rest.substr(std::min(end + 3, rest.size())));
    if (file.empty() && !entry.is_folder) break;
    return BrightspaceName{std::string(numbers[0]), std::string(trim(rest.substr(0, dash))), std::string(trim(stamp)),
                           file};
  }
  return std::nullopt;
}

std::optional<Timestamp> stamp_reading(const std::string& stamp) {
  try {
    return read_typed_time(stamp).reading;
  } catch (const TimeFault&) {
    return std::nullopt;
  }
}

void add_in_folder(Work& work, const Delivery& delivery, bool superseded) {
  for (const WorkPart& part : delivery.parts) {
    const std::string folder = "attempt " + delivery.stamp;
    work.parts.push_back({part.name.empty() ? folder : folder + '/' + part.name, part.path, superseded});
  }
}

/// Brightspace keeps every attempt, so a student may send a forgotten report alone, after the solution.
void take_latest(Work& work, std::vector<Delivery> deliveries, const std::vector<WantedFile>& wanted) {
  std::ranges::sort(deliveries, std::greater{}, &Delivery::reading);
  auto taken = std::ranges::find_if(deliveries, [&](const Delivery& delivery) {
    const Work alone{.path = delivery.parts[0].path, .parts = delivery.parts};
    return deliveries.size() == 1 || find_submission(alone, wanted).state != Submission::State::missing;
  });
  if (taken == deliveries.end()) taken = deliveries.begin();
  work.student.submitted_at = taken->reading;
  work.student.submitted_in_local_time = true;
  work.parts = taken->parts;
  for (const Delivery& other : deliveries) {
    if (&other != &*taken) add_in_folder(work, other, true);
  }
  if (deliveries.size() == 1) return;
  const bool is_latest = taken == deliveries.begin();
  if (!is_latest) work.flags.emplace_back(flag::kFileGuessed);
  work.notes.push_back(fmt::format("Of {} attempts, the latest{} ({}) was taken.", deliveries.size(),
                                   is_latest ? "" : " that holds a solution", taken->stamp));
}

}  // namespace

std::vector<Work> read_brightspace(Download& download) {
  // With the name in the key, two people who share a number stay two, and are reported.
  std::map<std::pair<std::string, std::string>, std::vector<Delivery>> by_owner;
  std::erase_if(download.entries, [&](const FolderEntry& entry) {
    const auto parsed = parse_brightspace_name(entry);
    if (!parsed) return false;
    // A group's name is followed by that of whichever member sent the attempt.
    std::vector<Delivery>& deliveries = by_owner[{parsed->user, parsed->name.substr(0, parsed->name.find(" - "))}];
    auto delivery = std::ranges::find(deliveries, parsed->stamp, &Delivery::stamp);
    if (delivery == deliveries.end())
      delivery = deliveries.insert(delivery, {parsed->name, parsed->stamp, stamp_reading(parsed->stamp)});
    delivery->parts.push_back({parsed->file, entry.path});
    return true;
  });
  if (by_owner.empty()) return {};
  std::erase_if(download.entries, [](const FolderEntry& entry) { return entry.name == "index.html"; });
  std::vector<Work> works;
  for (const auto& [owner, deliveries] : by_owner) {
    Work& work = works.emplace_back(Work{.student = {.id = owner.first, .name = deliveries[0].name}});
    work.student.course_keys[course_key::kBrightspaceName] = deliveries[0].name;
    const auto illegible = std::ranges::find_if(deliveries, [](const Delivery& each) { return !each.reading; });
    if (illegible == deliveries.end()) {
      take_latest(work, deliveries, download.wanted);
      continue;
    }
    // As equals, attempts that differ leave the student undecided.
    for (const Delivery& delivery : deliveries) add_in_folder(work, delivery, false);
    download.warnings.push_back(
        fmt::format("the time \"{}\" of \"{}\" cannot be read, so no attempt is the latest and no late penalty is "
                    "automatic; download again with Brightspace set to English",
                    illegible->stamp, owner.first));
  }
  return works;
}

}  // namespace tickmark
