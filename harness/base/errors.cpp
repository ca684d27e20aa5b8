#include "base/errors.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

namespace tickmark {

void throw_system_error(std::string_view action, std::string_view object) {
  const int cause = errno;
  throw HarnessError(fmt::format("cannot {} {}: {}", action, object, std::generic_category().message(cause)));
}

}  // namespace tickmark
