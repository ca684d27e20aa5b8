#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "intake/class_list.hpp"
#include "intake/cohort.hpp"

namespace tickmark {
namespace {

using Link = ListedStudent::Link;

void enrol(Work& work, const ListedStudent& person) {
  for (const auto& [key, id] : person.roster_ids) {
    std::string& ids = work.student.course_keys[key];
    if (!contains('\n' + ids, '\n' + id + '\n')) ids += id + '\n';
  }
  if (person.link == Link::group) return;
  if (!person.student.name.empty()) work.student.name = person.student.name;
  if (!person.student.email.empty()) work.student.email = person.student.email;
  if (person.link == Link::loose)
    work.notes.push_back(fmt::format("Taken to be \"{}\" on the roster.", person.student.id));
  if (person.link == Link::name) work.notes.emplace_back("Matched to the roster by name.");
}

/// With no header to go by, titles and unknown headings would pass for absentees. They are the rows at the top that
/// do not have the shape of one that matched: as many cells, and a digit in the id if every match has one.
void drop_titles(const Sheet& sheet, ClassList& list) {
  const auto has_digit = [](const ListedStudent& person) {
    return person.student.id.find_first_of("0123456789") != std::string::npos;
  };
  const auto first =
      std::ranges::find_if(list.people, [](const ListedStudent& person) { return person.work.has_value(); });
  const std::size_t width = sheet.width(first->row);
  const bool digits =
      std::ranges::all_of(list.people, [&](const ListedStudent& person) { return !person.work || has_digit(person); });
  const auto is_title = [&](const ListedStudent& person) {
    return sheet.width(person.row) != width || (digits && !has_digit(person));
  };
  const auto end = std::find_if_not(list.people.begin(), first, is_title);
  for (auto title = list.people.begin(); title != end; ++title) {
    list.warnings.push_back(sheet.place(title->row).text() + ": this row was taken for a heading");
  }
  list.people.erase(list.people.begin(), end);
}

/// Why accented names may have failed to match, or "".
std::string encoding_doubt(const Cohort& cohort) {
  for (const Work& work : cohort.students) {
    if (is_utf8(work.student.id + work.student.name)) continue;
    return fmt::format(
        "the name of \"{}\" is not UTF-8, as happens when a zip that lacks the UTF-8 flag is unpacked; "
        "name the zip itself, or rename the entry",
        repair_utf8(work.student.id));
  }
  return cohort.doubt_about_names;
}

ClassList match_roster(const Sheet& sheet, const std::vector<Student>& students, const std::string& doubt) {
  try {
    return match_class_list(sheet, students, ListKind::roster);
  } catch (const InputError& error) {
    if (doubt.empty()) throw;
    throw InputError(fmt::format("{} ({})", error.what(), doubt));
  }
}

}  // namespace

void apply_roster(Cohort& cohort, const fs::path& roster) {
  std::vector<Student> students;
  std::set<std::string> ids;
  for (const Work& work : cohort.students) {
    students.push_back(work.student);
    ids.insert(work.student.id);
  }
  const Sheet sheet = Sheet::read(roster, class_list_headings());
  const std::string doubt = encoding_doubt(cohort);
  ClassList list = match_roster(sheet, students, doubt);
  if (!sheet.header()) drop_titles(sheet, list);
  cohort.warnings.insert(cohort.warnings.end(), list.warnings.begin(), list.warnings.end());

  std::vector<bool> enrolled(students.size());
  std::set<std::string> absent;
  for (const ListedStudent& person : list.people) {
    if (person.work) {
      enrol(cohort.students[*person.work], person);
      enrolled[*person.work] = true;
    } else if (absent.insert(person.student.id).second) {
      Work& work = cohort.students.emplace_back(Work{.student = person.student});
      Student& student = work.student;
      // Moodle's numbers for participants and groups, and a registry's for students, can coincide.
      while (!ids.insert(student.id).second) student.id += "-absent";
      adopt_other_form(cohort, work);
    }
  }
  for (std::size_t index = 0; index < students.size(); ++index) {
    if (enrolled[index]) continue;
    cohort.students[index].flags.emplace_back(flag::kNotOnRoster);
    cohort.warnings.push_back(fmt::format("\"{}\" is in the cohort but not on the roster", students[index].id));
  }
  if (doubt != cohort.doubt_about_names && std::ranges::count(enrolled, false) > 0) cohort.warnings.push_back(doubt);
  std::ranges::sort(cohort.students, {}, [](const Work& work) -> const std::string& { return work.student.id; });
}

}  // namespace tickmark
