#include <memory>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "languages/registry.hpp"
#include "setup/read_spec.hpp"

namespace tickmark {
namespace {

struct StarterArguments {
  std::string spec;
  std::string language;
  std::string out;
};

Exit run(const StarterArguments& arguments) {
  const ReadExam read = read_spec(arguments.spec, ReferenceFile::may_be_absent);
  read.faults.throw_if_any();
  const Language& language = permitted_language(read.exam.interface, arguments.language);
  const fs::path out = arguments.out;
  write_files(out, language.handouts(read.exam.interface));
  for (const Exam& part : read.exam.each_file()) {
    const SourceFile starter = language.starter_file(part.interface);
    if (fs::exists(out / starter.name)) {
      print_note((out / starter.name).native() + " is there already, and was left alone");
    } else {
      write_file(out / starter.name, starter.content);
    }
  }
  return Exit::done;
}

}  // namespace

void declare_starter(Command& program) {
  const auto arguments = std::make_shared<StarterArguments>();
  Command command =
      program.subcommand("starter", "Write a language's declarations and starter, as for writing a reference",
                         "tickmark starter exam.yaml --lang cpp --out model");
  command.add("SPEC", arguments->spec, "exam.yaml, or its folder").required();
  command.add("--lang", arguments->language, "The language").required().one_of(language_ids()).shown_as("LANG");
  command.add("--out", arguments->out, "The folder; a solution that is there already is kept")
      .required()
      .shown_as("DIR");
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
