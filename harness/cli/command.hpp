// How a command declares its arguments. Only command.cpp includes CLI11, which is slow to compile.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace tickmark {

enum class Exit { done = 0, failing = 1, bad_input = 2, not_marked = 3 };

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}

  Option& required();
  Option& one_of(const std::vector<std::string>& choices);
  Option& between(int lowest, int highest);
  /// What --help calls its value, such as "DIR".
  Option& shown_as(const std::string& name);

 private:
  CLI::Option* option_;
};

/// A name with no dash is positional. Each target must outlive the run, so keep it in what `on_run` captures.
class Command {
 public:
  Command(CLI::App* app, Exit* status) : app_(app), status_(status) {}

  /// Adds a command under this one. `examples` are whole command lines, one a line.
  Command subcommand(const std::string& name, const std::string& summary, const std::string& examples);

  Option add(const std::string& name, std::string& target, const std::string& help);
  Option add(const std::string& name, std::vector<std::string>& target, const std::string& help);
  Option add(const std::string& name, int& target, const std::string& help);
  Option flag(const std::string& name, bool& target, const std::string& help);

  /// `action` may throw InputError or HarnessError.
  void on_run(std::function<Exit()> action);

 private:
  CLI::App* app_;
  Exit* status_;
};

/// Parses the command line and runs the command that it names, among those that `declare` adds.
Exit run_command_line(int count, char** arguments, void (*declare)(Command& program));

}  // namespace tickmark
