// The adapter's code for one row.
#pragma once

#include <string>
#include <vector>

#include "languages/cpp/own_declarations.hpp"
#include "languages/cpp/rows.hpp"

namespace tickmark::cpp {

/// The function that a row calls.
struct Callee {
  /// Qualified, so that nothing from "using namespace std" competes with the student's own function.
  std::string name;
  std::vector<const OwnDeclaration*> overloads;
  /// What to say if it does not bind, or "".
  std::string difference;
  /// Whether the text shows no such member, although the compiler may yet find one.
  bool seems_absent = false;
};

/// Defines the row at `index` as a call of the student's or the driver's function.
std::string function_code(const Row& row, std::size_t index, const Callee& callee);

/// Defines it as a call of a constructor or method. The callee's name is the member's own.
std::string member_code(const Row& row, std::size_t index, const Callee& callee);

/// Defines it from the examiner's source, which is read in the namespace `scope`, after `usings`.
std::string value_code(const Row& row, std::size_t index, const std::string& scope, const std::string& usings);

/// Defines it as `statements`, which end the case.
std::string ending_code(const Row& row, std::size_t index, const std::string& statements);

}  // namespace tickmark::cpp
