#include "report/html/parts.hpp"

#include <map>

namespace tickmark::html {

Markup bar(const Fraction& part, const Fraction& whole) {
  return View().text("percent", (part * 100 / whole).decimal(1)).render("bar");
}

std::string question_heading(const QuestionOutline& question) {
  return "Question " + question.id + (question.title.empty() ? "" : ": " + question.title);
}

std::string_view flag_meaning(std::string_view flag) {
  static const std::map<std::string_view, std::string_view> meanings = {
      {flag::kDidNotCompile, "The file does not compile as handed in."},
      {flag::kSalvaged, "Faulty definitions were set aside, and the rest was marked."},
      {flag::kLoadFailure, "The solution, or a part of it, could not be loaded."},
      {flag::kNearLimit, "A pass used over half of a limit, so it might fail on another machine."},
      {flag::kCasesNotRun, "Some cases were not run, after repeated time-outs in their group."},
      {flag::kForbiddenAction, "The code tried something that the sandbox forbids."},
      {flag::kFollowThrough,
       "A function fails together with one that it uses. It gained marks for that, or one fault may have cost twice."},
      {flag::kRuleBroken, "A rule on method was broken, or could not be checked. A note says which."},
      {flag::kWrongSignature, "Marks were lost because a function could not be called with the exam's types."},
      {flag::kTypeDiffers, "A case failed, and the solution's own form of a type or result may be the cause."},
      {flag::kFunctionNotFound, "A function could not be found, although its name, or one like it, is in the work."},
      {flag::kGivenFileEdited, "A given file was edited; the examiner's copy was used."},
      {flag::kFileGuessed, "The file to mark did not have the expected name or place."},
      {flag::kFileMissing, "One of the exam's files was not found, so its questions earned nothing."},
      {flag::kEntrySkipped, "Part of the work could not be read or was refused."},
      {flag::kNotOnRoster, "The student is not on the roster."},
      {flag::kNotInCohort, "The work was not in the cohort that was marked last, so the earlier result was kept."},
      {flag::kOlderSpec, "The kept result is for another version of the exam, and gives no mark."},
      {flag::kUnconfined, "The code ran without full confinement."},
      {flag::kLate, "The work was handed in after the deadline."},
      {flag::kAdjusted, "An examiner's adjustment applies."},
      {flag::kAdjustmentStale, "The automatic mark has moved since it was adjusted."},
      {flag::kHandMarksStale, "The work has changed since it was marked, or commented on, by hand."},
      {flag::kMarkersDisagree, "Two markers gave different marks, and nobody has settled it."},
  };
  const auto found = meanings.find(flag);
  return found == meanings.end() ? "" : found->second;
}

}  // namespace tickmark::html
