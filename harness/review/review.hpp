// `tickmark review`: marking by hand, in a local page or from a sheet. Nothing here runs a student's code.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "base/files.hpp"

namespace tickmark {

struct ReviewOptions {
  fs::path folder;
  std::string who;
  /// Makes `who` the second marker of "all", "none", "30" or "20%" of the class, drawn with `seed`. May be empty.
  std::string second;
  std::string seed = "0";
  /// The marks of a sheet are final, whatever the markers gave.
  bool settle = false;
  /// Whether a sheet's unchanged marks are meant for work that has changed since they were given.
  bool confirm = false;
  int port = 0;
  bool anonymous = false;

  /// Each takes one line of any text.
  std::function<void(std::string_view)> print;
  std::function<void(std::string_view)> note;
  std::function<void(std::string_view)> warn;
};

// Each throws InputError.

/// Prints the page's address, and serves it until the process is told to stop.
void serve_review(const ReviewOptions& options);
/// Records all of the sheet's marks or none, and publishes.
void record_mark_sheet(const ReviewOptions& options, const fs::path& sheet);
/// Prints the progress, the disagreements and the groups with the same code.
void list_review(const ReviewOptions& options);

}  // namespace tickmark
