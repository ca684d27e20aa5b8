// Settles what a C file and the C library would otherwise disagree about.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "languages/build_folder.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark::c {

/// A header that is read before the student's file, once the compiler has shown a need for it. It declares the library
/// functions that the file calls without their headers, whose results would be cut down to an int, and hides those of
/// the library's names that the file uses for things of its own.
class Prelude {
 public:
  /// `code` is all that the solution is made of, through `code_only`.
  Prelude(const BuildFolder& build_folder, const CSource& code);

  /// Takes account of more code, which a broken comment hid.
  void read(const CSource& code);

  [[nodiscard]] std::vector<std::string> flags() const;

  /// Learns from the compiler's words about the file `name`, which holds `source`. False if nothing changed.
  bool learn(const ToolRun& run, const std::string& name, const std::string& source);

 private:
  [[nodiscard]] std::string text() const;

  const BuildFolder& build_folder_;
  std::vector<std::string> own_functions_;
  std::set<std::string> hidden_;
  std::vector<std::string> headers_;
  std::string feature_macros_;
  bool in_use_ = false;
  bool has_usual_headers_ = false;
  bool forbids_pointers_from_int_ = false;
};

}  // namespace tickmark::c
