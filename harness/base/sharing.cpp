#include "base/sharing.hpp"

#include <sys/utsname.h>
#include <unistd.h>

#include <chrono>

#include "base/hash.hpp"

namespace tickmark {

const std::string& process_tag() {
  static const std::string tag = Digest()
                                     .add(machine_tag())
                                     .add(std::to_string(::getpid()))
                                     .add(std::to_string(std::chrono::system_clock::now().time_since_epoch().count()))
                                     .hex()
                                     .substr(0, 16);
  return tag;
}

std::string machine_tag() {
  utsname names{};
  ::uname(&names);
  return sha256(names.nodename).substr(0, 8);
}

}  // namespace tickmark
