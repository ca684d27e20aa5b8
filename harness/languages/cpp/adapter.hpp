// The generated C++ that students never see.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "languages/c_family/binding.hpp"

namespace tickmark::cpp {

/// tickmark_bound.hpp, which declares for each function the one that the adapter defines and the glue calls.
std::string bound_header(const Interface& exam);

/// The plugin's table and marshalling.
std::string glue_source(const Interface& exam);

/// What is appended to a copy of the student's file.
struct Adapter {
  /// One for each of the exam's functions.
  std::vector<Binding> bindings;
  /// The student's macros, which must not reach our code.
  std::vector<std::string> macros;
  /// The student's names that clash with the library headers which we include after them, and so are renamed.
  std::set<std::string> clashes;

  /// For the compiler, beside the usual ones.
  [[nodiscard]] std::vector<std::string> flags() const;
  /// See Translation::endings.
  [[nodiscard]] std::string text(const Interface& exam, const std::map<std::size_t, std::string>& endings) const;
};

}  // namespace tickmark::cpp
