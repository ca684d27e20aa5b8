#include "kit/kit.hpp"

#include <memory>

#include "base/parallel.hpp"
#include "cli/commands.hpp"
#include "cli/confinement.hpp"
#include "cli/console.hpp"
#include "languages/registry.hpp"

namespace tickmark {
namespace {

struct Arguments {
  std::string spec;
  std::string language;
  std::string out;
};

Exit run(const Arguments& arguments) {
  const ExamContext context(arguments.spec, {});
  warn_if_unconfined(context);
  const Kit kit = make_kit(context, arguments.language, available_cores());
  for (const std::string& warning : kit.warnings) print_warning(warning);
  write_kit(kit, arguments.out);
  print_note("The kit is in " + arguments.out + ". Students edit " + kit.solution +
             " and run \"tickmark check\" there.");
  return Exit::done;
}

}  // namespace

void declare_kit(Command& program) {
  const auto arguments = std::make_shared<Arguments>();
  Command command = program.subcommand("kit", "Write the students' starter kit, with practice cases",
                                       "tickmark kit exam.yaml --lang cpp --out kit");
  command.add("SPEC", arguments->spec, "exam.yaml, or its folder").required();
  command.add("--lang", arguments->language, "The language").required().one_of(language_ids()).shown_as("LANG");
  command.add("--out", arguments->out, "The folder; a student's work in it is never overwritten")
      .required()
      .shown_as("DIR");
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
