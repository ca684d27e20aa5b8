#include "review/review.hpp"

#include <memory>

#include "base/errors.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "moderation/request.hpp"
#include "report/directives.hpp"

namespace tickmark {
namespace {

struct ReviewArguments {
  ReviewOptions options;
  std::string folder;
  std::string sheet;
  std::string seed;
  bool list = false;
};

Exit review(const ReviewArguments& arguments) {
  ReviewOptions options = arguments.options;
  const bool serves = arguments.sheet.empty() && !arguments.list;
  if (arguments.list && (!arguments.sheet.empty() || !options.second.empty()))
    throw InputError("--list changes nothing, so it does not go with --from or --second");
  if (!serves && (options.port != 0 || options.anonymous))
    throw InputError("--port and --anonymous are for the page, so they do not go with --from or --list");
  if (options.settle && arguments.sheet.empty()) throw InputError("--settle needs --from FILE");
  if (options.confirm && arguments.sheet.empty()) throw InputError("--confirm needs --from FILE");
  if (!arguments.seed.empty() && options.second.empty()) throw InputError("--seed needs --second");
  if (!arguments.seed.empty()) options.seed = arguments.seed;
  options.folder = arguments.folder;
  options.print = [](std::string_view line) { print_result(log_line(line) + '\n'); };
  options.note = print_note;
  options.warn = print_warning;
  if (serves) {
    serve_review(options);
  } else if (arguments.list) {
    list_review(options);
  } else {
    record_mark_sheet(options, arguments.sheet);
  }
  return Exit::done;
}

}  // namespace

void declare_review(Command& program) {
  const auto arguments = std::make_shared<ReviewArguments>();
  ReviewOptions& options = arguments->options;
  options.who = user_name();
  Command command = program.subcommand("review", "Give the marks that need a person, in a local page or from a sheet.",
                                       "tickmark review results\n"
                                       "tickmark review results --who moderator --second 20% --anonymous\n"
                                       "tickmark review results --from style.csv");
  command.add("DIR", arguments->folder, "A results folder that \"tickmark mark\" wrote").required();
  command.add("--who", options.who, "Who is marking (default: your user name)").shown_as("NAME");
  command.add("--port", options.port, "The port on 127.0.0.1 (default: a free one)").between(0, 65535).shown_as("N");
  command.flag("--anonymous", options.anonymous, "Hide students' names and ids");
  command.add("--second", options.second, "Be the second marker of all, none, 30 or 20% of the class")
      .shown_as("SHARE");
  command.add("--seed", arguments->seed, "Draws that sample (default: 0)").shown_as("TEXT");
  command.add("--from", arguments->sheet, "A CSV with student, question, criterion, marks and perhaps comment")
      .shown_as("FILE");
  command.flag("--settle", options.settle, "The sheet's marks settle disagreements");
  command.flag("--confirm", options.confirm, "The sheet's marks still hold for work that has changed");
  command.flag("--list", arguments->list, "Show the progress, the disagreements and the groups with the same code");
  command.on_run([arguments] { return review(*arguments); });
}

}  // namespace tickmark
