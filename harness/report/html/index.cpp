#include "report/html/index.hpp"

#include <fmt/format.h>

#include <set>

#include "base/escape.hpp"
#include "base/interrupt.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "report/html.hpp"
#include "report/html/parts.hpp"

namespace tickmark {
namespace html {
namespace {

constexpr const char* kPagesFolder = "students";

std::string page_path(const Student& student) {
  return fmt::format("{}/{}.html", kPagesFolder, safe_file_name(student.id));
}

std::string page_url(const Student& student) {
  std::string url;
  for (const char c : page_path(student)) {
    if (is_word_character(c) || c == '/' || c == '.' || c == '-') {
      url += c;
    } else {
      url += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return url;
}

std::vector<View> urgent_notices(const Gradebook& gradebook) {
  constexpr std::size_t kMostShown = 5;
  std::vector<View> notices(std::min(gradebook.urgent.size(), kMostShown));
  for (std::size_t i = 0; i < notices.size(); ++i) notices[i].text("text", gradebook.urgent[i]);
  if (const std::size_t rest = gradebook.urgent.size() - notices.size(); rest > 0)
    notices.emplace_back().text("text", counted(rest, "more warning") + " under “To look at”");
  return notices;
}

std::string index_page(const Gradebook& gradebook, Pages pages) {
  const RunRecord& run = gradebook.run;
  Students marked;
  for (const MarkedStudent& student : gradebook.students) {
    if (student.result.status == Status::marked) marked.push_back(&student);
  }
  View view;
  view.text("exam", run.exam.title).text("students", counted(gradebook.students.size(), "student"));
  view.text("max", available_marks(run.exam).decimal(run.exam.decimals)).text("version", run.harness_version);
  view.text("spec", run.spec_sha256.substr(0, 12)).text("seed", run.seed).flag("any_marked", !marked.empty());
  if (run.shard_count > 1) view.text("shard", fmt::format("{} of {}", run.shard_index, run.shard_count));
  view.flag("any_urgent", !gradebook.urgent.empty()).list("urgent", urgent_notices(gradebook));
  view.markup("attention", attention(gradebook, pages)).markup("class", student_table(gradebook, pages));
  if (!marked.empty()) {
    view.markup("overview", overview(gradebook, marked)).markup("mistakes", shared_mistakes(run.exam, marked, pages));
    view.markup("rates", pass_rates(run.exam, marked));
  }
  return page(PageKind::index, run.exam.title + " – class report", view.render("index"));
}

/// Removes the pages of students who have left the cohort. The folder may be the user's own, so nothing else goes.
void remove_stale_pages(const Gradebook& gradebook, const fs::path& folder) {
  std::set<fs::path> current;
  for (const MarkedStudent& student : gradebook.students) current.insert(folder / page_path(student.result.student));
  std::error_code error;
  for (fs::directory_iterator entry(folder / kPagesFolder, error), end; !error && entry != end;
       entry.increment(error)) {
    const fs::path& path = entry->path();
    if (current.contains(path) || path.extension() != ".html") continue;
    if (is_our_page(try_read_file(path).value_or(""))) remove_tree(path);
  }
}

}  // namespace

Markup student_link(const Student& student, Pages pages, const std::string& fragment) {
  if (pages == Pages::absent) return {fmt::format("<bdi>{}</bdi>", escape_html(student.id))};
  return {fmt::format(R"(<a href="{}{}">{}</a>)", page_url(student), fragment, escape_html(student.id))};
}

Markup student_links(const Students& students, Pages pages, const std::string& fragment) {
  Markup links;
  for (const MarkedStudent* each : students) {
    const Student& student = each->result.student;
    const bool named = !student.name.empty() && student.name != student.id;
    links.html += fmt::format("<span>{}{}</span> ", student_link(student, pages, fragment).html,
                              named ? " <bdi>" + escape_html(student.name) + "</bdi>" : "");
  }
  return links;
}

}  // namespace html

std::string class_page(const Gradebook& gradebook, HiddenCases hidden) {
  return html::index_page(hidden == HiddenCases::shown ? gradebook : without_hidden_cases(gradebook),
                          html::Pages::absent);
}

void write_html_report(const Gradebook& gradebook, const fs::path& folder) {
  for_each_in_parallel(gradebook.students.size(), available_cores(), [&](std::size_t i) {
    check_interrupt();
    const MarkedStudent& student = gradebook.students[i];
    write_file_atomically(folder / html::page_path(student.result.student),
                          html::examiner_page(feedback_for(gradebook.run.exam, student, HiddenCases::shown)));
  });
  // In this order, whichever index a kill leaves behind has all its pages.
  write_file_atomically(folder / "index.html", html::index_page(gradebook, html::Pages::present));
  html::remove_stale_pages(gradebook, folder);
}

}  // namespace tickmark
