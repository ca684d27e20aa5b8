// The formats of `report` and `check`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/csv.hpp"
#include "report/gradebook.hpp"
#include "report/text.hpp"

namespace tickmark {

struct RenderOptions {
  /// If false, the gradebook holds one student, and formats for people give that student's feedback.
  bool whole_class = false;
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
  /// Shows whatever the gradebook holds, so redact it first. Throws InputError if the format cannot hold it.
  Rendered (*render)(const Gradebook& gradebook, const RenderOptions& options);
  /// A file for a course system: only for `report`, and not for a terminal.
  bool is_upload = false;
};

std::vector<std::string> format_names(bool with_uploads = true);

/// Throws InputError if there is no such format.
const Format& find_format(std::string_view name);

}  // namespace tickmark
