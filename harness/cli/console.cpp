#include "cli/console.hpp"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "base/decode.hpp"
#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace tickmark {

void print_result(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) == text.size() && std::fflush(stdout) == 0) return;
  if (errno == EPIPE) throw Interrupted{SIGPIPE};
  throw_system_error("write to", "standard output");
}

void print_note(std::string_view text) {
  // A CI runner takes "##[" anywhere in a line as a directive, and a file name can hold one.
  std::fputs((replace_all(printable_line(text), "##[", "## [") + '\n').c_str(), stderr);
}

void print_warning(std::string_view text) { print_note("tickmark: warning: " + std::string(text)); }

std::optional<std::string> read_whole_lines() {
  std::string bytes;
  std::array<char, 64 * kKiB> buffer;
  for (ssize_t count = 1; count > 0 && !bytes.ends_with('\n');) {
    count = ::read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count < 0) return std::nullopt;
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return bytes.empty() ? std::nullopt : std::optional(clean_text(bytes));
}

bool wants_colour() {
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  const bool dumb = terminal != nullptr && std::string_view(terminal) == "dumb";
  return ::isatty(STDOUT_FILENO) == 1 && (refusal == nullptr || *refusal == '\0') && !dumb;
}

}  // namespace tickmark
