#include "kit/kit.hpp"

#include <memory>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/confinement.hpp"
#include "cli/console.hpp"
#include "courses/gradescope/autograder.hpp"
#include "kit/ci_files.hpp"
#include "kit/layout.hpp"
#include "languages/registry.hpp"
#include "setup/opened_exam.hpp"

namespace tickmark {
namespace {

struct KitArguments {
  std::string spec;
  std::string language;
  std::string out;
  std::string origin;
  bool gradescope = false;
};

Exit write_autograder(const OpenedExam& opened, const KitArguments& arguments) {
  const fs::path zip =
      arguments.out.ends_with(".zip") ? fs::path(arguments.out) : fs::path(arguments.out) / "autograder.zip";
  if (kit_holding(fs::absolute(zip).parent_path())) {
    throw InputError(arguments.out +
                     " is in a students' kit, and the autograder holds the answers; choose another place");
  }
  // A faulty spec is refused here, not on the first student's upload.
  static_cast<void>(opened.key());
  write_file_atomically(zip, gradescope_autograder(opened.exam, arguments.language, arguments.origin));
  print_note("Upload " + zip.native() + " to Gradescope. It holds the answers, so keep it from students.");
  return Exit::done;
}

Exit run(const KitArguments& arguments) {
  if (arguments.language.empty() && !arguments.gradescope) throw InputError("--lang is required (see --help)");
  const OpenedExam opened(arguments.spec, {});
  warn_if_unconfined(opened.machine.sandbox.layers());
  if (arguments.gradescope) return write_autograder(opened, arguments);
  const SourceFiles installer =
      installer_files(arguments.origin, {&permitted_language(opened.exam.interface, arguments.language)});
  Kit kit = make_kit(opened.key(), opened.builders, opened.reference, opened.machine.cache, arguments.language,
                     available_cores());
  if (!arguments.origin.empty()) add_ci_files(kit, installer);
  for (const std::string& warning : kit.warnings) print_warning(warning);
  write_kit(kit, arguments.out);
  print_note("The kit is in " + arguments.out + ". Students edit " + join_words(kit.solutions, "and") +
             " and run \"tickmark check\" there.");
  return Exit::done;
}

}  // namespace

void declare_kit(Command& program) {
  const auto arguments = std::make_shared<KitArguments>();
  Command command = program.subcommand("kit", "Write the students' starter kit, with practice cases",
                                       "tickmark kit exam.yaml --lang cpp --out kit\n"
                                       "tickmark kit exam.yaml --gradescope --out autograder.zip");
  command.add("SPEC", arguments->spec, "exam.yaml, or its folder").required();
  command.add("--lang", arguments->language, "The language; with --gradescope, all by default")
      .one_of(language_ids())
      .shown_as("LANG");
  command.add("--out", arguments->out, "The folder; a student's work in it is never overwritten")
      .required()
      .shown_as("DIR");
  command
      .add("--install-from", arguments->origin,
           "Add CI and dev-container files that get tickmark from this git, .deb or .tar.gz URL")
      .shown_as("URL");
  command.flag("--gradescope", arguments->gradescope, "Write Gradescope's autograder zip in place of a kit");
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
