// What one kind of check found, and how it is shown.
#pragma once

#include <string>
#include <vector>

#include "base/diagnostics.hpp"

namespace tickmark {

struct Finding {
  enum class Kind {
    warning,
    fault,
    /// The machine, not the exam, stopped the check.
    unchecked,
  };

  Kind kind;
  Location place;
  /// Unescaped, and perhaps several lines.
  std::string text;
};

struct Section {
  std::string title;
  std::string summary;
  std::vector<Finding> findings;
  /// Whole lines that follow the findings, unescaped.
  std::string details;

  void warn(const Location& place, std::string text);
  void fault(const Location& place, std::string text);
  [[nodiscard]] std::size_t count(Finding::Kind kind) const;
  /// Safe for a terminal.
  [[nodiscard]] std::string text() const;
};

}  // namespace tickmark
