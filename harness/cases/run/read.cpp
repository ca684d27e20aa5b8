#include "cases/run/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/decode.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::int64_t kLargestRunSize = 1000;
constexpr std::size_t kLongestFileName = 200;
constexpr std::int64_t kHighestStatus = 255;

/// However it was saved, and with its last line ended.
std::string saved_text(std::string_view bytes) {
  std::string text = clean_text(bytes);
  if (!text.empty() && !text.ends_with('\n')) text += '\n';
  return text;
}

/// YAML allows bytes in a text that are not UTF-8, and no kit could hold those.
std::string read_run_text(const Field& field) {
  std::string text = field.text().value_or("");
  if (is_utf8(text)) return text;
  field.error("this text is not valid Unicode", "check its escapes");
  return "";
}

StatedStatus read_status(const Field& field) {
  if (!field) return {};
  if (field.node().text == "reference") return {true};
  return {true, field.integer(0, kHighestStatus).value_or(0)};
}

std::vector<std::string> read_args(const Field& field) {
  std::vector<std::string> args;
  for (const Field& item : field.list(true)) {
    args.push_back(read_run_text(item));
    if (contains(args.back(), {"\0", 1})) item.error("an argument cannot hold a null character", "remove it");
  }
  return field.is(YamlNode::Shape::text) ? split_into_args(args[0]) : args;
}

/// Those whose names are fit for the folder in which a program runs.
std::vector<Field::Entry> file_entries(const Field& field) {
  std::vector<Field::Entry> sound;
  for (Field::Entry& entry : field.entries()) {
    const std::string& name = entry.name;
    const std::vector<std::string_view> parts = split(name, '/');
    const bool is_plain = name.size() <= kLongestFileName && is_utf8(name) &&
                          std::ranges::none_of(name, [](char c) { return c >= 0 && c < ' '; }) &&
                          std::ranges::none_of(parts, [](auto part) { return part.empty() || has_word(". ..", part); });
    const auto overlaps = [&](const Field::Entry& other) {
      return is_within(name, other.name) || is_within(other.name, name);
    };
    if (!is_plain || has_word("support plugin.so", parts[0]) || name.starts_with("tickmark")) {
      entry.key.error(fmt::format("a run's file cannot be called \"{}\"", name),
                      "use a plain name, or a path that leads downwards");
    } else if (std::ranges::any_of(sound, overlaps)) {
      entry.key.error(fmt::format("\"{}\" and another file need one name for a file and a folder", name), "rename one");
    } else {
      sound.push_back(std::move(entry));
    }
  }
  return sound;
}

SourceFiles read_run_files(const Field& field, CaseFiles* files) {
  SourceFiles found;
  for (const Field::Entry& entry : file_entries(field)) {
    if (!entry.value.is(YamlNode::Shape::map) || files == nullptr) {
      found.push_back({entry.name, read_run_text(entry.value)});
    } else if (entry.value.has_keys({"from"}, {"from"})) {
      if (const auto file = files->read(entry.value["from"])) found.push_back({entry.name, saved_text(file->content)});
    }
  }
  return found;
}

/// So that 2 comes before 10.
std::string with_numbers_padded(std::string_view name) {
  constexpr std::size_t kWidth = 20;
  std::string padded;
  for (std::size_t at = 0; at < name.size(); ++at) {
    if (is_digit(name[at]) && (at == 0 || !is_digit(name[at - 1]))) {
      const std::size_t digits = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
      padded.append(kWidth - std::min(digits, kWidth), '0');
    }
    padded += name[at];
  }
  return padded.append(1, '\0').append(name);
}

/// Each is a copy of `shared`, with its own input and output.
std::vector<ListedRun> read_run_folder(const Field& field, const ListedRun& shared, CaseFiles& files) {
  struct Pair {
    std::string stem;
    std::optional<std::string> input;
    std::optional<std::string> output;
  };
  const auto found = files.read_folder(field, ".in .out");
  if (!found) return {};
  std::map<std::string, Pair> pairs;
  for (const auto& [name, content] : *found) {
    const fs::path path = fs::path(field.node().text) / name;
    Pair& pair = pairs[with_numbers_padded(path.stem().native())];
    pair.stem = fs::path(path).replace_extension();
    auto& slot = to_lower(path.extension().native()) == ".in" ? pair.input : pair.output;
    if (slot) field.error(path.native() + " differs from another file only in its extension's case", "remove one");
    slot = saved_text(content);
  }
  if (pairs.empty()) field.error("this folder has no file whose name ends in .in", "add one for each run's input");
  std::vector<ListedRun> runs;
  for (auto& [order, pair] : pairs) {
    if (!pair.input) {
      field.error(fmt::format("{0}.out has no {0}.in", pair.stem),
                  "add that file, even if it is empty, or remove this");
      continue;
    }
    ListedRun& run = runs.emplace_back(shared);
    run.place = field.place();
    run.input.standard_input = std::move(*pair.input);
    run.standard_output = std::move(pair.output);
    run.stem = std::move(pair.stem);
  }
  return runs;
}

void read_generated_runs(const Field& field, const CaseReading& reading, RunSet& set) {
  if (!field.has_keys({"args", "stdin", "files", "status", "count", "size"})) return;
  if (!field["args"] && !field["stdin"] && !field["files"])
    return field.error("this does not say what to generate", R"(add "stdin", "args" or "files")");
  if (!reading.has_reference) return field.error("generated runs need a reference", "add \"reference\"");
  GeneratedRuns generated{field.place(), read_generation(field, kLargestRunSize)};
  std::vector<Field> parts = field["args"].list(true);
  generated.plan = {parts.size(), field["args"].is(YamlNode::Shape::text), {}, read_status(field["status"])};
  for (const Field::Entry& entry : file_entries(field["files"])) {
    generated.plan.file_names.push_back(entry.name);
    parts.push_back(entry.value);
  }
  parts.push_back(field["stdin"]);
  generated.generation.rule = reading.grammar.read_texts(parts, RunPlan::kPartSeparator);
  set.generated.push_back(std::move(generated));
}

}  // namespace

std::vector<ListedRun> read_listed_runs(const Field& item, CaseFiles* files) {
  std::vector<std::string> keys{"args", "stdin", "files", "stdout", "status"};
  keys.emplace_back(files != nullptr ? "folder" : "file");
  const std::size_t faults_before = item.faults().count();
  if (!item.has_keys(keys)) return {};
  ListedRun run{.place = item.place(),
                .input = {read_args(item["args"]), read_run_text(item["stdin"]), read_run_files(item["files"], files)},
                .status = read_status(item["status"])};
  if (item["stdout"]) run.standard_output = read_run_text(item["stdout"]);
  for (const char* key : {"stdin", "stdout"}) {
    if (item["folder"] && item[key])
      item[key].error(fmt::format("the folder's files give each run its {}", key), "remove this");
  }
  if (item.faults().count() > faults_before) return {};
  return item["folder"] ? read_run_folder(item["folder"], run, *files) : std::vector{std::move(run)};
}

std::shared_ptr<const CaseSet> read_run_group(const Field& group, const CaseReading& reading) {
  auto set = std::make_shared<RunSet>();
  set->rules = OutputRules(group, reading.comparison);
  if (group["cases"])
    group["cases"].error("one group cannot both call functions and run the program", "give each a group of its own");
  if (group["accept"])
    group["accept"].error("a judge cannot be used on a program's output", "compare by words, or by a pattern");
  for (const Field& item : group["runs"].list(true)) {
    for (ListedRun& run : read_listed_runs(item.named("a run"), &reading.files)) {
      if (reading.has_reference || (run.standard_output && run.status.counts == run.status.value.has_value())) {
        set->listed.push_back(std::move(run));
        continue;
      }
      item.error(
          fmt::format("{} needs a reference to say what is expected", run.stem.empty() ? "this run" : run.stem + ".in"),
          "add \"reference\", or state its output and any status");
    }
  }
  for (const Field& item : group["generate"].list(true))
    read_generated_runs(item.named("a generator of runs"), reading, *set);
  return set;
}

}  // namespace tickmark
