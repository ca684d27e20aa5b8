#include "intake/row_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "intake/course_keys.hpp"

namespace tickmark {
namespace {

using Kind = RowKey::Kind;
using Link = ListedStudent::Link;
/// Positions among the students, by some form of their id or name.
using Index = std::multimap<std::string, std::size_t>;

std::vector<std::string> name_words(std::string name) {
  std::ranges::replace_if(
      name, [](char c) { return c == ',' || c == '-' || c == '_'; }, ' ');
  std::vector<std::string> words;
  for (const std::string_view word : split(name, ' ')) words.push_back(folded(word));
  std::erase(words, "");
  return words;
}

/// "Ada Byron" may be written "Byron, Ada" or "byronada".
std::set<std::string> name_forms(const std::string& name) {
  constexpr std::size_t kMostWords = 12;
  std::vector<std::string> words = name_words(name);
  std::set<std::string> forms;
  for (std::size_t turn = 0; turn < std::min(words.size(), kMostWords); ++turn) {
    forms.insert(join(words, ""));
    std::ranges::rotate(words, words.begin() + 1);
  }
  return forms;
}

/// Spreadsheets drop leading zeros and add ".0", and people change case.
std::string loose_id(std::string_view id) {
  if (id.starts_with('\'')) id.remove_prefix(1);
  if (id.ends_with(".0") && parse_integer(id.substr(0, id.size() - 2))) id.remove_suffix(2);
  while (id.size() > 1 && id[0] == '0' && std::ranges::all_of(id, is_digit)) id.remove_prefix(1);
  return to_lower(id);
}

const std::string* moodle_name(const Student& student) {
  const auto name = student.course_keys.find(course_key::kMoodleName);
  return name == student.course_keys.end() ? nullptr : &name->second;
}

/// What a key of this kind is compared with; empty if it cannot speak of this student.
std::string student_text(Kind kind, const Student& student) {
  if (kind == Kind::email) return to_lower(student.email);
  if (kind == Kind::name) return folded(student.name.empty() ? student.id : student.name);
  // A participant number is no student number, however alike they look.
  return kind != Kind::participant && moodle_name(student) != nullptr ? "" : student.id;
}

/// Moodle numbers groups and participants alike, so a number counts only if the row also bears the folder's name.
bool bears_name(const Sheet& sheet, std::size_t row, std::size_t id_column, const Student& student) {
  const std::string& name = moodle_name(student) != nullptr ? *moodle_name(student) : student.name;
  const std::vector<std::string> words = name_words(name);
  const bool is_anonymous = folded(sheet.cell(row, id_column)) == folded(name + student.id);
  for (std::size_t column = 0; column < sheet.width(row); ++column) {
    const std::vector<std::string> cell = name_words(sheet.cell(row, column));
    const auto is_in_name = [&](const std::string& word) { return std::ranges::count(words, word) > 0; };
    if (!cell.empty() && (std::ranges::all_of(cell, is_in_name) || join(cell, "") == join(words, ""))) return true;
  }
  return is_anonymous;
}

void link_groups(const Sheet& sheet, std::vector<ListedStudent>& people, const std::vector<Student>& students) {
  const auto column = sheet.column({"group"});
  if (!column) return;
  Index by_name;
  for (std::size_t work = 0; work < students.size(); ++work) {
    if (const std::string* name = moodle_name(students[work])) by_name.emplace(folded(*name), work);
  }
  for (ListedStudent& person : people) {
    const std::string group = folded(sheet.cell(person.row, *column));
    if (group.empty() || by_name.count(group) != 1) continue;
    person.work = by_name.find(group)->second;
    person.link = Link::group;
  }
}

/// Links those who are left, where one student and one row fit only each other.
void link_loosely(const Sheet& sheet, const RowKey& key, std::vector<ListedStudent>& people,
                  const std::vector<Student>& students, std::string& ambiguity) {
  const bool by_name = key.kind == Kind::name;
  std::vector<bool> taken(students.size());
  for (const ListedStudent& person : people) {
    if (person.work) taken[*person.work] = true;
  }
  Index index;
  for (std::size_t work = 0; work < students.size(); ++work) {
    const std::string text = student_text(key.kind, students[work]);
    if (!taken[work] && !text.empty()) index.emplace(by_name ? text : loose_id(text), work);
  }
  std::map<std::size_t, std::vector<ListedStudent*>> claims;
  std::map<const ListedStudent*, int> fits;
  for (ListedStudent& person : people) {
    if (person.work) continue;
    const std::string text = key_text(sheet, key, person);
    for (const std::string& form : by_name ? name_forms(text) : std::set{loose_id(text)}) {
      for (auto [fit, end] = index.equal_range(form); fit != end; ++fit, ++fits[&person])
        claims[fit->second].push_back(&person);
    }
  }
  for (const auto& [work, claimants] : claims) {
    ListedStudent& first = *claimants[0];
    if (claimants.size() == 1 && fits[&first] == 1) {
      first.work = work;
      first.link = by_name ? Link::name : Link::loose;
    } else if (by_name) {
      ambiguity = fmt::format("{}: only names link this list to the cohort, and two students are called \"{}\"",
                              sheet.place(first.row).text(), first.student.name);
    }
  }
}

}  // namespace

std::string key_text(const Sheet& sheet, const RowKey& key, const ListedStudent& person) {
  std::string text = sheet.cell(person.row, key.column);
  switch (key.kind) {
    case Kind::participant: {
      const std::size_t start = text.find_last_not_of("0123456789") + 1;
      return start > 0 && !is_alphanumeric(text[start - 1]) ? text.substr(start) : "";
    }
    case Kind::mailbox: return text.substr(0, text.find('@'));
    case Kind::email: return to_lower(text);
    case Kind::name: return person.student.name;
    case Kind::id: break;
  }
  return text;
}

std::vector<ListedStudent> link_rows(const Sheet& sheet, const RowKey& key, std::vector<ListedStudent> people,
                                     const std::vector<Student>& students, std::string& ambiguity) {
  const bool by_participant = key.kind == Kind::participant;
  Index index;
  for (std::size_t work = 0; work < students.size() && key.kind != Kind::name; ++work) {
    index.emplace(student_text(key.kind, students[work]), work);
  }
  for (ListedStudent& person : people) {
    const std::string text = key_text(sheet, key, person);
    if (text.empty() || index.count(text) != 1) continue;
    const std::size_t work = index.find(text)->second;
    if (!by_participant || bears_name(sheet, person.row, key.column, students[work])) person.work = work;
  }
  if (by_participant) {
    link_groups(sheet, people, students);
  } else {
    link_loosely(sheet, key, people, students, ambiguity);
  }
  return people;
}

}  // namespace tickmark
