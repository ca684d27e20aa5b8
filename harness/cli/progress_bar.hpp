#pragma once

#include <cstddef>

namespace tickmark {

/// Draws on standard error if that is a terminal, and wipes itself away when destroyed.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void show(std::size_t done, std::size_t total) const;

 private:
  bool on_terminal_;
};

}  // namespace tickmark
