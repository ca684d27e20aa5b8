#include "solution/outcome.hpp"
#include "base/bytes.hpp"

#include <fmt/format.h>

#include <charconv>

namespace tickmark {

std::vector<std::string> results_in(std::string_view value) {
  std::vector<std::string> results;
  for (ByteReader reader(value); !reader.rest().empty();) results.emplace_back(reader.counted());
  return results;
}

std::string failure_text(const Outcome& outcome) {
  return fmt::format("{}{}{}", verdict_text(outcome.verdict), outcome.detail.empty() ? "" : ": ", outcome.detail);
}

int line_named_in(std::string_view message, std::string_view file) {
  if (file.empty()) return 0;
  const std::string place = std::string(file) + ':';
  for (std::size_t at = message.find(place); at != std::string_view::npos; at = message.find(place, at + 1)) {
    // Otherwise it is the end of another file's name.
    if (at > 0 && std::string_view(" \n(\"'").find(message[at - 1]) == std::string_view::npos) continue;
    std::string_view rest = message.substr(at + place.size());
    if (rest.starts_with('(')) rest.remove_prefix(1);
    int line = 0;
    std::from_chars(rest.data(), rest.data() + rest.size(), line);
    if (line > 0) return line;
  }
  return 0;
}

}  // namespace tickmark
