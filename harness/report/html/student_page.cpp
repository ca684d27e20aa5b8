#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "report/account.hpp"
#include "report/failures.hpp"
#include "report/html.hpp"
#include "report/html/cases.hpp"
#include "report/html/parts.hpp"

namespace tickmark {
namespace html {
namespace {

/// Whether a stub or the like accounts for all that is known of the question's failures, so that hints would mislead.
bool was_never_examined(const QuestionResult& result, const QuestionScore& score) {
  bool any_general = false;
  for (std::size_t g = 0; g < result.groups.size(); ++g) {
    const std::vector<Verdict> failed = failed_verdicts(result.groups[g], score.groups.at(g));
    if (score.groups[g].earned > 0 || !std::ranges::all_of(failed, is_general)) return false;
    any_general = any_general || !failed.empty();
  }
  return any_general;
}

class StudentPage {
 public:
  StudentPage(const ExamOutline& exam, const MarkedStudent& student)
      : exam_(exam), result_(student.result), score_(student.score), source_(result_.source), cases_(source_) {}

  std::string render(bool for_examiner) {
    const Student& student = result_.student;
    const std::string& who = student.name.empty() ? student.id : student.name;
    View view;
    view.text("exam", exam_.title).text("who", who).texts("facts", facts()).text("file", result_.file);
    view.flag("for_examiner", for_examiner).list("flags", for_examiner ? flags() : std::vector<View>());
    view.text("status", result_.status == Status::missing ? "Nothing to mark" : "Not marked");
    view.flag("undecided", result_.status == Status::not_marked);
    view.text("reason", result_.reason).flag("any_notes", !result_.notes.empty()).texts("notes", result_.notes);
    view.flag("compiled", result_.compiled).flag("any_problems", !result_.compiled || !result_.build_problems.empty());
    view.list("problems", build_problems());
    if (result_.status == Status::marked) add_marks(view);
    if (result_.own_cases) add_own_cases(view, *result_.own_cases);
    // Last, when every blamed line is known.
    view.markup("source", source_.render());
    return page(PageKind::student, who + " – " + exam_.title, view.render("student"));
  }

 private:
  [[nodiscard]] std::string shown(const Fraction& mark, const Fraction& full) const {
    return mark_text(mark, full, exam_.decimals);
  }

  [[nodiscard]] std::vector<std::string> facts() const {
    const Student& student = result_.student;
    std::vector<std::string> facts;
    if (!student.name.empty() && student.name != student.id) facts.push_back(student.id);
    if (!result_.file.empty()) facts.push_back(result_.file);
    if (student.submitted_at) {
      const std::string time = replace_all(time_text(*student.submitted_at), "T", " ");
      facts.push_back("handed in " + replace_all(time, "Z", student.submitted_in_local_time ? "" : " UTC"));
    }
    return facts;
  }

  [[nodiscard]] std::vector<View> flags() const {
    std::vector<View> flags;
    flags.reserve(score_.flags.size());
    for (const std::string& flag : score_.flags) {
      flags.emplace_back().text("flag", flag).text("meaning", flag_meaning(flag));
    }
    return flags;
  }

  std::vector<View> build_problems() {
    std::vector<View> problems;
    std::set<std::string_view> told;
    problems.reserve(result_.build_problems.size());
    for (const BuildProblem& problem : result_.build_problems) {
      View& view = problems.emplace_back();
      view.markup("line", source_.blame(problem.line)).text("set_aside", problem.set_aside);
      if (told.insert(problem.message).second) view.text("message", problem.message);
    }
    return problems;
  }

  void add_marks(View& view) {
    const Fraction full = available_marks(exam_) - score_.unjudged;
    const Fraction withheld = exam_.marks - available_marks(exam_);
    const auto was_adjusted = [](const QuestionScore& question) { return question.automatic != question.final; };
    view.flag("marked", true).text("total", shown(score_.total, full)).text("max", full.decimal(exam_.decimals));
    view.text("automatic", shown(score_.automatic, full));
    view.flag("adjusted", score_.automatic != score_.total || std::ranges::any_of(score_.questions, was_adjusted));
    view.text("unjudged", score_.unjudged == 0 ? "" : score_.unjudged.decimal(exam_.decimals));
    view.text("withheld", withheld == 0 ? "" : withheld.decimal(exam_.decimals));
    std::vector<View> penalties;
    for (const auto& [name, marks] : {std::pair{"Penalty for not compiling", &score_.compilation_penalty},
                                      {"Late penalty", &score_.late_penalty},
                                      {"Other penalties", &score_.other_penalty}}) {
      if (*marks != 0) penalties.emplace_back().text("name", name).text("marks", marks->decimal(exam_.decimals));
    }
    view.list("penalties", std::move(penalties));
    view.flag("any_explanations", !score_.explanations.empty()).texts("explanations", score_.explanations);
    std::vector<View> questions;
    questions.reserve(exam_.questions.size());
    for (std::size_t q = 0; q < exam_.questions.size(); ++q) questions.push_back(question(q));
    view.list("questions", std::move(questions));
  }

  View question(std::size_t position) {
    const QuestionOutline& outline = exam_.questions[position];
    const QuestionResult& result = result_.questions.at(position);
    const QuestionScore& score = score_.questions.at(position);
    const Fraction full = available_marks(outline) - score.unjudged;
    View view;
    view.number("position", position + 1).text("heading", question_heading(outline));
    view.text("total", shown(score.final, full)).text("automatic", shown(score.automatic, full));
    view.text("max", full.decimal(exam_.decimals)).markup("bar", bar(score.final, full));
    view.flag("changed", score.automatic != score.final);
    if (std::ranges::any_of(score.groups, &GroupScore::failed)) {
      if (result.diagnosis)
        view.text("diagnosis", result.diagnosis->name).text("advice", trim(result.diagnosis->advice));
      view.texts("follow_through", result.follow_through);
    }
    const bool with_hints = !was_never_examined(result, score);
    Markup groups;
    for (std::size_t g = 0; g < outline.groups.size(); ++g) {
      const GroupOutline& group = outline.groups[g];
      View heading = group_view(group, result.groups.at(g), score.groups.at(g));
      const std::string place = "question " + outline.id + (group.name.empty() ? "" : ", " + group.name);
      if (score.groups[g].failed) {
        heading.markup("failures", cases_.group(group, result.groups[g], score.groups[g], place));
        if (with_hints) heading.text("hint", trim(group.hint));
      }
      groups.html += heading.render("group").html;
    }
    view.markup("groups", groups);
    return view;
  }

  [[nodiscard]] View group_view(const GroupOutline& outline, const GroupResult& result, const GroupScore& score) const {
    const GroupOutcome outcome = outcome_of(outline, score);
    std::vector<std::string> facts;
    if (!result.verdicts.empty()) {
      facts.push_back(fmt::format("{} of {} passed", score.passed, counted(score.cases, "case")));
      if (!score.voided.empty()) facts.push_back(fmt::format("{} voided and credited", score.voided.size()));
    }
    if (outline.hidden || outline.withheld)
      facts.emplace_back(outline.withheld ? "hidden, and not run here" : "hidden");
    if (outcome == GroupOutcome::failed && outline.scoring == Scoring::all) facts.emplace_back("all or nothing");
    if (outcome == GroupOutcome::unjudged) facts.emplace_back("only the examiner's marking can judge the rest");
    View view;
    view.text("name", outline.name.empty() ? "Cases" : outline.name).text("outcome", outcome_id(outcome));
    view.text("earned", outline.withheld ? "–" : shown(score.earned, outline.marks));
    view.text("max", outline.marks.decimal(exam_.decimals)).text("facts", join(facts, " · "));
    return view;
  }

  void add_own_cases(View& view, const OwnCases& own) {
    Markup cases;
    for (const CaseDetail& detail : own.cases) cases.html += cases_.own_case(detail).html;
    view.flag("any_own", true).text("own_problem", own.problem).markup("own_cases", cases);
  }

  const ExamOutline& exam_;
  const StudentResult& result_;
  const Score& score_;
  SourceListing source_;
  CaseWriter cases_;
};

}  // namespace

std::string examiner_page(const ExamOutline& exam, const MarkedStudent& student) {
  return StudentPage(exam, student).render(true);
}

}  // namespace html

std::string student_page(const ExamOutline& exam, const MarkedStudent& student) {
  return html::StudentPage(exam, student).render(false);
}

}  // namespace tickmark
