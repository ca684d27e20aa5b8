#include "intake/row_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "intake/course_keys.hpp"

namespace tickmark {
namespace {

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
  return caseless(id);
}

const std::string* moodle_name(const Student& student) {
  const auto name = student.course_keys.find(course_key::kMoodleName);
  return name == student.course_keys.end() ? nullptr : &name->second;
}

/// As GitHub names a team's repository: "Team A!" gives "team-a".
std::string team_slug(std::string_view name) {
  std::string slug;
  for (const char c : to_lower(name)) {
    if (is_word_character(c)) slug += c;
    if (!is_word_character(c) && !slug.empty() && !slug.ends_with('-')) slug += '-';
  }
  if (slug.ends_with('-')) slug.pop_back();
  return slug;
}

/// What `key` is compared with; empty if it cannot speak of this student.
std::string student_text(const RowKey& key, const Student& student) {
  switch (key.kind) {
    case RowKey::Kind::email: return to_lower(student.email);
    case RowKey::Kind::name: return folded(student.name.empty() ? student.id : student.name);
    case RowKey::Kind::roster_id:
      return student.course_keys.contains(key.detail) ? student.course_keys.at(key.detail) : "";
    case RowKey::Kind::owner:
    case RowKey::Kind::team: {
      const std::string& repository = repository_name(student);
      return repository.starts_with(key.detail) ? repository.substr(key.detail.size()) : "";
    }
    case RowKey::Kind::participant: return student.id;
    case RowKey::Kind::id:
    case RowKey::Kind::mailbox: break;
  }
  // A participant number is no student number, however alike they look. Nor is Brightspace's number for a user.
  return moodle_name(student) != nullptr || student.course_keys.contains(course_key::kBrightspaceName) ? ""
                                                                                                       : student.id;
}

/// More than one only for the members of a group.
std::vector<std::string> student_texts(const RowKey& key, const Student& student) {
  const std::string text = student_text(key, student);
  if (key.kind != RowKey::Kind::roster_id) return text.empty() ? std::vector<std::string>{} : std::vector{text};
  const std::vector<std::string_view> lines = split_lines(text);
  return {lines.begin(), lines.end()};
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
  const auto column = group_column(sheet);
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

/// Namesakes are told apart by a cell, in any column, that holds the id of one of them.
void link_by_name_and_id(const Sheet& sheet, std::vector<ListedStudent>& people, const std::vector<Student>& students) {
  Index by_name;
  for (std::size_t work = 0; work < students.size(); ++work)
    by_name.emplace(student_text({RowKey::Kind::name}, students[work]), work);
  for (ListedStudent& person : people) {
    for (const std::string& form : name_forms(person.student.name)) {
      for (auto [fit, end] = by_name.equal_range(form); fit != end; ++fit) {
        const Student& student = students[fit->second];
        for (std::size_t column = 0; column < sheet.width(person.row) && !student.name.empty(); ++column) {
          if (sheet.cell(person.row, column) == student.id) person.work = fit->second;
        }
      }
    }
  }
}

/// Links those who are left, where one student and one row fit only each other.
void link_loosely(const Sheet& sheet, const RowKey& key, std::vector<ListedStudent>& people,
                  const std::vector<Student>& students, std::string& ambiguity) {
  const bool by_name = key.kind == RowKey::Kind::name;
  std::vector<bool> taken(students.size());
  for (const ListedStudent& person : people) {
    if (person.work && key.kind != RowKey::Kind::roster_id) taken[*person.work] = true;
  }
  Index index;
  for (std::size_t work = 0; work < students.size(); ++work) {
    for (const std::string& text : student_texts(key, students[work])) {
      if (!taken[work]) index.emplace(by_name ? text : loose_id(text), work);
    }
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
      ambiguity = fmt::format(
          "{}: only names link this list to the cohort, and two students are called \"{}\"; add a column that gives "
          "each of them the id that mark --dry-run shows",
          sheet.place(first.row).text(), first.student.name);
    }
  }
}

}  // namespace

std::optional<std::size_t> group_column(const Sheet& sheet) {
  return sheet.column({"group", "groep", "groupe", "grupa", "grupo", "grupp", "gruppe", "gruppo", "ryhmä"});
}

const std::string& repository_name(const Student& student) {
  const auto name = student.course_keys.find(course_key::kRepository);
  return name == student.course_keys.end() ? student.id : name->second;
}

std::string key_text(const Sheet& sheet, const RowKey& key, const ListedStudent& person) {
  std::string text = sheet.cell(person.row, key.column);
  if (key.drops_hash && text.starts_with('#')) text.erase(0, 1);
  switch (key.kind) {
    case RowKey::Kind::participant: {
      const std::size_t start = text.find_last_not_of("0123456789") + 1;
      return start > 0 && !is_alphanumeric(text[start - 1]) ? text.substr(start) : "";
    }
    case RowKey::Kind::mailbox: return text.substr(0, text.find('@'));
    case RowKey::Kind::email: return to_lower(text);
    case RowKey::Kind::name: return person.student.name;
    case RowKey::Kind::team: return team_slug(text);
    case RowKey::Kind::id:
    case RowKey::Kind::roster_id:
    case RowKey::Kind::owner: break;
  }
  return text;
}

std::vector<ListedStudent> link_rows(const Sheet& sheet, const RowKey& key, std::vector<ListedStudent> people,
                                     const std::vector<Student>& students, std::string& ambiguity) {
  const bool by_participant = key.kind == RowKey::Kind::participant;
  Index index;
  for (std::size_t work = 0; work < students.size() && key.kind != RowKey::Kind::name; ++work) {
    for (const std::string& text : student_texts(key, students[work])) index.emplace(text, work);
  }
  for (ListedStudent& person : people) {
    const std::string text = key_text(sheet, key, person);
    if (text.empty() || index.count(text) != 1) continue;
    const std::size_t work = index.find(text)->second;
    if (!by_participant || bears_name(sheet, person.row, key.column, students[work])) person.work = work;
    if (key.kind == RowKey::Kind::team) person.link = Link::group;
  }
  if (key.kind == RowKey::Kind::name) link_by_name_and_id(sheet, people, students);
  if (by_participant) {
    link_groups(sheet, people, students);
  } else {
    link_loosely(sheet, key, people, students, ambiguity);
  }
  return people;
}

}  // namespace tickmark
