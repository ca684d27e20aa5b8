#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "report/html.hpp"
#include "report/html/cases.hpp"
#include "report/html/parts.hpp"

namespace tickmark {
namespace html {
namespace {

class StudentPage {
 public:
  explicit StudentPage(const Feedback& feedback) : feedback_(feedback) {
    for (const FileFeedback& file : feedback.files)
      sources_.emplace_back(file.source, file.path, file.exam_file.empty() ? "L" : file.exam_file + "-L");
  }

  std::string render(bool for_examiner) {
    const Student& student = feedback_.student;
    const std::string& who = student.name.empty() ? student.id : student.name;
    View view;
    view.text("exam", feedback_.exam_title).text("who", who).texts("facts", facts());
    view.flag("for_examiner", for_examiner).list("flags", for_examiner ? flags() : std::vector<View>());
    view.text("standing", feedback_.standing).texts("caveats", feedback_.caveats);
    view.text("tally", for_examiner && !feedback_.reason.empty() ? feedback_.reason : feedback_.tally);
    view.flag("any_notes", !feedback_.notes.empty()).texts("notes", feedback_.notes);
    view.list("builds", builds());
    if (was_run(feedback_.status)) add_marks(view);
    add_questions(view);
    view.flag("finished", feedback_.status == Status::marked);
    add_comments(view);
    if (feedback_.own_cases) add_own_cases(view, *feedback_.own_cases);
    // Last, when every blamed line is known.
    std::vector<View> listings(sources_.size());
    for (std::size_t i = 0; i < sources_.size(); ++i)
      listings[i].text("file", feedback_.files[i].path).markup("source", sources_[i].render());
    view.list("listings", std::move(listings));
    return page(PageKind::student, who + " – " + feedback_.exam_title, view.render("student"));
  }

 private:
  static View& with_marks(View& view, const Marks& marks) {
    view.text("total", marks.shown()).text("automatic", marks.shown(marks.automatic));
    return view.text("max", marks.shown(marks.open))
        .text("gained", marks.follow_through > 0 ? marks.shown(marks.follow_through) : "")
        .flag("changed", marks.is_adjusted())
        .text("before", marks.shown(marks.unadjusted.value_or(marks.automatic)));
  }

  [[nodiscard]] std::vector<std::string> facts() const {
    const Student& student = feedback_.student;
    std::vector<std::string> facts;
    if (!student.name.empty() && student.name != student.id) facts.push_back(student.id);
    if (!feedback_.paths().empty()) facts.push_back(feedback_.paths());
    if (student.submitted_at) {
      const std::string time = replace_all(time_text(*student.submitted_at), "T", " ");
      facts.push_back("handed in " + replace_all(time, "Z", student.submitted_in_local_time ? "" : " UTC"));
    }
    return facts;
  }

  [[nodiscard]] std::vector<View> flags() const {
    std::vector<View> flags;
    flags.reserve(feedback_.flags.size());
    for (const std::string& flag : feedback_.flags)
      flags.emplace_back().text("flag", flag).text("meaning", flag_meaning(flag));
    return flags;
  }

  /// That of the main file, unless another has this path.
  SourceListing& source_at(const std::string& path) {
    const auto found = std::ranges::find(feedback_.files, path, &FileFeedback::path);
    const FileFeedback& file = path.empty() || found == feedback_.files.end() ? feedback_.main_file() : *found;
    return sources_[static_cast<std::size_t>(&file - feedback_.files.data())];
  }

  std::vector<View> builds() {
    std::vector<View> views;
    views.reserve(feedback_.files.size());
    for (const FileFeedback& file : feedback_.files)
      views.emplace_back().text("build", file.build.heading).list("problems", build_problems(file));
    return views;
  }

  std::vector<View> build_problems(const FileFeedback& file) {
    std::vector<View> problems;
    std::set<std::string_view> told;
    problems.reserve(file.build.problems.size());
    for (const BuildProblem& problem : file.build.problems) {
      View& view = problems.emplace_back();
      view.markup("line", source_at(file.path).blame(problem.line)).text("set_aside", problem.set_aside);
      if (told.insert(problem.message).second) view.text("message", problem.message);
    }
    return problems;
  }

  [[nodiscard]] std::string deduction(const Fraction& marks) const {
    return marks == 0 ? "" : "−" + marks.decimal(feedback_.marks.decimals);
  }

  void add_marks(View& view) {
    const auto was_adjusted = [](const auto& marked) { return marked.marks.is_adjusted(); };
    with_marks(view, feedback_.marks).flag("marked", true);
    view.flag("adjusted", was_adjusted(feedback_) || std::ranges::any_of(feedback_.questions, was_adjusted));

    std::vector<View> penalties;
    std::vector<Penalty> deductions = feedback_.penalties;
    deductions.insert(deductions.begin(), feedback_.cap);
    for (const Penalty& penalty : deductions) {
      if (feedback_.marks.awaiting || (penalty.marks == 0 && penalty.automatic == 0)) continue;
      View& row = penalties.emplace_back().text("name", penalty.name);
      row.text("marks", deduction(penalty.marks)).text("automatic", deduction(penalty.automatic));
    }
    view.list("penalties", std::move(penalties));
    view.flag("any_explanations", !feedback_.explanations.empty()).texts("explanations", feedback_.explanations);
  }

  void add_questions(View& view) {
    std::vector<View> questions;
    questions.reserve(feedback_.questions.size());
    for (const QuestionFeedback& each : feedback_.questions)
      questions.push_back(question_view(each, questions.size() + 1));
    view.list("questions", std::move(questions));
  }

  void add_comments(View& view) {
    std::vector<View> comments;
    for (const auto& [line, code, text, cost, file] : feedback_.comments) {
      View& comment = comments.emplace_back().markup("line", source_at(file).annotate(line, text)).text("file", file);
      comment.text("code", abbreviate(code, 200)).text("text", text).text("cost", cost);
    }
    view.flag("any_comments", !comments.empty());
    view.list("comments", std::move(comments));
  }

  static void add_rubric(View& view, const QuestionFeedback& question) {
    std::vector<View> criteria;
    for (const CriterionFeedback& criterion : question.rubric)
      with_marks(criteria.emplace_back(), criterion.marks)
          .text("name", criterion.name)
          .texts("said", criterion.comments);
    view.list("rubric", std::move(criteria)).flag("pending", question.marks.awaiting);
    if (question.by_hand) view.text("automatic", "");
  }

  View question_view(const QuestionFeedback& question, std::size_t position) {
    View view;
    with_marks(view, question.marks).number("position", position).text("heading", question.name);
    view.markup("bar", bar(question.marks.earned, question.marks.open))
        .texts("follow_through", question.follow_through);
    add_rubric(view, question);
    if (question.diagnosis)
      view.text("diagnosis", question.diagnosis->name).text("advice", trim(question.diagnosis->advice));
    std::vector<View> causes;
    causes.reserve(question.causes.size());
    for (const auto& [heading, details] : question.causes) {
      std::vector<View> linked(details.size());
      for (std::size_t i = 0; i < details.size(); ++i)
        linked[i].markup("text", source_at(question.file).with_links(details[i]));
      causes.emplace_back().text("cause", heading).list("details", std::move(linked));
    }
    Markup groups;
    for (const GroupFeedback& group : question.groups) {
      if (!question.causes_say_it_all) groups.html += group_markup(group, source_at(question.file)).html;
    }
    view.list("causes", std::move(causes)).markup("groups", groups);
    return view;
  }

  static Markup group_markup(const GroupFeedback& group, SourceListing& source) {
    std::vector<std::string> facts = group.facts;
    if (group.outcome != GroupOutcome::failed && !group.summary.empty()) facts = {group.summary};
    View view;
    with_marks(view, group.marks).text("name", group.name.empty() ? "Cases" : group.name);
    if (group.outcome == GroupOutcome::withheld) view.text("total", "–");
    view.text("outcome", outcome_id(group.outcome)).text("facts", join(facts, " · ")).text("hint", group.hint);
    return view.markup("failures", group_failures(group, source)).render("group");
  }

  void add_own_cases(View& view, const OwnCases& own) {
    Markup cases;
    for (const CaseDetail& detail : own.cases) cases.html += own_case(detail, source_at("")).html;
    view.flag("any_own", true).text("own_problem", own.problem).markup("own_cases", cases);
  }

  const Feedback& feedback_;
  /// One for each file.
  std::vector<SourceListing> sources_;
};

}  // namespace

std::string examiner_page(const Feedback& feedback) { return StudentPage(feedback).render(true); }

}  // namespace html

std::string student_page(const Feedback& feedback) { return html::StudentPage(feedback).render(false); }

}  // namespace tickmark
