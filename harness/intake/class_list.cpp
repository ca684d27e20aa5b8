#include "intake/class_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "intake/course_keys.hpp"
#include "intake/row_keys.hpp"

namespace tickmark {
namespace {

using Headings = Sheet::Headings;
using Kind = RowKey::Kind;
using People = std::vector<ListedStudent>;

const Headings kIdHeadings = {"id",
                              "student id",
                              "sid",
                              "student number",
                              "student no",
                              "id number",
                              "username",
                              "user id",
                              "login",
                              "login id",
                              "sis user id",
                              "sis login id",
                              "netid",
                              "cid",
                              "candidate number",
                              "matriculation number",
                              "registration number",
                              "roll number",
                              "identifier"};
const Headings kEmailHeadings = {"email", "email address", "mail"};
const Headings kNameHeadings = {"name", "full name", "student name", "student"};
const Headings kFirstNameHeadings = {"first name", "given name", "forename", "forenames"};
const Headings kLastNameHeadings = {"last name", "surname", "family name"};

People read_people(const Sheet& sheet) {
  const auto name = sheet.column(kNameHeadings);
  const auto first_name = sheet.column(kFirstNameHeadings);
  const auto last_name = sheet.column(kLastNameHeadings);
  const auto email = sheet.column(kEmailHeadings);
  People people;
  for (const std::size_t row : sheet.data_rows()) {
    const auto cell = [&](std::optional<std::size_t> column) { return column ? sheet.cell(row, *column) : ""; };
    Student student{.name = cell(name), .email = cell(email)};
    // Beside "Surname", "Name" is the first name; beside "First name", the last.
    if (first_name ? last_name || !contains(student.name, cell(first_name))
                   : !contains(student.name, cell(last_name))) {
      student.name = trim(cell(first_name ? first_name : name) + ' ' + cell(last_name ? last_name : name));
    }
    people.push_back({.row = row, .student = std::move(student)});
  }
  if (people.empty()) throw InputError(sheet.file() + ": nobody is listed here");
  return people;
}

/// The likeliest first.
std::vector<RowKey> possible_keys(const Sheet& sheet, const People& people, bool is_moodle, ByName by_name) {
  std::vector<std::size_t> id_columns = sheet.columns(kIdHeadings);
  if (id_columns.empty()) {
    // Under headings that are not known, or none, any column may hold the ids.
    constexpr std::size_t kMostTried = 50;
    id_columns = sheet.columns({"student"});
    const std::vector<std::size_t> known = sheet.columns(class_list_headings());
    for (std::size_t column = 0; column < std::min(sheet.width(people[people.size() / 2].row), kMostTried); ++column) {
      if (std::ranges::count(known, column) == 0) id_columns.push_back(column);
    }
  }
  std::vector<RowKey> keys;
  for (const std::size_t column : id_columns) {
    keys.push_back({Kind::id, column});
    if (is_moodle) keys.push_back({Kind::participant, column});
  }
  for (const std::size_t column : sheet.columns(kEmailHeadings)) {
    for (const Kind kind : {Kind::id, Kind::mailbox, Kind::email}) keys.push_back({kind, column});
  }
  if (by_name == ByName::allowed) keys.push_back({Kind::name});
  return keys;
}

struct Linking {
  RowKey key;
  People people;
  std::ptrdiff_t count = 0;
  /// Why it cannot be relied on, if it cannot.
  std::string ambiguity;
};

std::string column_text(const Sheet& sheet, const RowKey& key) {
  return sheet.header() ? '"' + sheet.cell(*sheet.header(), key.column) + '"' : std::to_string(key.column + 1);
}

Linking best_linking(const Sheet& sheet, const std::vector<RowKey>& keys, const People& people,
                     const std::vector<Student>& students) {
  Linking best;
  for (const RowKey& key : keys) {
    Linking linking{key};
    linking.people = link_rows(sheet, key, people, students, linking.ambiguity);
    linking.count =
        std::ranges::count_if(linking.people, [](const ListedStudent& each) { return each.work.has_value(); });
    if (linking.count > best.count || (best.count == 0 && !linking.ambiguity.empty())) {
      best = std::move(linking);
    } else if (linking.count == best.count && best.count > 0 && key.kind != Kind::name &&
               !std::ranges::equal(linking.people, best.people, {}, &ListedStudent::work, &ListedStudent::work)) {
      best.ambiguity = fmt::format("{}: columns {} and {} match the cohort equally well, but on different rows",
                                   sheet.file(), column_text(sheet, best.key), column_text(sheet, key));
    }
  }
  if (!best.ambiguity.empty())
    throw InputError(best.ambiguity + "; keep one column of the ids that mark --dry-run shows");
  if (best.count == 0) {
    throw InputError(fmt::format(
        "{}: nobody here is in the cohort; expected a column, headed \"id\" for instance, of ids like \"{}\"",
        sheet.file(), students.empty() ? "" : students[0].id));
  }
  return best;
}

/// Canvas puts these between the header and the first student.
bool is_settings_row(const Sheet& sheet, std::size_t row) {
  for (std::size_t column = 0; column < sheet.width(row); ++column) {
    const std::string text = folded(sheet.cell(row, column));
    if (text == "pointspossible" || text == "manualposting" || text == "muted") return true;
  }
  return false;
}

/// Such as "Total: 40 students", in the column of ids and with nothing beside it.
bool is_footnote(const Sheet& sheet, const ListedStudent& person) {
  const std::string& id = person.student.id;
  if (sheet.headings().size() < 2 || (!contains(id, " ") && !folded(id).empty())) return false;
  for (std::size_t column = 1; column < sheet.width(person.row); ++column) {
    if (!sheet.cell(person.row, column).empty()) return false;
  }
  return person.student.name.empty();
}

/// The key that names an absentee: the one that links the others if that is an id, or else the likeliest.
RowKey id_key(const RowKey& linking, const std::vector<RowKey>& keys) {
  return linking.kind == Kind::email || linking.kind == Kind::name ? keys[0] : linking;
}

}  // namespace

const Headings& class_list_headings() {
  static const Headings kAll = [] {
    Headings all;
    for (const Headings* some :
         {&kIdHeadings, &kEmailHeadings, &kNameHeadings, &kFirstNameHeadings, &kLastNameHeadings}) {
      all.insert(all.end(), some->begin(), some->end());
    }
    return all;
  }();
  return kAll;
}

ClassList match_class_list(const Sheet& sheet, const std::vector<Student>& students, ByName by_name) {
  const People people = read_people(sheet);
  const bool is_moodle = std::ranges::any_of(
      students, [](const Student& each) { return each.course_keys.contains(course_key::kMoodleName); });
  const std::vector<RowKey> keys = possible_keys(sheet, people, is_moodle, by_name);
  Linking best = best_linking(sheet, keys, people, students);

  ClassList list;
  std::map<std::string, const ListedStudent*> by_id;
  for (ListedStudent& person : best.people) {
    const std::string& id = person.student.id = key_text(sheet, id_key(best.key, keys), person);
    const std::string place = sheet.place(person.row).text();
    if (!person.work && (id.empty() || is_footnote(sheet, person))) {
      if (!is_settings_row(sheet, person.row))
        list.warnings.push_back(place + ": this row has no id, and was passed over");
      continue;
    }
    const ListedStudent& first = *by_id.try_emplace(id, &person).first->second;
    if (!id.empty() && folded(first.student.name) != folded(person.student.name)) {
      throw InputError(fmt::format("{}: the id \"{}\" is \"{}\" here, but \"{}\" on line {}", place, id,
                                   person.student.name, first.student.name, sheet.place(first.row).line));
    }
    list.people.push_back(person);
  }
  return list;
}

}  // namespace tickmark
