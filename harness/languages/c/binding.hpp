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

}  // namespace tickmark::c
