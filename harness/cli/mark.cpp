#include <memory>

#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/parallel.hpp"
#include "batch/mark_cohort.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/progress_bar.hpp"
#include "report/text.hpp"

namespace tickmark {
namespace {

struct Arguments {
  std::string spec;
  std::string cohort;
  std::string out;
  std::string roster;
  int jobs = static_cast<int>(available_cores());
  bool dry_run = false;
  MarkOptions options;
};

MarkedCohort mark_with_progress(const MarkOptions& options) {
  const ProgressBar bar;
  return mark_cohort(options, [&](std::size_t done, std::size_t total) { bar.show(done, total); });
}

Exit run(const Arguments& arguments) {
  MarkOptions options = arguments.options;
  options.spec = arguments.spec;
  options.cohort = arguments.cohort;
  options.out = arguments.out;
  options.roster = arguments.roster;
  options.jobs = static_cast<unsigned>(arguments.jobs);
  if (arguments.dry_run) {
    print_result(describe_matching(options));
    return Exit::done;
  }
  if (options.out.empty()) throw InputError("--out is required (see --help)");
  if (options.unconfined) print_warning("students' code is running unconfined, with all of your rights");
  const MarkedCohort marked = mark_with_progress(options);
  for (const std::string& warning : marked.warnings) print_warning(warning);
  print_result(summary_text(marked.gradebook, {wants_colour()}));
  if (!marked.moves.empty()) print_result("\nMarks that moved since the last run:\n");
  for (const std::string& move : marked.moves) print_result("  " + printable_line(move) + '\n');
  print_note("Marks are in " + (options.out / "marks.csv").native() + ", and the report is " +
             (options.out / "report/index.html").native());
  return marked.incomplete ? Exit::not_marked : Exit::done;
}

}  // namespace

void declare_mark(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Command command = program.subcommand("mark", "Mark everyone in a folder, archive or course system's download",
                                       "tickmark mark exam.yaml submissions --out results\n"
                                       "tickmark mark exam.yaml download.zip --roster class.csv --dry-run");
  command.add("SPEC", arguments->spec, "exam.yaml, or its folder").required();
  command.add("COHORT", arguments->cohort, "The students' work").required();
  command.add("--out", arguments->out, "The results folder; marking into it again redoes only what changed")
      .shown_as("DIR");
  command.add("-j,--jobs", arguments->jobs, "How many students to mark at once (default: one for each core)")
      .between(1, 1024);
  command.add("--roster", arguments->roster, "A class list, for names and absentees").shown_as("FILE");
  command.add("--seed", arguments->options.seed, "Generate cases from this seed in place of the spec's")
      .shown_as("TEXT");
  command.flag("--dry-run", arguments->dry_run, "Only show who is matched to which file");
  command.flag("--reveal", arguments->options.reveal, "Show hidden cases in students' feedback");
  command.flag("--unconfined", arguments->options.unconfined,
               "Run students' code with no confinement; only for code that you trust");
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
