// The C that calls one of a solution's functions, whatever form it has.
#pragma once

#include <string>
#include <vector>

#include "languages/c/layouts.hpp"

namespace tickmark::c {

struct Call {
  /// What must come before the function that holds the `statements`, after the finders of the layouts' callbacks.
  std::string declarations;
  /// They read the arguments, make the call and write the result.
  std::string statements;
};

/// `own` is the type of the function or variable `name`, and `frame` is a name that is free for a struct. Throws
/// Mismatch unless it is plain how the instance's values are passed.
Call bind_call(Layouts& layouts, const Instance& instance, const std::string& name, const CType& own,
               const std::string& frame);

/// Defines the function that stands in for `name`, and calls it where the harness gives no answer. `row` is the
/// instance's in the plugin's table. Its signature holds no object or function. Throws Mismatch if it cannot be
/// replaced.
std::string bind_stand_in(Layouts& layouts, const Instance& instance, const std::string& name, const CType& own,
                          std::size_t row);

}  // namespace tickmark::c
