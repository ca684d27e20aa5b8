#include "intake/class_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "intake/course_keys.hpp"
#include "intake/linking.hpp"

namespace tickmark {
namespace {

using Headings = Sheet::Headings;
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
                              "identifier",
                              "org defined id",
                              "roster identifier"};
const Headings kOwnerHeadings = {"github username"};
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

bool any_has_key(const std::vector<Student>& students, const char* key) {
  return std::ranges::any_of(students, [&](const Student& each) { return each.course_keys.contains(key); });
}

/// Those whose headings are not known, or all if there are none.
std::vector<std::size_t> other_columns(const Sheet& sheet, const People& people) {
  constexpr std::size_t kMostTried = 50;
  std::vector<std::size_t> columns = sheet.columns({"student"});
  const std::vector<std::size_t> known = sheet.columns(class_list_headings());
  const std::size_t width = std::max(sheet.headings().size(), sheet.width(people[people.size() / 2].row));
  for (std::size_t column = 0; column < std::min(width, kMostTried); ++column) {
    if (std::ranges::count(known, column) == 0) columns.push_back(column);
  }
  return columns;
}

/// A repository is named for the assignment and its owner, and both may hold hyphens, so every cut is tried.
void add_repository_keys(const Sheet& sheet, const std::vector<Student>& students, std::vector<RowKey>& keys) {
  const auto owner = sheet.column(kOwnerHeadings);
  if (!owner) return;
  std::map<std::string, std::size_t> counts;
  for (const Student& student : students) {
    const std::string& name = repository_name(student);
    for (std::size_t dash = name.find('-'); dash != std::string::npos; dash = name.find('-', dash + 1))
      ++counts[name.substr(0, dash + 1)];
  }
  std::erase_if(counts, [&](const auto& prefix) { return prefix.second * 2 < students.size(); });
  counts.try_emplace("");
  for (const auto& [prefix, count] : counts) {
    keys.push_back({RowKey::Kind::owner, *owner, prefix});
    if (const auto team = sheet.column({"group name"})) keys.push_back({RowKey::Kind::team, *team, prefix});
  }
}

/// The keys that read ids from `columns`, and ids or addresses from `addresses`. The likeliest come first.
std::vector<RowKey> column_keys(const std::vector<std::size_t>& columns, const std::vector<std::size_t>& addresses,
                                const std::vector<Student>& students) {
  const bool is_moodle = any_has_key(students, course_key::kMoodleName);
  std::vector<RowKey> keys;
  for (const std::size_t column : columns) {
    keys.push_back({RowKey::Kind::id, column});
    if (is_moodle) keys.push_back({RowKey::Kind::participant, column});
  }
  for (const std::size_t column : addresses) {
    for (const RowKey::Kind kind : {RowKey::Kind::id, RowKey::Kind::mailbox, RowKey::Kind::email})
      keys.push_back({kind, column});
  }
  std::set<std::string> stored;
  for (const Student& student : students) {
    for (const auto& [name, value] : student.course_keys) {
      if (name.starts_with(course_key::kRosterId)) stored.insert(name);
    }
  }
  for (const std::string& name : stored) {
    for (const std::size_t column : columns) keys.push_back({RowKey::Kind::roster_id, column, name});
    for (const std::size_t column : addresses) keys.push_back({RowKey::Kind::roster_id, column, name});
  }
  const bool ids_have_hashes = std::ranges::any_of(students, [](const Student& each) { return each.id[0] == '#'; });
  for (RowKey& key : keys) key.drops_hash = !ids_have_hashes;
  return keys;
}

/// Those of `columns` that have an "@" in some row.
std::vector<std::size_t> address_columns(const Sheet& sheet, const People& people, std::vector<std::size_t> columns) {
  std::erase_if(columns, [&](std::size_t column) {
    return std::ranges::none_of(people,
                                [&](const ListedStudent& each) { return contains(sheet.cell(each.row, column), "@"); });
  });
  return columns;
}

/// The best linking, and the key that is likeliest to hold ids.
std::pair<Linking, RowKey> link_people(const Sheet& sheet, const std::vector<Student>& students, ListKind kind) {
  const People people = read_people(sheet);
  std::vector<std::size_t> ids = sheet.columns(kIdHeadings);
  std::vector<std::size_t> others = other_columns(sheet, people);
  const std::vector<std::size_t> other_addresses = address_columns(sheet, people, others);
  if (ids.empty()) std::swap(ids, others);
  std::vector<RowKey> keys = column_keys(ids, sheet.columns(kEmailHeadings), students);
  add_repository_keys(sheet, students, keys);
  if (kind == ListKind::roster || any_has_key(students, course_key::kBrightspaceName))
    keys.push_back({RowKey::Kind::name});
  const auto other_keys =
      kind == ListKind::roster ? column_keys(others, other_addresses, students) : std::vector<RowKey>{};
  Linking best = choose_linking(sheet, keys, other_keys, people, students);
  return {std::move(best), keys.at(0)};
}

std::map<std::string, std::string> roster_ids(const Sheet& sheet, const ListedStudent& person,
                                              const std::vector<std::size_t>& columns) {
  std::map<std::string, std::string> ids;
  for (const std::size_t column : columns) {
    const std::string id = key_text(sheet, {.column = column, .drops_hash = true}, person);
    if (!id.empty()) ids[course_key::kRosterId + folded(sheet.cell(*sheet.header(), column))] = id;
  }
  return ids;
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

/// What the cohort would call them: by the key that links the others if that is an id, or else by the likeliest.
std::string listed_id(const Sheet& sheet, const RowKey& linking, const RowKey& likeliest, const ListedStudent& person) {
  const bool is_id =
      linking.kind != RowKey::Kind::email && linking.kind != RowKey::Kind::name && linking.kind != RowKey::Kind::team;
  const std::string id = key_text(sheet, is_id ? linking : likeliest, person);
  // A student who never joined GitHub Classroom has no username there.
  return id.empty() && linking.kind == RowKey::Kind::owner ? key_text(sheet, likeliest, person) : id;
}

}  // namespace

const Headings& class_list_headings() {
  static const Headings kAll = [] {
    Headings all;
    for (const Headings* some :
         {&kIdHeadings, &kOwnerHeadings, &kEmailHeadings, &kNameHeadings, &kFirstNameHeadings, &kLastNameHeadings}) {
      all.insert(all.end(), some->begin(), some->end());
    }
    return all;
  }();
  return kAll;
}

ClassList match_class_list(const Sheet& sheet, const std::vector<Student>& students, ListKind kind) {
  auto [best, likeliest] = link_people(sheet, students, kind);
  const bool needs_ids = sheet.column(kOwnerHeadings) || any_has_key(students, course_key::kBrightspaceName);
  const std::vector<std::size_t> id_columns = needs_ids ? sheet.columns(kIdHeadings) : std::vector<std::size_t>{};

  ClassList list;
  std::map<std::string, const ListedStudent*> by_id;
  for (ListedStudent& person : best.people) {
    const std::string& id = person.student.id = listed_id(sheet, best.key, likeliest, person);
    person.roster_ids = roster_ids(sheet, person, id_columns);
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
