#include "cli/report_output.hpp"

#include <fcntl.h>
#include <fmt/format.h>

#include <cstdlib>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "cli/console.hpp"
#include "courses/registry.hpp"
#include "report/pass_mark.hpp"

namespace tickmark {
namespace {

void append_to(const fs::path& path, std::string_view text) {
  const OwnedFd file(::open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666));
  if (!file) throw_system_error("write", path.native());
  write_all(file.get(), text, path.native());
}

void write_output(const fs::path& path, std::string_view content) {
  std::error_code error;
  try {
    // A device or a pipe, such as /dev/stdout, must be written to and not replaced.
    const bool descriptor = path.native().starts_with("/dev/std") || path.native().starts_with("/dev/fd/");
    if (descriptor || fs::is_other(fs::status(path, error))) return append_to(path, content);
    const fs::path target = fs::canonical(path, error);
    write_file_atomically(error ? path : target, content);
  } catch (const HarnessError& failure) {
    throw InputError(fmt::format("--output: {}", failure.what()));
  }
}

}  // namespace

void declare_report_options(Command& command, ReportOptions& options) {
  std::vector<std::string> formats = format_names(options.with_uploads);
  if (options.with_uploads) formats.emplace_back("sources");
  command.add("--format", options.format, join_words(formats, "or") + " (default: text)").shown_as("FORMAT");
  command.add("--output", options.output, "Write the report here, not to standard output").shown_as("FILE");
  command.add("--min-mark", options.min_mark, "Exit with 0 if the total reaches this, such as 8 or 40%, and 1 if not")
      .shown_as("N");
}

void check_report_options(const ReportOptions& options) {
  if (find_format(options.format).is_upload) {
    if (!options.with_uploads) throw InputError("--format " + options.format + " is only for \"tickmark report\"");
    if (options.output.empty() && ::isatty(STDOUT_FILENO) != 0) {
      throw InputError("--format " + options.format + " makes a file to upload; name it with --output FILE");
    }
  } else if (!options.render.sheet.empty() || !options.render.column.empty() || options.render.scale) {
    throw InputError("--sheet, --column and --scale need --format moodle, canvas, blackboard or brightspace");
  }
  if (!options.min_mark.empty()) parse_pass_mark(options.min_mark);
  std::error_code ignored;
  if (fs::is_directory(options.output, ignored))
    throw InputError("--output: " + options.output + " is a folder, not a file");
}

bool write_report(const Gradebook& gradebook, const ReportOptions& options, bool reveal) {
  check_report_options(options);

  const bool to_terminal = options.output.empty() || options.output == "-";
  RenderOptions render = options.render;
  render.hidden = reveal ? HiddenCases::shown : HiddenCases::concealed;
  render.text.colour = to_terminal && wants_colour();
  const Rendered report = find_format(options.format).render(gradebook, render);
  for (const std::string& warning : report.warnings) print_warning(warning);
  if (to_terminal) {
    print_result(report.content);
  } else {
    write_output(options.output, report.content);
  }
  const char* summary_file = std::getenv("GITHUB_STEP_SUMMARY");
  if (!report.step_summary.empty() && summary_file != nullptr && *summary_file != '\0')
    append_to(summary_file, report.step_summary + '\n');
  return options.min_mark.empty() || everyone_reaches(gradebook, parse_pass_mark(options.min_mark));
}

}  // namespace tickmark
