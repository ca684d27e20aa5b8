// Finds the parameters that hold the lengths of lists which a student's function takes as pointers.
#pragma once

#include <string>
#include <vector>

#include "exam/interface.hpp"
#include "languages/cpp/own_declarations.hpp"
#include "value/type.hpp"

namespace tickmark::cpp {

/// One argument of a call: one of those that the exam passes, or its length.
struct CallArgument {
  std::size_t position = 0;
  bool is_length = false;
};

struct CallShape {
  std::vector<CallArgument> arguments;
  /// Why no lengths are passed, although the function seems to want them; or "".
  std::string doubt;
};

/// `passed` has the type of each argument, with null for an out parameter. Lengths are added only if no overload takes
/// just those, and if the parameters' types or names leave no doubt which they are.
CallShape shape_of_call(const std::vector<const Type*>& passed, const std::vector<const OwnDeclaration*>& overloads);

/// Whether an integer that these return is the new length of an array which they change in place.
bool returns_length(const std::vector<const OwnDeclaration*>& overloads);

/// Sentences for Compilation::doubts, about the new length of an array that `function` changes in place.
std::vector<std::string> length_doubts(const Function& function, const std::vector<const OwnDeclaration*>& overloads);

}  // namespace tickmark::cpp
