#pragma once

#include <cstdint>
#include <string_view>

namespace tickmark {

/// SplitMix64. Written out here because the standard library's distributions differ between versions, and every
/// machine must draw the same inputs. Changing anything about it changes released exams' cases.
class Random {
 public:
  /// FNV-1a of the text is the first state.
  explicit Random(std::string_view seed) {
    for (const char c : seed) state_ = (state_ ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
  }

  /// From 0 to `most`, both included.
  std::uint64_t up_to(std::uint64_t most) {
    if (most == UINT64_MAX) return next();
    return static_cast<std::uint64_t>(static_cast<__uint128_t>(next()) * (most + 1) >> 64);
  }

 private:
  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return mixed ^ mixed >> 31;
  }

  std::uint64_t state_ = 0xCBF29CE484222325U;
};

}  // namespace tickmark
