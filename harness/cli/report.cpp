#include <memory>

#include "base/errors.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/report_output.hpp"
#include "report/class_table.hpp"
#include "review/sources.hpp"

namespace tickmark {
namespace {

struct ReportArguments {
  std::string folder;
  std::string student;
  bool reveal = false;
  ReportOptions report;
};

/// The one format that is a folder, and not one file.
Exit report_sources(const ReportArguments& arguments) {
  const ReportOptions& options = arguments.report;
  if (options.output.empty() || options.output == "-")
    throw InputError("--format sources writes a folder; name it with --output DIR");
  if (!arguments.student.empty() || !options.min_mark.empty())
    throw InputError("--format sources is for comparing a whole class, so it does not go with --student or --min-mark");
  const ResultsFolder folder = ResultsFolder::open(arguments.folder);
  print_note(write_sources(folder, load_gradebook(folder), options.output));
  return Exit::done;
}

Exit report(ReportArguments& arguments) {
  if (arguments.report.format == "sources") return report_sources(arguments);
  check_report_options(arguments.report);
  const CsvStyle& csv = arguments.report.render.csv;
  if ((csv.semicolons || csv.decimal_comma || csv.byte_order_mark) && arguments.report.format != "csv") {
    throw InputError("--semicolons, --decimal-comma and --bom need --format csv");
  }
  Gradebook gradebook = load_gradebook(ResultsFolder::open(arguments.folder));
  for (const std::string& warning : gradebook.warnings) print_warning(warning);
  arguments.report.render.whole_class = arguments.student.empty();
  if (!arguments.student.empty()) gradebook = only_student(std::move(gradebook), arguments.student);
  bool all_done = true;
  for (const MarkedStudent& student : gradebook.students) {
    if (student.result.status != Status::not_marked) continue;
    print_warning(absence_text(student.result));
    all_done = false;
  }
  const bool reveal = arguments.reveal || gradebook.run.reveal;
  const bool reached = write_report(gradebook, arguments.report, reveal);
  if (!all_done) return Exit::not_marked;
  return reached ? Exit::done : Exit::failing;
}

}  // namespace

void declare_report(Command& program) {
  const auto arguments = std::make_shared<ReportArguments>();
  Command command =
      program.subcommand("report", "Show stored results in another format.",
                         "tickmark report results --format junit --output results.xml\n"
                         "tickmark report results --student s100 --reveal\n"
                         "tickmark report results --format canvas --sheet gradebook.csv --output upload.csv\n"
                         "tickmark report results --format sources --output sources\n"
                         "tickmark report results --format csv --semicolons --decimal-comma");
  command.add("DIR", arguments->folder, "A results folder that \"tickmark mark\" wrote").required();
  arguments->report.with_uploads = true;
  declare_report_options(command, arguments->report);
  command.add("--student", arguments->student, "Only this student, with their feedback").shown_as("ID");
  command.flag("--reveal", arguments->reveal, "Show the inputs and values of hidden cases");
  CsvStyle& csv = arguments->report.render.csv;
  command.flag("--semicolons", csv.semicolons, "CSV: separate cells with semicolons");
  command.flag("--decimal-comma", csv.decimal_comma, "CSV: write 1,5 for 1.5");
  command.flag("--bom", csv.byte_order_mark, "CSV: start with a byte-order mark, for Excel");
  RenderOptions& render = arguments->report.render;
  command.add("--sheet", render.sheet, "Uploads: the sheet downloaded from the course system").shown_as("FILE");
  command.add("--column", render.column, "Uploads: the sheet's column for these grades").shown_as("NAME");
  command.flag("--scale", render.scale, "Uploads: convert the marks to that column's maximum");
  command.on_run([arguments] { return report(*arguments); });
}

}  // namespace tickmark
