#include "runner/twin.hpp"

#include <charconv>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "runner/program/protocol.h"

namespace tickmark {

std::string writable_regions(std::string_view maps) {
  std::string regions;
  for (const std::string_view line : split_lines(maps)) {
    // "7ffff7fc0000-7ffff7fc2000 rw-p ..."
    const std::vector<std::string_view> words = split(line, ' ');
    if (words.size() < 2 || !contains(words[1], "w") || !contains(words[1], "p")) continue;
    runner_region region{};
    const char* end = words[0].data() + words[0].size();
    std::from_chars(std::from_chars(words[0].data(), end, region.start, 16).ptr + 1, end, region.end, 16);
    append_plain(regions, region);
  }
  return regions;
}

}  // namespace tickmark
