#include "sandbox/watch.hpp"

#include <fmt/format.h>

#include "base/files.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

using namespace std::chrono_literals;

struct Usage {
  std::int64_t cpu_ms = 0;
  std::uint64_t resident_bytes = 0;
  std::size_t processes = 0;
  bool wants_to_run = false;
};

/// The fields of a stat file from the third, the state, onwards. The second is a name that the program chooses.
std::vector<std::string_view> stat_fields(const std::optional<std::string>& stat) {
  const std::size_t name_end = stat ? stat->rfind(") ") : std::string::npos;
  if (name_end == std::string::npos) return {};
  return split(std::string_view(*stat).substr(name_end + 2), ' ');
}

void add_totals(const fs::path& process, Usage& usage) {
  constexpr std::size_t kUserTime = 11;
  constexpr std::size_t kChildSystemTime = 14;
  constexpr std::size_t kResidentPages = 21;
  const auto stat = try_read_file(process / "stat");
  const auto fields = stat_fields(stat);
  if (fields.size() <= kResidentPages) return;
  ++usage.processes;
  for (std::size_t i = kUserTime; i <= kChildSystemTime; ++i) {
    usage.cpu_ms += parse_integer(fields[i]).value_or(0) * 1000 / ::sysconf(_SC_CLK_TCK);
  }
  usage.resident_bytes +=
      static_cast<std::uint64_t>(parse_integer(fields[kResidentPages]).value_or(0) * ::getpagesize());
}

/// Nothing on a kernel that does not list a process's children.
std::optional<Usage> measure(pid_t keeper) {
  if (::access(fmt::format("/proc/{0}/task/{0}/children", keeper).c_str(), R_OK) != 0) return std::nullopt;
  Usage usage;
  std::vector<std::string> pids{std::to_string(keeper)};
  for (std::size_t next = 0; next < pids.size(); ++next) {
    const fs::path process = "/proc/" + pids[next];
    if (next > 0) add_totals(process, usage);
    std::error_code error;
    for (fs::directory_iterator task(process / "task", error), end; !error && task != end; task.increment(error)) {
      const auto stat = try_read_file(task->path() / "stat");
      const auto fields = stat_fields(stat);
      if (fields.empty() || fields[0] == "R" || fields[0] == "D") usage.wants_to_run = true;
      const std::string children = try_read_file(task->path() / "children").value_or("");
      for (const std::string_view child : split(children, ' ')) {
        if (!child.empty()) pids.emplace_back(child);
      }
    }
  }
  return usage;
}

}  // namespace

Watch::Watch(pid_t keeper, const Allowance& allowance)
    : keeper_(keeper), allowance_(allowance), started_(Clock::now()), last_look_(started_) {}

std::size_t Watch::count_processes() const { return measure(keeper_).value_or(Usage{}).processes; }

Overrun Watch::check() {
  const Clock::time_point now = Clock::now();
  if (now - last_look_ < 35ms) return Overrun::none;
  // A long gap means that we ourselves were stopped or starved, and says nothing of the program.
  const auto interval =
      std::min<std::chrono::milliseconds>(std::chrono::floor<std::chrono::milliseconds>(now - last_look_), 100ms);
  last_look_ = now;
  const std::chrono::milliseconds cpu(allowance_.cpu_ms);
  const auto sleep_allowed = std::max<std::chrono::milliseconds>(cpu, 1s);

  const std::optional<Usage> usage = measure(keeper_);
  if (!usage) {
    // Sleeping cannot be told from waiting here, so all time counts, but slowly.
    slept_ += interval / 10;
    return slept_ > sleep_allowed ? Overrun::sleep : Overrun::none;
  }
  if (usage->processes > allowance_.processes) return Overrun::processes;
  if (usage->resident_bytes > allowance_.resident_bytes) return Overrun::memory;
  if (!cpu_at_first_look_ms_) cpu_at_first_look_ms_ = usage->cpu_ms;
  if (usage->cpu_ms - *cpu_at_first_look_ms_ > allowance_.cpu_ms) return Overrun::cpu;
  if (!usage->wants_to_run) slept_ += interval;
  if (slept_ > sleep_allowed) return Overrun::sleep;
  return now - started_ > 100 * cpu + 60s ? Overrun::starved : Overrun::none;
}

}  // namespace tickmark
