// The three ways in which a command stops early. A student's failure is none of them: it is a result.
#pragma once

#include <stdexcept>
#include <string_view>

namespace tickmark {

/// Bad usage, spec or input: exit status 2. The message names the place and the cause.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Our fault or the machine's: exit status 3. It must never become a student's zero.
class HarnessError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The user asked us to stop. Not a std::exception, so that no handler for faults absorbs it.
struct Interrupted {
  int signal;
};

/// Throws HarnessError "cannot ACTION OBJECT: <errno's text>".
[[noreturn]] void throw_system_error(std::string_view action, std::string_view object);

/// Follows a switch that returns for every enumerator. Such a switch has no default, so that the compiler points it out
/// when the enumeration grows.
[[noreturn]] inline void unreachable() { throw HarnessError("tickmark met a value outside its enumeration"); }

}  // namespace tickmark
