#include "languages/build_folder.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/bytes.hpp"
#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::int64_t kPreparationMs = 300'000;
constexpr std::size_t kLargestRemembered = 32 * kMiB;

/// How tools say that the machine failed them. A student who writes one of these does not make it so.
void throw_if_machine_failed(const std::string& tool, const ToolRun& run, const SourceFiles& inputs) {
  for (const std::string_view symptom :
       {"No space left on device", "Disk quota exceeded", "Resource temporarily unavailable", "Input/output error",
        "Too many open files in system", "Killed signal terminated program", "fatal error: cannot execute"}) {
    if (!contains(run.output, symptom)) continue;
    if (std::ranges::any_of(inputs, [&](const SourceFile& file) { return contains(file.content, symptom); })) continue;
    throw HarnessError(fmt::format("{} failed because of this machine: {}", tool, symptom));
  }
}

/// The run, then each file that it made or changed.
std::string record(const ToolRun& run, const SourceFiles& before, const SourceFiles& after) {
  std::string bytes(1, run.succeeded ? '+' : '-');
  append_counted(bytes, run.output);
  for (const SourceFile& file : after) {
    const auto old = std::ranges::find(before, file.name, &SourceFile::name);
    if (old != before.end() && old->content == file.content) continue;
    append_counted(bytes, file.name);
    append_counted(bytes, file.content);
  }
  return bytes;
}

ToolRun replay(std::string_view bytes, const fs::path& folder) {
  ByteReader reader(bytes);
  ToolRun run{reader.plain<char>() == '+', std::string(reader.counted())};
  while (!reader.rest().empty()) {
    const fs::path path = folder / reader.counted();
    write_file(path, reader.counted());
  }
  return run;
}

}  // namespace

SourceFiles read_folder(const fs::path& folder) {
  SourceFiles files;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error)) {
    if (!fs::is_regular_file(entry->symlink_status())) continue;
    files.push_back({entry->path().lexically_relative(folder), try_read_file(entry->path()).value_or("")});
  }
  std::ranges::sort(files, {}, &SourceFile::name);
  return files;
}

ToolRun BuildFolder::run(const std::vector<std::string>& command, const ToolOptions& options) const {
  Job job{.command = command,
          .folder = path,
          .readable = toolchain.readable,
          .environment = options.environment,
          .self_exe = options.self_exe};
  std::ranges::copy(toolchain.tool_environment, std::back_inserter(job.environment));
  // The exam's limits are for students. What all of them share is ours, and is cached as a whole.
  if (support.empty())
    return run_tool(sandbox, job, kPreparationMs, std::max(limits.compile_memory_bytes, Limits().compile_memory_bytes));
  job.readable.push_back(support);

  const SourceFiles before = read_folder(path);
  Digest digest;
  digest.add("tool run 1")
      .add(toolchain.identity)
      .add(support_digest)
      .add(before)
      .add(join(sandbox.layers().names(), " "));
  digest.add(static_cast<std::uint64_t>(limits.compile_ms)).add(limits.compile_memory_bytes);
  for (const auto* words : {&command, &options.environment}) digest.add(join(*words, std::string(1, '\0')));
  const std::string key = digest.hex();
  if (const auto remembered = cache.load(key)) return replay(*remembered, path);

  ToolRun run = run_tool(sandbox, job, limits.compile_ms, limits.compile_memory_bytes);
  if (!run.stopped.empty()) return run;
  if (!run.succeeded) throw_if_machine_failed(command[0], run, before);
  if (const std::string bytes = record(run, before, read_folder(path)); bytes.size() <= kLargestRemembered)
    cache.store(key, bytes);
  return run;
}

void BuildFolder::run_or_throw(const std::vector<std::string>& command, const ToolOptions& options) const {
  const ToolRun result = run(command, options);
  if (result.succeeded) return;
  throw HarnessError(
      fmt::format("{} cannot build what this exam's solutions share; check the toolchain, and the spec's "
                  "flags and given files:\n{}{}",
                  command[0], abbreviate(result.output, 4000), result.stopped));
}

void BuildFolder::run_for_all(const std::vector<std::string>& command, const SourceFiles& sources,
                              const std::string& made) const {
  const auto folder = sandbox.make_folder();
  BuildFolder apart = *this;
  apart.path = folder->path();
  fs::copy_symlink(path / kSupportLink, apart.path / kSupportLink);
  write_files(apart.path, settings.given);
  write_files(apart.path, sources);
  apart.run_or_throw(command);
  write(made, try_read_file(apart.path / made).value());
}

}  // namespace tickmark
