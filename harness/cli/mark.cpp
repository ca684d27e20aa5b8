#include <fmt/format.h>

#include <memory>

#include "base/errors.hpp"
#include "base/parallel.hpp"
#include "batch/shard.hpp"
#include "batch/slurm.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/marked_cohort.hpp"
#include "cli/progress_bar.hpp"

namespace tickmark {
namespace {

struct MarkArguments {
  std::string spec;
  std::string cohort;
  std::string out;
  std::string roster;
  /// Zero if not given, as is `slurm`.
  int jobs = 0;
  int slurm = 0;
  std::vector<std::string> sbatch;
  /// A list, to tell an empty value from none.
  std::vector<std::string> shard;
  std::string part_of;
  bool dry_run = false;
  MarkOptions options;
};

MarkedCohort mark_with_progress(const MarkOptions& options) {
  const ProgressBar bar;
  return mark_cohort(options, [&](std::size_t done, std::size_t total) { bar.show(done, total); });
}

void refuse_conflicts(const MarkArguments& arguments) {
  const bool sharded = !arguments.shard.empty();
  if (arguments.shard.size() > 1) throw InputError("--shard is given twice; mark each shard with its own command");
  if (sharded && arguments.slurm > 0) throw InputError("--slurm marks every shard, so it cannot go with --shard");
  if (!sharded && !arguments.part_of.empty()) throw InputError("--part-of needs --shard");
  if (arguments.slurm == 0 && !arguments.sbatch.empty()) throw InputError("--sbatch needs --slurm");
}

Exit submit_and_print(const MarkOptions& options, const MarkArguments& arguments) {
  const SlurmJobs jobs = submit_to_slurm(options, {arguments.slurm, arguments.jobs > 0, arguments.sbatch});
  print_result(fmt::format("Submitted job array {} (shards 1 to {}), and job {} to merge it\n", jobs.array_id,
                           arguments.slurm, jobs.merge_id));
  print_note(fmt::format("Logs are in {}. When job {} ends, marks will be in {}", jobs.folder.native(), jobs.merge_id,
                         (options.out / "marks.csv").native()));
  return Exit::done;
}

Exit run(const MarkArguments& arguments) {
  refuse_conflicts(arguments);
  MarkOptions options = arguments.options;
  options.spec = arguments.spec;
  options.cohort = arguments.cohort;
  options.out = arguments.out;
  options.roster = arguments.roster;
  options.part_of = arguments.part_of;
  options.jobs = arguments.jobs > 0 ? static_cast<unsigned>(arguments.jobs) : available_cores();
  if (!arguments.shard.empty()) choose_shard(options, arguments.shard[0]);
  if (arguments.dry_run) {
    print_result(describe_matching(options));
    return Exit::done;
  }
  if (options.out.empty()) throw InputError("--out is required (see --help)");
  if (options.unconfined) print_warning("students' code is running unconfined, with all of your rights");
  if (arguments.slurm > 0) return submit_and_print(options, arguments);
  return print_marked_cohort(mark_with_progress(options), options.out);
}

}  // namespace

void declare_mark(Command& program) {
  const auto arguments = std::make_shared<MarkArguments>();
  Command command =
      program.subcommand("mark", "Mark everyone in a folder, archive or course system's download",
                         "tickmark mark exam.yaml submissions --out results\n"
                         "tickmark mark exam.yaml download.zip --roster class.csv --dry-run\n"
                         "tickmark mark exam.yaml submissions --out results --slurm 8 --sbatch=--partition=short");
  command.add("SPEC", arguments->spec, "exam.yaml, or its folder").required();
  command.add("COHORT", arguments->cohort, "The students' work").required();
  command.add("--out", arguments->out, "The results folder; marking into it again redoes only what changed")
      .shown_as("DIR");
  command.add("-j,--jobs", arguments->jobs, "How many students to mark at once (default: one for each core)")
      .between(1, 1024);
  command.add("--roster", arguments->roster, "A class list, for names and absentees").shown_as("FILE");
  command.add("--seed", arguments->options.seed, "Generate cases from this seed in place of the spec's")
      .shown_as("TEXT");
  command.add("--shard", arguments->shard, "Mark only share I of N, for \"tickmark merge\" to join").shown_as("I/N");
  command
      .add("--part-of", arguments->part_of,
           "With --shard: obey the adjustments of the folder that it will be merged into")
      .shown_as("DIR");
  command.add("--slurm", arguments->slurm, "Submit N shards and their merge to Slurm, and return")
      .between(1, kMostShards);
  command.add("--sbatch", arguments->sbatch, "With --slurm: an option for sbatch; may be repeated").shown_as("OPTION");
  command.flag("--dry-run", arguments->dry_run, "Only show who is matched to which file");
  command.flag("--prune", arguments->options.prune, "Remove the results of students who are not in the cohort");
  command.flag("--reveal", arguments->options.reveal, "Show hidden cases in students' feedback");
  command.flag("--unconfined", arguments->options.unconfined,
               "Run students' code with no confinement; only for code that you trust");
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
