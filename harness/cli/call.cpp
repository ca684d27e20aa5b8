#include "check/caller.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "base/interrupt.hpp"
#include "base/text.hpp"
#include "check/check.hpp"
#include "cli/commands.hpp"
#include "cli/confinement.hpp"
#include "cli/console.hpp"

namespace tickmark {
namespace {

struct CallArguments {
  std::string spec;
  std::vector<std::string> calls;
  /// At most one. An empty name must not pass for none, and have the reference answer.
  std::vector<std::string> submissions;
};

void print_notes(std::string_view text) {
  for (const std::string_view line : split_lines(text)) print_note("  " + std::string(line));
}

/// Prints one line of result even for a faulty call, so that results stay in step with calls. False if it was faulty.
bool answer(Caller& caller, std::string_view text, const std::string& place) {
  try {
    const Caller::Reply reply = caller.call(text);
    print_notes(reply.output);
    print_result(reply.result + '\n');
    print_notes(reply.reason);
    return true;
  } catch (const SyntaxError& error) {
    print_result("failed: bad call\n");
    print_note(fmt::format("{}:{}: error: {}", place, error.offset + 1, error.cause));
    print_notes("fix: " + error.fix);
    return false;
  }
}

Exit run(const CallArguments& arguments) {
  const OpenedExam opened(arguments.spec, {.secrets = {arguments.submissions.begin(), arguments.submissions.end()}});
  opened.faults.throw_if_any();
  std::optional<Submission> submission;
  if (arguments.submissions.size() > 1) throw InputError("--submission may be given only once");
  for (const std::string& path : arguments.submissions) {
    if (path.empty()) throw InputError("--submission is empty; name a file or folder");
    warn_if_unconfined(opened.machine.sandbox.layers());
    submission = find_named_submission(opened.exam, path);
    if (std::ranges::count(submission->each_file(), Submission::State::found, &Submission::state) == 0)
      throw HarnessError(submission->reason);
  }
  Caller caller(opened.exam, opened.builders, opened.reference, submission);
  for (const BuildProblem& problem : caller.problems()) print_notes(problem.message);

  bool sound = true;
  std::size_t number = 0;
  for (const std::string& call : arguments.calls)
    sound = answer(caller, call, fmt::format("<arguments>:{}", ++number)) && sound;
  while (const auto text = arguments.calls.empty() ? read_whole_lines() : std::nullopt) {
    for (const std::string_view line : split_lines(*text)) {
      ++number;
      if (!trim(line).empty()) sound = answer(caller, line, fmt::format("<stdin>:{}", number)) && sound;
    }
  }
  check_interrupt();
  return sound ? Exit::done : Exit::bad_input;
}

}  // namespace

void declare_call(Command& program) {
  const auto arguments = std::make_shared<CallArguments>();
  Command command = program.subcommand("call", "Print the value of each call, by the reference or a submission",
                                       "tickmark call exam.yaml 'evens [1,2,3,4]'\n"
                                       "tickmark call exam.yaml --submission lists.py < calls.txt");
  command.add("SPEC", arguments->spec, "exam.yaml, or its folder").required();
  command.add("CALL", arguments->calls, "Calls as a spec writes them (default: one a line from standard input)");
  command.add("--submission", arguments->submissions, "Call this solution in place of the reference").shown_as("PATH");
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
