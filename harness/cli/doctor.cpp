#include "doctor/doctor.hpp"

#include "cli/commands.hpp"
#include "cli/console.hpp"

namespace tickmark {

void declare_doctor(Command& program) {
  program.subcommand("doctor", "Report this machine's confinement and toolchains", "tickmark doctor").on_run([] {
    print_result(examine_host());
    return Exit::done;
  });
}

}  // namespace tickmark
