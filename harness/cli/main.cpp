#include <fcntl.h>

#include <csignal>
#include <cstdio>

#include "base/diagnostics.hpp"
#include "base/escape.hpp"
#include "base/interrupt.hpp"
#include "cli/commands.hpp"

namespace tickmark {
namespace {

void declare_commands(Command& program) {
  declare_mark(program);
  declare_merge(program);
  declare_check(program);
  declare_call(program);
  declare_new(program);
  declare_starter(program);
  declare_kit(program);
  declare_verify(program);
  declare_report(program);
  declare_adjust(program);
  declare_review(program);
  declare_doctor(program);
}

Exit complain(const std::exception& error, Exit status) {
  std::fprintf(stderr, "tickmark: error: %s\n", printable(error.what()).c_str());
  return status;
}

// If we were started with one closed, the next file that we open would take its number.
void fill_standard_descriptors() {
  for (int fd = 0; fd <= 2; ++fd) {
    if (::fcntl(fd, F_GETFD) < 0) ::open("/dev/null", O_RDWR);
  }
}

Exit run(int count, char** arguments) {
  try {
    fill_standard_descriptors();
    catch_interrupts();
    return run_command_line(count, arguments, declare_commands);
  } catch (const LocatedError& error) {
    std::fputs(error.what(), stderr);
    return Exit::bad_input;
  } catch (const InputError& error) {
    return complain(error, Exit::bad_input);
  } catch (const std::exception& error) {
    return complain(error, Exit::not_marked);
  } catch (const Interrupted& interrupt) {
    // Destructors have cleaned up by now. Dying of the signal lets a calling shell stop too.
    std::signal(interrupt.signal, SIG_DFL);
    std::raise(interrupt.signal);
    return Exit::not_marked;
  }
}

}  // namespace
}  // namespace tickmark

int main(int count, char** arguments) { return static_cast<int>(tickmark::run(count, arguments)); }
