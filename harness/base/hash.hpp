#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/source_file.hpp"

namespace tickmark {

/// SHA-256, as 64 lower-case hex digits.
std::string sha256(std::string_view bytes);

/// The same in base 64.
std::string sha256_base64(std::string_view bytes);

/// The hash of a sequence of fields. Field boundaries count: ("ab", "c") differs from ("a", "bc").
class Digest {
 public:
  Digest& add(std::string_view field);
  Digest& add(std::uint64_t number);
  Digest& add(const SourceFiles& files);
  [[nodiscard]] std::string hex() const { return sha256(fields_); }

 private:
  std::string fields_;
};

}  // namespace tickmark
