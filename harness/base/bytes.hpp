// Little-endian numbers and counted strings, for the value encoding and our own binary messages.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace tickmark {

static_assert(std::endian::native == std::endian::little);

template <typename Plain>
void append_plain(std::string& bytes, const Plain& plain) {
  bytes.append(reinterpret_cast<const char*>(&plain), sizeof plain);
}

/// A 32-bit length, then the text.
inline void append_counted(std::string& bytes, std::string_view text) {
  append_plain(bytes, static_cast<std::uint32_t>(text.size()));
  bytes += text;
}

/// Thrown on reading past the end.
struct BytesEnded {};

class ByteReader {
 public:
  explicit ByteReader(std::string_view bytes) : rest_(bytes) {}

  std::string_view take(std::size_t count) {
    if (count > rest_.size()) throw BytesEnded{};
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
  }
  template <typename Plain>
  Plain plain() {
    Plain value;
    std::memcpy(&value, take(sizeof value).data(), sizeof value);
    return value;
  }
  std::string_view counted() { return take(plain<std::uint32_t>()); }
  [[nodiscard]] std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

}  // namespace tickmark
