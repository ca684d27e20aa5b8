// What a method is called in C++. Python's special names, such as __add__, stand for operators.
#pragma once

#include <optional>
#include <string>

#include "exam/interface.hpp"

namespace tickmark::cpp {

struct Operator {
  enum class Sort {
    reading,     ///< It leaves its object as it is.
    changing,    ///< It may change its object.
    reflected,   ///< Its object is on the right.
    conversion,  ///< Its symbol is a type.
  };

  Sort sort = Sort::reading;
  /// What follows the word "operator".
  std::string symbol;
  /// An expression in which {0} is the object, and {1} and {2} are the first arguments, and {3} is all of them.
  std::string use;
};

/// None for an ordinary method, and for anything else.
std::optional<Operator> operator_for(const Interface& exam, const Function& function);

/// The name that it has inside its class, which for a constructor is the class's. It is "operator" for any operator.
std::string member_identifier(const Interface& exam, const Function& function);

/// The name under which a driver defines it: "Stack_push" for a method, and "Stack_new" for a constructor.
std::string driver_identifier(const Interface& exam, const Function& function);

}  // namespace tickmark::cpp
