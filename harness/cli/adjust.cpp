#include <algorithm>
#include <memory>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "moderation/cases.hpp"
#include "moderation/moderate.hpp"

namespace tickmark {
namespace {

struct AdjustArguments {
  std::string folder;
  TypedDecision request;
  std::string sheet;
  bool list = false;
  bool cases = false;
  bool apply = false;
};

void check_usage(const AdjustArguments& arguments) {
  const TypedDecision& request = arguments.request;
  const bool decides = std::ranges::any_of(request.decisions, [](const auto& entry) { return !entry.second.empty(); });
  const bool modes[] = {decides, !arguments.sheet.empty(), arguments.list, arguments.cases, arguments.apply};
  if (std::ranges::count(modes, true) != 1) {
    throw InputError(
        "give exactly one of --set, --add, --penalty, --extension, --file, --void, --follow-through, --from, --list, "
        "--cases or --apply");
  }
  if (decides) return;
  if (request.everyone) throw InputError("--everyone goes only with a single decision, such as --add");
  if (!request.student.empty()) throw InputError("--student goes only with a single decision, such as --set");
  if (arguments.cases == request.question.empty()) {
    throw InputError(arguments.cases ? "--cases needs --question"
                                     : "--question goes only with --set, --add, --void, --follow-through or --cases");
  }
}

Exit show(const AdjustArguments& arguments) {
  const ResultsFolder folder = ResultsFolder::open(arguments.folder);
  const Gradebook gradebook = load_gradebook(folder);
  print_result(arguments.cases ? case_list(gradebook, arguments.request.question)
                               : adjustment_list(gradebook, read_adjustments(folder.adjustments_path())));
  for (const std::string& warning : gradebook.warnings) print_warning(warning);
  return Exit::done;
}

Exit adjust(const AdjustArguments& arguments) {
  check_usage(arguments);
  if (arguments.list || arguments.cases) return show(arguments);
  std::vector<TypedDecision> requests;
  if (!arguments.sheet.empty()) {
    std::vector<std::string> warnings;
    requests = read_requests(arguments.sheet, arguments.request, warnings);
    for (const std::string& warning : warnings) print_warning(warning);
  } else if (!arguments.apply) {
    requests = {arguments.request};
  }
  const Moderated moderated = moderate(arguments.folder, requests);
  print_result(moderated.text);
  for (const std::string& warning : moderated.warnings) print_warning(warning);
  return Exit::done;
}

}  // namespace

void declare_adjust(Command& program) {
  const auto arguments = std::make_shared<AdjustArguments>();
  TypedDecision& request = arguments->request;
  request.who = user_name();
  Command command = program.subcommand(
      "adjust", "Override a mark, apply a penalty, grant an extension or void a case.",
      "tickmark adjust results --student s100 --question 2 --set 1.5 --why \"right method, one slip\"\n"
      "tickmark adjust results --question 3 --void \"depth Leaf\" --why \"the paper is unclear\"\n"
      "tickmark adjust results --everyone --question 2 --add 1 --why \"the paper had a misprint\"\n"
      "tickmark adjust results --from moderation.csv");
  command.add("DIR", arguments->folder, "A results folder that \"tickmark mark\" wrote").required();
  command.add("--student", request.student, "Whose mark it is").shown_as("ID");
  command.flag("--everyone", request.everyone, "Decide it for the whole class, in place of --student");
  command.add("--question", request.question, "The question, for --set, --add, --void, --follow-through and --cases")
      .shown_as("Q");
  command.add("--set", request.decisions["set"], "Make the question's mark this").shown_as("MARKS");
  command.add("--add", request.decisions["add"], "Add this to it; may be negative").shown_as("MARKS");
  command.add("--penalty", request.decisions["penalty"], "Take this, or a share such as 10%, off the total")
      .shown_as("MARKS");
  command.add("--extension", request.decisions["extension"], "The student's own deadline").shown_as("TIME");
  command
      .add("--file", request.decisions["file"],
           "The file to mark, within the student's work; among several, PATH as NAME")
      .shown_as("PATH");
  command.add("--void", request.decisions["void"], "Credit everyone for this case: its call, or GROUP:CASE")
      .shown_as("CALL");
  command
      .add("--follow-through", request.decisions["follow_through"],
           "The share of follow-through marks to give; 0% withdraws them")
      .shown_as("SHARE");
  command.add("--why", request.why, "The reason, which the student will see; required").shown_as("TEXT");
  command.add("--who", request.who, "Who decided (default: your user name)").shown_as("NAME");
  command.add("--from", arguments->sheet, "A CSV of decisions, with columns named as these options are")
      .shown_as("FILE");
  command.flag("--list", arguments->list, "Show the adjustments made so far");
  command.flag("--cases", arguments->cases, "Show a question's cases, numbered for --void");
  command.flag("--apply", arguments->apply, "Update the marks and reports after adjustments.yaml was edited");
  command.on_run([arguments] { return adjust(*arguments); });
}

}  // namespace tickmark
