// What `check` and `report` share: the options that choose a report, and writing it.
#pragma once

#include <string>

#include "cli/command.hpp"
#include "report/formats.hpp"

namespace tickmark {

struct ReportOptions {
  std::string format = "text";
  /// Empty for standard output.
  std::string output;
  /// Empty if not given.
  std::string min_mark;
  /// The default suits `check`: one student's feedback. Colour is decided when writing.
  RenderOptions render;
  /// Whether the command offers the formats for course systems.
  bool with_uploads = false;
};

/// Adds --format, --output and --min-mark.
void declare_report_options(Command& command, ReportOptions& options);

/// Throws InputError if one is faulty. write_report does so too; call this first to fail before any long work.
void check_report_options(const ReportOptions& options);

/// Renders and writes, showing hidden cases only if `reveal`. Gives whether --min-mark was met, or not given.
bool write_report(const Gradebook& gradebook, const ReportOptions& options, bool reveal);

}  // namespace tickmark
