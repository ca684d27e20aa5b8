#include <memory>

#include "base/escape.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "languages/registry.hpp"
#include "scaffold/scaffold.hpp"

namespace tickmark {
namespace {

struct NewArguments {
  std::string folder;
  std::string language = "cpp";
  std::string kind = "functions";
};

Exit run(const NewArguments& arguments) {
  for (const fs::path& path : write_new_exam(arguments.folder, *find_language(arguments.language), arguments.kind))
    print_result(printable_line(path.native()) + '\n');
  print_note("this exam works as it is; edit it, and run \"tickmark verify\" on its folder after each change");
  return Exit::done;
}

}  // namespace

void declare_new(Command& program) {
  const auto arguments = std::make_shared<NewArguments>();
  Command command = program.subcommand("new", "Write a tiny working exam to start from",
                                       "tickmark new midterm\ntickmark new midterm --lang python --kind class");
  command.add("DIR", arguments->folder, "Its folder; nothing there is ever overwritten").required();
  command.add("--lang", arguments->language, "The language of its reference and samples; cpp by default")
      .one_of(language_ids())
      .shown_as("LANG");
  command.add("--kind", arguments->kind, "What students write: functions (the default), a class or a program")
      .one_of(kExamKinds)
      .shown_as("KIND");
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
