#include "cases/run/run_case.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

std::string command_text(const Function& program, const RunInput& input) {
  std::string text = program.file;
  for (const std::string& arg : input.args) {
    const auto is_plain = [](char c) { return is_word_character(c) || contains("+,-./:=@%", {&c, 1}); };
    text += ' ' + (!arg.empty() && std::ranges::all_of(arg, is_plain) ? arg : quoted_text(arg));
  }
  return text;
}

std::string file_text(const SourceFile& file) { return file.name + " = " + quoted_text(file.content); }

std::string stored_start(std::string_view output) {
  return abbreviate(quoted_text(utf8_prefix(output, kLongestStoredValue)), kLongestStoredValue);
}

}  // namespace

std::vector<std::string> split_into_args(std::string_view text) {
  std::vector<std::string> words;
  for (text = trim(text); !text.empty(); text = trim(text.substr(words.back().size())))
    words.emplace_back(text.begin(), std::ranges::find_if(text, is_space));
  return words;
}

RunInput RunPlan::input_from(std::string_view text) const {
  const std::vector<std::string_view> parts = split(text, kPartSeparator);
  RunInput input{.standard_input = std::string(parts.back())};
  for (std::size_t i = 0; i < arg_count; ++i) input.args.emplace_back(parts[i]);
  if (splits_args) input.args = split_into_args(parts[0]);
  for (std::size_t i = 0; i < file_names.size(); ++i)
    input.files.push_back({file_names[i], std::string(parts[arg_count + i])});
  return input;
}

std::string run_text(const Function& program, const RunInput& input) {
  std::string text = command_text(program, input);
  if (!input.standard_input.empty()) text += " < " + quoted_text(input.standard_input);
  for (const SourceFile& file : input.files) text += " with " + file_text(file);
  return text;
}

std::string fault_of_reference(const Outcome& outcome, const StatedStatus& status) {
  if (!outcome.has_value()) return "fails: " + failure_text(outcome);
  const RunOutput given = RunOutput::decode(outcome.value);
  if (!is_utf8(given.standard_output)) return "prints bytes that are not UTF-8";
  if (status.value.value_or(given.status) == given.status) return "";
  return fmt::format("ends with status {}, where the spec says {}", given.status, *status.value);
}

ExpectedRun expected_from(const Outcome& outcome, const StatedStatus& status) {
  const RunOutput given = RunOutput::decode(outcome.value);
  return {std::string(given.standard_output), status.counts ? std::optional(given.status) : std::nullopt};
}

RunCase::RunCase(std::shared_ptr<const RunSetting> setting, const RunInput& input, ExpectedRun expected,
                 CaseOrigin origin, std::optional<Derivation> derivation)
    : setting_(std::move(setting)),
      arguments_(input.encoded()),
      expected_(std::move(expected)),
      origin_(std::move(origin)),
      derivation_(std::move(derivation)),
      text_(run_text(setting_->program, input)) {}

void RunCase::add_to(Digest& digest) const {
  digest.add(subject()).add(arguments_).add(expected_.standard_output);
  digest.add(expected_.status ? std::to_string(*expected_.status) : "");
}

Outcome RunCase::right_outcome() const {
  return {.value = RunOutput{expected_.standard_output, expected_.status.value_or(0)}.encoded()};
}

Verdict RunCase::judge(const Outcome& outcome, Oracle* /*reference*/) const {
  if (!outcome.has_value()) return outcome.verdict;
  const auto [printed, status] = RunOutput::decode(outcome.value);
  if (expected_.status.value_or(status) == status && setting_->rules.accepts(expected_.standard_output, printed))
    return Verdict::passed;
  return outcome.misbehaved_in_call() ? Verdict::forbidden_action : Verdict::wrong_answer;
}

std::string RunCase::canonical(std::string_view value) const {
  const auto [printed, status] = RunOutput::decode(value);
  return RunOutput{setting_->rules.canonical(expected_.standard_output, printed), expected_.status ? status : 0}
      .encoded();
}

CaseDetail RunCase::explain(const Outcome& outcome, Verdict verdict, Oracle* /*reference*/) const {
  const RunInput input = RunInput::decode(arguments_);
  const RunOutput given = outcome.has_value() ? RunOutput::decode(outcome.value) : RunOutput{outcome.value};
  CaseDetail detail{.verdict = verdict,
                    .call = abbreviate(text_, kLongestStoredValue),
                    .expected = stored_start(expected_.standard_output),
                    .detail = outcome.detail,
                    .output = abbreviate(outcome.output, kLongestStoredOutput),
                    .line = outcome.line};
  detail.command = abbreviate(command_text(setting_->program, input), kLongestStoredValue);
  detail.input = abbreviate(input.standard_input, kLongestStoredValue);
  std::vector<std::string> files;
  files.reserve(input.files.size());
  for (const SourceFile& file : input.files) files.push_back(abbreviate(file_text(file), kLongestStoredOutput));
  detail.definitions = abbreviate(join(files, "\n"), kLongestStoredValue);
  if (outcome.has_value() || !given.standard_output.empty()) detail.returned = stored_start(given.standard_output);
  if (verdict == Verdict::forbidden_action && outcome.has_value()) detail.detail = outcome.refused + " was refused";
  if (verdict != Verdict::wrong_answer) return detail;

  if (setting_->rules.accepts(expected_.standard_output, given.standard_output)) {
    detail.detail = "the output is right";
  } else {
    setting_->rules.explain(expected_.standard_output, given.standard_output, detail);
  }
  if (expected_.status.value_or(given.status) != given.status)
    detail.detail += fmt::format("; the exit status should be {}, not {}", *expected_.status, given.status);
  return detail;
}

std::shared_ptr<const Case> RunCase::sibling(const std::string& text, Oracle& reference) const {
  const RunInput input = setting_->plan.input_from(text);
  const std::string arguments = input.encoded();
  const Request asked{&setting_->program, arguments};
  const Outcome outcome = std::move(reference.ask({&asked, 1})[0]);
  const StatedStatus& status = setting_->plan.status;
  if (!fault_of_reference(outcome, status).empty()) return nullptr;
  return std::make_shared<RunCase>(setting_, input, expected_from(outcome, status), origin_);
}

void RunCase::shrink(Oracle& reference, const Attempt& attempt) const {
  if (!derivation_) return;
  tickmark::shrink(setting_->grammar, *derivation_,
                   [&](const std::string& text) { return attempt(sibling(text, reference)); });
}

std::string RunCase::literal() const {
  RunInput input = RunInput::decode(arguments_);
  std::vector<std::string> entries;
  for (std::string& arg : input.args) arg = yaml_string(arg);
  if (!input.args.empty()) entries.push_back("args: [" + join(input.args, ", ") + ']');
  if (!input.standard_input.empty()) entries.push_back("stdin: " + yaml_string(input.standard_input));
  std::vector<std::string> files;
  files.reserve(input.files.size());
  for (const auto& [name, content] : input.files) files.push_back(yaml_string(name) + ": " + yaml_string(content));
  if (!files.empty()) entries.push_back("files: {" + join(files, ", ") + '}');
  entries.push_back("stdout: " + yaml_string(expected_.standard_output));
  if (expected_.status) entries.push_back(fmt::format("status: {}", *expected_.status));
  return '{' + join(entries, ", ") + '}';
}

void RunCase::write(YamlWriter& yaml) const {
  const RunInput input = RunInput::decode(arguments_);
  yaml.map([&] {
    if (!input.args.empty()) yaml.key("args").texts(input.args);
    if (!input.standard_input.empty()) yaml.key("stdin").text(input.standard_input);
    if (!input.files.empty()) {
      yaml.key("files").map([&] {
        for (const SourceFile& file : input.files) yaml.key(file.name).text(file.content);
      });
    }
    yaml.key("stdout").text(expected_.standard_output);
    if (expected_.status) yaml.key("status").plain(std::to_string(*expected_.status));
  });
}

std::vector<std::string> RunCase::input_texts() const {
  const RunInput input = RunInput::decode(arguments_);
  std::vector<std::string> texts;
  // With their quotes, since one input may well be the start of another.
  if (!input.standard_input.empty()) texts.push_back(quoted_text(input.standard_input));
  for (const SourceFile& file : input.files) texts.push_back(quoted_text(file.content));
  return texts;
}

Pitfalls RunCase::pitfalls() const { return {.unmatched_pattern = setting_->rules.misses(expected_.standard_output)}; }

}  // namespace tickmark
