// The formats of `report` and `check`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "feedback/feedback.hpp"
#include "report/csv.hpp"
#include "report/text.hpp"

namespace tickmark {

struct RenderOptions {
  /// If false, the gradebook holds one student, and formats for people give that student's feedback.
  bool whole_class = false;
  HiddenCases hidden = HiddenCases::concealed;
  TextStyle text;
  CsvStyle csv;
  /// For uploads: the course system's own sheet, the column for the grades, and whether to convert them to its maximum.
  std::string sheet;
  std::string column;
  bool scale = false;
};

struct Rendered {
  std::string content;
  /// Markdown for a CI job's summary page.
  std::string step_summary;
  /// For standard error.
  std::vector<std::string> warnings;
};

struct Format {
  std::string_view name;
  /// Throws InputError if the format cannot hold the gradebook.
  Rendered (*render)(const Gradebook& gradebook, const RenderOptions& options);
  /// A file for a course system: only for `report`, and not for a terminal.
  bool is_upload = false;
};

/// Those that belong to no course system.
std::vector<Format> general_formats();

/// The feedback of the one student whom the gradebook holds.
Feedback only_feedback(const Gradebook& gradebook, const RenderOptions& options);

}  // namespace tickmark
