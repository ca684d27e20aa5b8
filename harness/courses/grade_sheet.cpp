#include "courses/grade_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "intake/class_list.hpp"

namespace tickmark {
namespace {

/// Escaped, this still fits a spreadsheet's cell in all but contrived cases.
constexpr std::size_t kLongestComment = 16'000;
constexpr std::string_view kCommentStart = "<pre class='tickmark'>";
constexpr std::string_view kCommentEnd = "</pre>";

Sheet read_sheet(const RenderOptions& options, const std::string& what) {
  if (options.sheet.empty()) throw InputError("this format fills in " + what + "; name it with --sheet FILE");
  Sheet::Headings expected = class_list_headings();
  expected.push_back(options.column);
  Sheet sheet = Sheet::read(options.sheet, expected);
  sheet.assume_header();
  return sheet;
}

/// The last "." or "," is the decimal mark.
std::optional<Fraction> parse_number(const std::string& text) {
  const std::size_t mark = std::min(text.find_last_of(".,"), text.size());
  std::string whole = text.substr(0, mark);
  std::erase_if(whole, [](char c) { return c == '.' || c == ','; });
  return Fraction::parse(mark == text.size() ? whole : whole + '.' + text.substr(mark + 1));
}

/// On one line, since not every system reads a cell of several.
std::string comment_html(const std::string& feedback) {
  std::string text(utf8_prefix(feedback, kLongestComment));
  if (text.size() < feedback.size()) text += "\n[cut short]";
  const std::string html = replace_all(replace_all(escape_html(trim(text)), "\n", "<br>"), "\t", "    ");
  return fmt::format("{}{}{}", kCommentStart, html, kCommentEnd);
}

}  // namespace

std::string student_label(const Student& student) {
  return student.name.empty() ? student.id : fmt::format("{} ({})", student.id, student.name);
}

GradeSheet::GradeSheet(const Gradebook& gradebook, const RenderOptions& options, const std::string& what)
    : gradebook_(gradebook), options_(options), what_(what), sheet_(read_sheet(options, what)) {}

void GradeSheet::refuse(const std::string& cause) const {
  throw InputError(fmt::format("{}: {}; expected {}", sheet_.file(), cause, what_));
}

void GradeSheet::warn(std::size_t row, const std::string& text) {
  warnings_.push_back(fmt::format("{}: {}", sheet_.place(row).text(), text));
}

GradeColumn GradeSheet::choose_column(const std::vector<GradeColumn>& columns) {
  if (columns.empty()) refuse("no column is one for grades");
  const std::vector<std::string> headings = sheet_.headings();
  const bool is_named = !options_.column.empty();
  const std::string& name = is_named ? options_.column : gradebook_.run.exam.title;
  std::vector<GradeColumn> fits;
  std::vector<std::string> choices;
  for (const GradeColumn& column : columns) {
    const std::string& heading = headings[column.position];
    if (heading == name || (!column.id.empty() && column.id == name)) return column;
    if (folded(column.title) == folded(name)) fits.push_back(column);
    choices.push_back('"' + heading + '"');
  }
  if (fits.size() == 1) return fits[0];
  if (!is_named && columns.size() == 1) {
    warnings_.push_back(fmt::format("the grades went in {}, the only column for any", choices[0]));
    return columns[0];
  }
  throw InputError(fmt::format("{}: {} called \"{}\"; choose {} with --column", sheet_.file(),
                               fits.empty() ? "no column for grades is" : "several columns are", name,
                               join_words(choices, "or")));
}

std::vector<GradeRow> GradeSheet::match_rows() {
  std::vector<Student> students;
  students.reserve(gradebook_.students.size());
  for (const MarkedStudent& student : gradebook_.students) students.push_back(student.result.student);
  const ClassList list = match_class_list(sheet_, students, ListKind::grade_sheet);
  warnings_.insert(warnings_.end(), list.warnings.begin(), list.warnings.end());

  if (std::ranges::count(list.people, ListedStudent::Link::name, &ListedStudent::link) > 0)
    warnings_.emplace_back(
        "the rows were matched by name, since Brightspace's download holds no id that its sheets do");

  std::vector<GradeRow> rows;
  std::vector<bool> has_row(students.size());
  for (const ListedStudent& person : list.people) {
    const std::string who = student_label(person.student);
    if (!person.work) {
      if (options_.whole_class) warn(person.row, who + " is not in the results; the row is unchanged");
      continue;
    }
    has_row[*person.work] = true;
    const MarkedStudent& student = gradebook_.students[*person.work];
    if (person.link == ListedStudent::Link::loose) {
      warn(person.row, fmt::format("{} was taken to be \"{}\"", who, student.result.student.id));
    }
    if (student.status() == Status::marked) {
      if (std::ranges::count(student.score.flags, std::string(flag::kHandMarksStale)) > 0) {
        warn(person.row, who +
                             "'s work has changed since it was marked by hand, and the grade uses those marks; "
                             "check them with \"tickmark review\"");
      }
      rows.push_back({person.row, &student, person.student.name, person.link == ListedStudent::Link::group});
    } else {
      warn(person.row, fmt::format("{} has no mark ({}); the row is unchanged", who, status_id(student.status())));
    }
  }
  for (std::size_t index = 0; index < students.size(); ++index) {
    if (has_row[index]) continue;
    warnings_.push_back(fmt::format("{} has no row in {}, so nothing is uploaded for them",
                                    student_label(students[index]), sheet_.file()));
  }
  return rows;
}

void GradeSheet::set_grade(const GradeRow& row, std::size_t column, const std::string& maximum) {
  const ExamOutline& exam = gradebook_.run.exam;
  const std::optional<Fraction> out_of = parse_number(maximum);
  if (options_.scale && !out_of)
    throw InputError(sheet_.file() + ": --scale needs the column's maximum, and none is stated");
  if (!options_.scale && out_of && *out_of != exam.marks && !std::exchange(warned_of_maximum_, true)) {
    warnings_.push_back(
        fmt::format("the sheet is out of {} but the exam is out of {}; give --scale to convert the marks",
                    out_of->decimal(), exam.marks.decimal()));
  }
  const Fraction& total = row.student->score.total;
  std::string grade = options_.scale ? mark_text(total * *out_of / exam.marks, *out_of, std::max(exam.decimals, 2))
                                     : mark_text(total, exam.marks, exam.decimals);
  const std::string before = sheet_.cell(row.row, column);
  const std::optional<Fraction> earlier = parse_number(before);
  if (earlier == Fraction::parse(grade)) return;
  const std::string& sample = maximum.find_first_of(".,") != std::string::npos || !earlier ? maximum : before;
  if (sample.rfind(',') + 1 > sample.rfind('.') + 1) std::ranges::replace(grade, '.', ',');
  if (earlier)
    warn(row.row, fmt::format("{} had {}, and now has {}", student_label(row.student->result.student), before, grade));
  sheet_.set(row.row, column, grade);
}

void GradeSheet::set_comment(const GradeRow& row, std::size_t column, const std::string& existing_html) {
  std::string kept = existing_html;
  // An editor on the server may have changed the quotes.
  const std::size_t start = replace_all(kept, "\"", "'").find(kCommentStart);
  if (const std::size_t end = kept.find(kCommentEnd, start); end != std::string::npos) {
    kept.erase(start, end + kCommentEnd.size() - start);
  }
  sheet_.set(row.row, column,
             kept + comment_html(
                        feedback_text(feedback_for(gradebook_.run.exam, *row.student, for_students(gradebook_.run)))));
}

Rendered GradeSheet::finish() && { return {.content = sheet_.bytes(), .warnings = std::move(warnings_)}; }

}  // namespace tickmark
