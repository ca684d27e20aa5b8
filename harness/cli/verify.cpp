#include "verify/verify.hpp"

#include <memory>
#include <optional>

#include "base/parallel.hpp"
#include "cli/commands.hpp"
#include "cli/confinement.hpp"
#include "cli/console.hpp"
#include "cli/progress_bar.hpp"
#include "setup/opened_exam.hpp"

namespace tickmark {
namespace {

struct VerifyArguments {
  std::string spec;
  int jobs = static_cast<int>(available_cores());
  int seeds = 0;
  bool mutants = false;
};

Exit run(const VerifyArguments& arguments) {
  const OpenedExam opened(arguments.spec, {.jobs = static_cast<unsigned>(arguments.jobs)});
  warn_if_unconfined(opened.machine.sandbox.layers());
  const Testbed testbed(opened.key(), opened.builders, opened.reference, opened.machine.cache,
                        static_cast<unsigned>(arguments.jobs));
  std::optional<ProgressBar> bar;
  const Verification verification = verify_exam(
      testbed, {static_cast<std::size_t>(arguments.seeds), arguments.mutants},
      [&](const Section& section) {
        bar.reset();
        print_result(section.text());
      },
      [&](std::size_t done, std::size_t total) { (bar ? *bar : bar.emplace()).show(done, total); });
  print_result(verification.text());
  if (verification.faults > 0) return Exit::failing;
  return verification.unchecked > 0 ? Exit::not_marked : Exit::done;
}

}  // namespace

void declare_verify(Command& program) {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command = program.subcommand("verify", "Test an exam before anyone sits it",
                                       "tickmark verify exam.yaml\n"
                                       "tickmark verify exam.yaml --mutants --seeds 20");
  command.add("SPEC", arguments->spec, "exam.yaml, or its folder").required();
  command.flag("--mutants", arguments->mutants, "Check that the cases catch small changes to a C or C++ reference");
  command.add("--seeds", arguments->seeds, "Mark the right samples again under this many other seeds").between(0, 1000);
  command.add("-j,--jobs", arguments->jobs, "How many checks to run at once (default: one for each core)")
      .between(1, 1024);
  command.on_run([arguments] { return run(*arguments); });
}

}  // namespace tickmark
