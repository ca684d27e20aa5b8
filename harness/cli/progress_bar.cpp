#include "cli/progress_bar.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <string>

namespace tickmark {
namespace {

constexpr std::size_t kBarWidth = 30;
constexpr std::size_t kLineWidth = 60;

void draw(const std::string& line) { std::fputs(fmt::format("\r{:<{}}\r{}", "", kLineWidth, line).c_str(), stderr); }

}  // namespace

ProgressBar::ProgressBar() : on_terminal_(::isatty(STDERR_FILENO) == 1) {
  if (on_terminal_) draw("Preparing the exam");
}

ProgressBar::~ProgressBar() {
  if (on_terminal_) draw("");
}

void ProgressBar::show(std::size_t done, std::size_t total) const {
  if (!on_terminal_ || total == 0) return;
  draw(fmt::format("Marking [{:.<{}}] {}/{}", std::string(kBarWidth * done / total, '#'), kBarWidth, done, total));
}

}  // namespace tickmark
