#include "languages/python/trial_load.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/bytes.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "languages/names.hpp"

namespace tickmark::python {
namespace {

constexpr int kMostTakenOut = 8;
/// See read_taken_out in tickmark_program.py.
constexpr const char* kTakenOutFile = "tickmark-taken-out";

std::string_view reason_for_taking_out(const Outcome& failure) {
  const auto was = [&](Verdict verdict) { return failure.detail.starts_with(verdict_text(verdict)); };
  if (was(Verdict::time_limit)) return "it did not finish in the time allowed for loading";
  return was(Verdict::memory_limit) ? "it needs too much memory" : "it ends the program";
}

/// `progress` is described in tickmark_trial_load.py.
std::int64_t statement_under_way(std::string_view progress) {
  return parse_integer(progress.substr(progress.find_last_of(".,") + 1))
      .value_or(std::ranges::count(progress, '.') - 1);
}

/// `fields` is described at swappable_fields, in tickmark_doubts.py.
void add_doubt_about_order(const std::string& fields, std::vector<std::string>& doubts) {
  const std::vector<std::string_view> words = split(fields, ' ');
  for (std::size_t i = 1; i + 1 < words.size(); i += 2) {
    if (!looks_reversed({std::string(words[i]), std::string(words[i + 1])})) continue;
    doubts.push_back(
        fmt::format("{} has {} before {}. The exam does not name these fields, so they were filled in that order, "
                    "which may be the reverse of what was meant.",
                    words[0], words[i], words[i + 1]));
    return;
  }
}

/// The content of kTakenOutFile, and then the notes and doubts; each is followed by a null byte.
std::string run_trials(const BuildFolder& build_folder) {
  std::string taken_out;
  for (int count = 0;; ++count) {
    // With this variable, the solution reports on each statement as it loads, and then exits.
    const Outcome ending = build_folder.try_loading({"TICKMARK_TRIAL=1"}).value_or(Outcome{});
    const std::string& printed = ending.output;
    const std::size_t end = printed.find('\n');
    const std::string progress = printed.substr(0, end);
    if (end != std::string::npos && progress.find_first_not_of(".,0123456789") == std::string::npos)
      return taken_out + '\0' + printed.substr(end + 1);
    if (count == kMostTakenOut || !printed.starts_with('.')) return taken_out + '\0';
    taken_out += fmt::format("{} {}\n", statement_under_way(progress), reason_for_taking_out(ending));
    build_folder.write(kTakenOutFile, taken_out);
  }
}

}  // namespace

Findings load_on_trial(const BuildFolder& build_folder) {
  std::string limits;
  append_plain(limits, build_folder.limits);
  Digest digest;
  digest.add("trial load")
      .add(harness_build_id())
      .add(build_folder.toolchain.identity)
      .add(build_folder.support_digest);
  digest.add(read_folder(build_folder.path)).add(limits).add(join(build_folder.sandbox.layers().names(), " "));
  const std::string key = digest.hex();
  std::optional<std::string> found = build_folder.cache.load(key);
  if (!found) {
    found = run_trials(build_folder);
    build_folder.cache.store(key, *found);
  }
  const std::vector<std::string_view> parts = split(*found, '\0');
  if (!parts[0].empty()) build_folder.write(kTakenOutFile, parts[0]);
  Findings findings;
  for (std::size_t i = 1; i + 1 < parts.size(); ++i) {
    if (parts[i].empty()) continue;
    std::string text = repair_utf8(parts[i].substr(1));
    if (parts[i].starts_with('=')) {
      add_doubt_about_order(text, findings.doubts);
    } else {
      (parts[i].starts_with('?') ? findings.doubts : findings.notes).push_back(std::move(text));
    }
  }
  return findings;
}

}  // namespace tickmark::python
