#include "cli/command.hpp"

#include <CLI/CLI.hpp>

#include <iterator>

#include "base/diagnostics.hpp"
#include "base/text.hpp"
#include "base/version.hpp"

namespace tickmark {
namespace {

void refuse_unknown_command(CLI::App& app, const std::string& word) {
  std::vector<std::string> names;
  for (const CLI::App* command : app.get_subcommands(nullptr)) names.push_back(command->get_name());
  if (word.starts_with('-') || std::ranges::count(names, word) > 0) return;
  throw InputError("unknown command \"" + word + "\"; " + suggest(word, names));
}

/// The words after the program's name, last first, as CLI11 takes them.
std::vector<std::string> words_to_parse(int count, char** arguments) {
  std::vector<std::string> words(std::reverse_iterator(arguments + count), std::reverse_iterator(arguments + 1));
  for (std::string& word : words) {
    // CLI11 would take the call "[1] <+> [2]" for a list of its own, and split it.
    if (words.back() == "call" && word.ends_with(']') && word.starts_with('[') && word.rfind('[') > 0) word += ' ';
  }
  return words;
}

}  // namespace

Option& Option::required() {
  option_->required();
  return *this;
}

Option& Option::one_of(const std::vector<std::string>& choices) {
  option_->check(CLI::IsMember(choices));
  return *this;
}

Option& Option::between(int lowest, int highest) {
  option_->check(CLI::Range(lowest, highest).description(""));
  return *this;
}

Option& Option::shown_as(const std::string& name) {
  option_->type_name(name);
  return *this;
}

Command Command::subcommand(const std::string& name, const std::string& summary, const std::string& examples) {
  CLI::App* command = app_->add_subcommand(name, summary);
  command->footer("Examples:\n" + indent(examples, "  "));
  return {command, status_};
}

Option Command::add(const std::string& name, std::string& target, const std::string& help) {
  return Option(app_->add_option(name, target, help)->type_name(""));
}

Option Command::add(const std::string& name, std::vector<std::string>& target, const std::string& help) {
  CLI::Option* option = app_->add_option(name, target, help)->type_name("");
  // A repeatable option takes one value each time, so that it cannot swallow a positional argument.
  if (name.starts_with('-')) option->allow_extra_args(false);
  return Option(option);
}

Option Command::add(const std::string& name, int& target, const std::string& help) {
  return Option(app_->add_option(name, target, help)->type_name("N"));
}

Option Command::flag(const std::string& name, bool& target, const std::string& help) {
  return Option(app_->add_flag(name, target, help));
}

void Command::on_run(std::function<Exit()> action) {
  app_->callback([status = status_, action = std::move(action)] { *status = action(); });
}

Exit run_command_line(int count, char** arguments, void (*declare)(Command& program)) {
  CLI::App app("tickmark marks programming exams.", "tickmark");
  app.set_version_flag("--version", "tickmark " + std::string(harness_version()));
  app.require_subcommand(1);
  app.footer("Run \"tickmark COMMAND --help\" for a command's options and examples.");
  Exit status = Exit::done;
  Command program(&app, &status);
  declare(program);
  if (count < 2) {
    std::cerr << app.help();
    return Exit::bad_input;
  }
  refuse_unknown_command(app, arguments[1]);
  try {
    app.parse(words_to_parse(count, arguments));
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) throw InputError(std::string(error.what()) + " (see --help)");
    app.exit(error);
  }
  return status;
}

}  // namespace tickmark
