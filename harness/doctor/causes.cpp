#include "doctor/causes.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace tickmark {
namespace {

std::string setting(const fs::path& root, const char* name) {
  return std::string(trim(try_read_file(root / name).value_or("")));
}

/// Containers put their programs under such a filter, and an ordinary login does not.
bool is_filtered(const fs::path& root) { return contains(setting(root, "proc/self/status"), "Seccomp:\t2"); }

Explanation container_profile(std::string_view refused) {
  return {fmt::format("tickmark runs under a seccomp profile, such as a container's, which refuses {}", refused),
          "start the container with --security-opt seccomp=unconfined --security-opt apparmor=unconfined; tickmark "
          "applies its own filter"};
}

}  // namespace

Explanation explain_no_namespaces(const fs::path& root, const fs::path& program) {
  if (setting(root, "proc/sys/user/max_user_namespaces") == "0")
    return {"user namespaces are turned off", "as root, run: sysctl user.max_user_namespaces=15000"};
  if (setting(root, "proc/sys/kernel/unprivileged_userns_clone") == "0")
    return {"only root may make user namespaces", "as root, run: sysctl kernel.unprivileged_userns_clone=1"};
  // Before Ubuntu's setting, since a container sees its host's.
  if (is_filtered(root)) return container_profile("new namespaces");
  if (setting(root, "proc/sys/kernel/apparmor_restrict_unprivileged_userns") == "1") {
    return {"AppArmor restricts user namespaces, as it does on Ubuntu 23.10 and later",
            fmt::format("as root, put 'abi <abi/4.0>, profile tickmark \"{}\" flags=(unconfined) {{ userns, }}' in "
                        "/etc/apparmor.d/tickmark and run "
                        "apparmor_parser -r on that file; or, for every program, run: sysctl "
                        "kernel.apparmor_restrict_unprivileged_userns=0",
                        program.native())};
  }
  return {"", "use a kernel with CONFIG_USER_NS, and run tickmark outside any chroot"};
}

Explanation explain_no_landlock(const fs::path& root) {
  const std::string modules = setting(root, "sys/kernel/security/lsm");
  if (!modules.empty() && !contains(modules, "landlock"))
    return {"Landlock is not among the kernel's security modules",
            "boot Linux 5.13 or later with lsm=landlock," + modules};
  const std::string kernel = "use Linux 5.13 or later, built with CONFIG_SECURITY_LANDLOCK";
  if (!is_filtered(root)) return {"", kernel};
  // Behind a profile there is no telling whether the kernel has it.
  const Explanation profile = container_profile("Landlock's calls");
  return {profile.cause, fmt::format("{}. If that does not help, {}", profile.remedy, kernel)};
}

Explanation explain_no_fixed_addresses(const fs::path& root) {
  return is_filtered(root) ? container_profile("the personality call") : Explanation{};
}

}  // namespace tickmark
