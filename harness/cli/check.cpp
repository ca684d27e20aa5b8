#include "check/check.hpp"

#include <memory>

#include "base/text.hpp"
#include "check/watch.hpp"
#include "cli/commands.hpp"
#include "cli/confinement.hpp"
#include "cli/console.hpp"
#include "cli/report_output.hpp"
#include "kit/layout.hpp"
#include "kit/toolchain_record.hpp"

namespace tickmark {
namespace {

struct CheckArguments {
  std::string submission;
  std::string spec;
  std::vector<std::string> questions;
  bool reveal = false;
  bool watch = false;
  ReportOptions report;
};

Exit check(const CheckTarget& target, const CheckArguments& arguments) {
  const OpenedExam opened(target.spec, {.secrets = {target.submission}});
  warn_if_unconfined(opened.machine.sandbox.layers());
  const Gradebook gradebook = check_submission(opened, target.submission, arguments.questions);
  for (const std::string& warning : gradebook.warnings) print_warning(warning);
  const StudentResult& result = gradebook.students[0].result;
  if (const auto warning = toolchain_warning(fs::path(opened.exam.path).parent_path(), result)) print_warning(*warning);
  const bool marked = result.status == Status::marked;
  const bool passed = passes_everything(result);
  const bool enough = write_report(gradebook, arguments.report, arguments.reveal);
  if (!marked) return Exit::not_marked;
  return (arguments.report.min_mark.empty() ? passed : enough) ? Exit::done : Exit::failing;
}

void watch(const CheckTarget& target, const CheckArguments& arguments) {
  std::vector<fs::path> paths{target.spec, target.submission};
  // A lone file takes its headers and own cases from beside it.
  if (!fs::is_directory(target.submission)) paths.push_back(target.submission.parent_path() / ".");
  repeat_on_save(paths, arguments.report.output, [&] {
    if (wants_colour() && arguments.report.output.empty()) print_result("\x1b[H\x1b[2J");
    try {
      check(target, arguments);
    } catch (const std::runtime_error& error) {
      for (const std::string_view line : split_lines(error.what())) print_note(line);
    }
    print_note("Waiting for the next save; Ctrl-C stops.");
  });
}

Exit run(const CheckArguments& arguments) {
  check_report_options(arguments.report);
  const CheckTarget target = complete_target({arguments.spec, arguments.submission});
  if (!arguments.watch) return check(target, arguments);
  watch(target, arguments);
  return Exit::done;
}

}  // namespace

void declare_check(Command& program) {
  const auto arguments = std::make_shared<CheckArguments>();
  Command command = program.subcommand("check", "Mark one solution and explain each failure",
                                       "tickmark check\n"
                                       "tickmark check --watch\n"
                                       "tickmark check lists.cpp --spec exam.yaml --question 2");
  command.add("SUBMISSION", arguments->submission, "A file, folder or archive (default: the kit, or this folder)");
  command.add("--spec", arguments->spec, "exam.yaml, or its folder (default: the kit's)").shown_as("SPEC");
  command.add("-q,--question", arguments->questions, "Check only this question; may be repeated").shown_as("ID");
  command.flag("--reveal", arguments->reveal, "Show hidden cases");
  command.flag("--watch", arguments->watch, "Check again on each save, until Ctrl-C");
  declare_report_options(command, arguments->report);
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
