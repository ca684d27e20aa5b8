#include "base/version.hpp"

#include <link.h>

#include <cstring>

#include "base/hash.hpp"

namespace tickmark {
namespace {

// The first object that the loader reports is the program; its notes hold the linker's build id.
int append_notes(dl_phdr_info* program, std::size_t /*size*/, void* notes) {
  for (int i = 0; i < program->dlpi_phnum; ++i) {
    const auto& segment = program->dlpi_phdr[i];
    if (segment.p_type != PT_NOTE) continue;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as integers.
    const auto* start = reinterpret_cast<const char*>(program->dlpi_addr + segment.p_vaddr);
    static_cast<std::string*>(notes)->append(start, segment.p_memsz);
  }
  return 1;
}

}  // namespace

std::string_view harness_version() { return TICKMARK_VERSION; }

const std::string& harness_build_id() {
  static const std::string id = [] {
    std::string notes(harness_version());
    dl_iterate_phdr(append_notes, &notes);
    return sha256(notes);
  }();
  return id;
}

}  // namespace tickmark
