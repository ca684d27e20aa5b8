#include "base/self.hpp"

#include <link.h>
#include <sys/auxv.h>

namespace tickmark {
namespace {

/// The folder of the archive's loader, which is then what the system takes the program to be; or an empty path.
fs::path bundle_folder() {
  const fs::path started = fs::read_symlink("/proc/self/exe");
  return started.filename() == "loader" ? started.parent_path() : fs::path();
}

}  // namespace

fs::path own_command() {
  const fs::path bundle = bundle_folder();
  return bundle.empty() ? fs::read_symlink("/proc/self/exe") : bundle.parent_path() / "tickmark";
}

std::map<std::string, fs::path> own_files() {
  const fs::path bundle = bundle_folder();
  std::map<std::string, fs::path> files{
      {"tickmark", bundle.empty() ? fs::path("/proc/self/exe") : bundle / "tickmark"}};
  const auto add = [](dl_phdr_info* object, std::size_t /*size*/, void* into) {
    const fs::path path = object->dlpi_name;
    const std::string name = object->dlpi_addr == ::getauxval(AT_BASE) ? "loader" : path.filename().native();
    // The program has no path here, and nor has the kernel's own object. Character sets are loaded by their paths.
    if (path.is_absolute() && path.parent_path().filename() != "gconv")
      static_cast<decltype(files)*>(into)->emplace(name, path);
    return 0;
  };
  ::dl_iterate_phdr(add, &files);
  return files;
}

}  // namespace tickmark
