#include "sandbox/tool.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <csignal>
#include <optional>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "sandbox/watch.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostProcesses = 24;
constexpr std::uint64_t kMostOutput = 16 * kMiB;
constexpr std::uint64_t kMostWritten = 512 * kMiB;
constexpr std::uint64_t kLeastFreeSpace = 16 * kMiB;

/// Every entry counts for something, so that a flood of empty files is bounded too.
bool writes_too_much(const fs::path& folder) {
  constexpr std::uint64_t kEntryCost = 64 * kKiB;
  std::uint64_t total = 0;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    std::error_code no_size;
    const std::uint64_t size = entry->file_size(no_size);
    total += kEntryCost + (no_size ? 0 : size);
    if (total > kMostWritten) return true;
  }
  return false;
}

std::string describe(Overrun overrun, const Allowance& allowance) {
  switch (overrun) {
    case Overrun::cpu: return "Compiling took longer than its limit of " + duration_text(allowance.cpu_ms) + ".";
    case Overrun::sleep: return "Compiling was stopped, because it waited for something that never came.";
    case Overrun::memory: return "Compiling needed more than its limit of " + size_text(allowance.resident_bytes) + ".";
    case Overrun::processes: return "Compiling started too many processes.";
    default: return "";
  }
}

/// Nothing if the tool was starved.
std::optional<ToolRun> attempt(const Sandbox& sandbox, const Job& job, const Allowance& allowance) {
  const auto process = sandbox.start(job);
  Watch watch(process->keeper(), allowance);
  ToolRun run;
  while (!process->has_ended() && run.stopped.empty()) {
    process->wait();
    const Overrun overrun = watch.check();
    if (overrun == Overrun::starved) return std::nullopt;
    run.stopped = describe(overrun, allowance);
    if (process->output_size() > kMostOutput)
      run.stopped = "Compiling printed more than " + size_text(kMostOutput) + ".";
    if (writes_too_much(job.folder))
      run.stopped = "Compiling wrote more than " + size_text(kMostWritten) + " of files.";
  }
  const int status = process->finish();
  run.output = process->output();
  run.succeeded = run.stopped.empty() && status == 0;
  if (run.stopped.empty() && WIFSIGNALED(status) && (WTERMSIG(status) == SIGKILL || WTERMSIG(status) == SIGTERM)) {
    throw HarnessError(job.command[0] + " was killed from outside; the machine may be out of memory");
  }
  return run;
}

}  // namespace

ToolRun run_tool(const Sandbox& sandbox, Job job, std::int64_t cpu_ms, std::uint64_t memory_bytes) {
  job.writes = true;
  job.address_space_bytes = memory_bytes;
  // The watch stops it first. This is for a kernel on which the watch cannot see.
  job.cpu_seconds = cpu_ms / 500 + 5;
  for (int tries = 0; tries < Watch::kAttempts; ++tries) {
    auto run = attempt(sandbox, job, {cpu_ms, memory_bytes, kMostProcesses});
    if (!run) continue;
    if (!run->succeeded && run->stopped.empty() && fs::space(job.folder).available < kLeastFreeSpace) {
      throw HarnessError(
          fmt::format("the disk that holds {} is full", job.folder.parent_path().parent_path().native()));
    }
    return std::move(*run);
  }
  throw HarnessError("the machine is too busy to run " + job.command[0]);
}

}  // namespace tickmark
