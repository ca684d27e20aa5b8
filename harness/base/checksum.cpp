#include "base/checksum.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <lzma.h>

#include <array>
#include <cerrno>

namespace tickmark {

std::string file_checksum(const fs::path& path) {
  const OwnedFd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  std::array<std::uint8_t, 64 * kKiB> block{};
  std::uint64_t size = 0;
  std::uint64_t crc = 0;
  for (ssize_t count = 0; (count = ::read(file.get(), block.data(), block.size())) != 0;) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) return "";
    size += static_cast<std::size_t>(count);
    crc = ::lzma_crc64(block.data(), static_cast<std::size_t>(count), crc);
  }
  return fmt::format("{} {:016x}", size, crc);
}

}  // namespace tickmark
