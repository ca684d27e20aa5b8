#include "batch/slurm.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>

#include <algorithm>
#include <cerrno>

#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/interrupt.hpp"
#include "base/self.hpp"
#include "base/text.hpp"
#include "sandbox/grants.hpp"

namespace tickmark {
namespace {

using Words = std::vector<std::string>;

void check_site_options(const Words& words) {
  for (const std::string& word : words) {
    if (!word.starts_with('-') || word == "-" || word == "--") {
      throw InputError(fmt::format(
          "--sbatch: \"{}\" is not an option; give each with its value, as in --sbatch=--partition=short", word));
    }
    if (word.starts_with("-a") || word.starts_with("--array") || word.starts_with("--wrap"))
      throw InputError(fmt::format("--sbatch: \"{}\" cannot be passed on, since tickmark sets that itself", word));
  }
}

std::string command_text(Words words) {
  for (std::string& word : words) word = shell_word(word);
  return join(words, " ");
}

/// Gives its standard output, or nothing if it failed. It is the examiner's own program, so it is not confined, and
/// its complaints go straight to the terminal.
std::optional<std::string> output_of(Words command) {
  const OwnedFd output(::memfd_create("sbatch", MFD_CLOEXEC));
  if (!output) throw_system_error("keep the output of", command[0]);
  std::vector<char*> arguments;
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  ::posix_spawn_file_actions_init(&actions);
  ::posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  ::posix_spawn_file_actions_adddup2(&actions, output.get(), STDOUT_FILENO);
  pid_t child = 0;
  const int error = ::posix_spawn(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  ::posix_spawn_file_actions_destroy(&actions);
  errno = error;
  if (error != 0) throw_system_error("start", command[0]);
  int status = 0;
  while (::waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) throw_system_error("wait for", command[0]);
    check_interrupt();
  }
  return status == 0 ? try_read_file(fmt::format("/proc/self/fd/{}", output.get())) : std::nullopt;
}

/// The site's options override `defaults`, and `fixed` overrides them. Gives the job's id, or "" if there is none.
std::string submit(const fs::path& sbatch, const Words& defaults, const Words& site, const Words& fixed) {
  Words command{sbatch, "--parsable", "--requeue", "--open-mode=append"};
  for (const Words* words : {&defaults, &site, &fixed}) command.insert(command.end(), words->begin(), words->end());
  const std::string output = output_of(std::move(command)).value_or("");
  // "ID" or "ID;CLUSTER", perhaps after a site's banner.
  const auto lines = split_lines(trim(output));
  const std::string_view id = lines.empty() ? "" : lines.back().substr(0, lines.back().find(';'));
  return std::ranges::all_of(id, is_digit) ? std::string(id) : "";
}

/// Slurm reads the whole path as a pattern, unless it holds a backslash: then the tasks have to share one log.
std::string log_option(const fs::path& folder, std::string_view name, std::string_view pattern) {
  const std::string stem = folder / name;
  if (contains(stem, "\\")) return fmt::format("--output={}.log", replace_all(stem, "\\", "\\\\"));
  return fmt::format("--output={}-{}.log", replace_all(stem, "%", "%%"), pattern);
}

std::string mark_command(const fs::path& program, const MarkOptions& options, const SlurmOptions& slurm,
                         const fs::path& shards) {
  Words words{program, "mark", fs::absolute(options.spec), fs::absolute(options.cohort)};
  words.insert(words.end(), {"--part-of", fs::absolute(options.out)});
  if (!options.roster.empty()) words.insert(words.end(), {"--roster", fs::absolute(options.roster)});
  if (!options.seed.empty()) words.push_back("--seed=" + options.seed);
  if (options.prune) words.emplace_back("--prune");
  if (options.reveal) words.emplace_back("--reveal");
  if (options.unconfined) words.emplace_back("--unconfined");
  // The count is literal, since Slurm's own is only that of the tasks which were submitted together.
  return fmt::format(
      R"(exec {0} --jobs {1} --shard "$SLURM_ARRAY_TASK_ID/{2}" --out {3}"/$SLURM_ARRAY_TASK_ID-of-{2}")",
      command_text(words), slurm.jobs_chosen ? std::to_string(options.jobs) : R"("${SLURM_CPUS_PER_TASK:-1}")",
      slurm.shards, shell_word(shards.native()));
}

/// Otherwise a task that never started would leave an earlier run's marks to be merged as this one's.
void reopen_shard(const fs::path& path) {
  if (!fs::exists(path)) return;
  const ResultsFolder folder = ResultsFolder::open_for_writing(path);
  if (std::optional<RunRecord> run = folder.load_run()) {
    run->complete = false;
    folder.store_run(*run);
  }
}

}  // namespace

SlurmJobs submit_to_slurm(const MarkOptions& options, const SlurmOptions& slurm) {
  check_site_options(slurm.sbatch);
  check_inputs(options);
  const fs::path sbatch = find_program("sbatch");
  if (sbatch.empty()) throw HarnessError("--slurm needs sbatch, which is not on PATH; run this on a login node");
  const fs::path program = own_command();
  SlurmJobs jobs{.folder = fs::absolute(options.out) / "shards"};
  Words merge{program, "merge", "--out", fs::absolute(options.out)};
  if (options.prune) merge.emplace_back("--prune");
  {
    const ResultsFolder whole = ResultsFolder::open_for_writing(options.out);
    make_folders(jobs.folder);
    for (int index = 1; index <= slurm.shards; ++index) {
      merge.push_back(jobs.folder / fmt::format("{}-of-{}", index, slurm.shards));
      reopen_shard(merge.back());
    }
  }

  const std::string chdir = "--chdir=" + jobs.folder.native();
  Words defaults{"--job-name=tickmark", log_option(jobs.folder, "mark", "%A_%a")};
  if (slurm.jobs_chosen) defaults.push_back(fmt::format("--cpus-per-task={}", options.jobs));
  jobs.array_id = submit(sbatch, defaults, slurm.sbatch,
                         {chdir, fmt::format("--array=1-{}", slurm.shards),
                          "--wrap=" + mark_command(program, options, slurm, jobs.folder)});
  if (jobs.array_id.empty()) throw HarnessError("sbatch did not accept the job array; --sbatch passes it options");

  // afterok would leave the merge waiting for ever behind one student who could not be marked.
  jobs.merge_id = submit(sbatch, {"--job-name=tickmark-merge", log_option(jobs.folder, "merge", "%j")}, slurm.sbatch,
                         {chdir, "--dependency=afterany:" + jobs.array_id, "--wrap=exec " + command_text(merge)});
  if (jobs.merge_id.empty()) {
    throw HarnessError(fmt::format("sbatch accepted the job array {}, but not the merge; when the array ends, run: {}",
                                   jobs.array_id, command_text(merge)));
  }
  return jobs;
}

}  // namespace tickmark
