#include "batch/check.hpp"

#include <memory>

#include "cli/commands.hpp"
#include "cli/confinement.hpp"
#include "cli/console.hpp"
#include "cli/report_output.hpp"

namespace tickmark {
namespace {

struct Arguments {
  std::string submission = ".";
  std::string spec;
  std::vector<std::string> questions;
  bool reveal = false;
  ReportOptions report;
};

Exit run(const Arguments& arguments) {
  check_report_options(arguments.report);
  const ExamContext context(arguments.spec.empty() ? "." : arguments.spec, {.secrets = {arguments.submission}});
  warn_if_unconfined(context);
  Gradebook gradebook = check_submission(context, arguments.submission, arguments.questions);
  for (const std::string& warning : gradebook.warnings) print_warning(warning);
  const StudentResult& result = gradebook.students[0].result;
  const bool marked = result.status == Status::marked;
  const bool passed = passes_everything(result);
  const bool enough = write_report(std::move(gradebook), arguments.report, arguments.reveal);
  if (!marked) return Exit::not_marked;
  return (arguments.report.min_mark.empty() ? passed : enough) ? Exit::done : Exit::failing;
}

}  // namespace

void declare_check(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Command command = program.subcommand("check", "Mark one solution and explain each failure",
                                       "tickmark check\n"
                                       "tickmark check lists.cpp --spec exam.yaml --question 2");
  command.add("SUBMISSION", arguments->submission, "A file, folder or archive (default: this folder)");
  command.add("--spec", arguments->spec, "exam.yaml, or its folder (default: the kit's)").shown_as("SPEC");
  command.add("-q,--question", arguments->questions, "Check only this question; may be repeated").shown_as("ID");
  command.flag("--reveal", arguments->reveal, "Show hidden cases");
  declare_report_options(command, arguments->report);
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
