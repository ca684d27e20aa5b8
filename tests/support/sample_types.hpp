// Types that between them use every kind, for tests of values.
#pragma once

#include <vector>

#include "value/type_table.hpp"

namespace tickmark {

inline TypeTable& sample_table() {
  static TypeTable table;
  [[maybe_unused]] static const auto faults = table.declare(R"(
    data Tree = Leaf | Node Tree Int Tree
    data Side = L | R
    data Even = Zero | AfterOdd Odd [Even]
    data Odd = AfterEven Even (Maybe Double)
    type Name = String
    data Entry = Entry Name Integer (Char, Bool) Side
    data Sum a = Term {item :: a, side :: Side} | Sum a :+: Rational)");
  return table;
}

inline const Type& sample_type(std::string_view text) { return *sample_table().read_type(text); }

inline const std::vector<const Type*>& sample_types() {
  static const std::vector<const Type*> types = [] {
    std::vector<const Type*> all;
    for (const char* text :
         {"Int", "Integer", "Double", "Bool", "Char", "String", "Tree", "Even", "[Entry]", "Maybe (Maybe Int)",
          "([Name], (Int, Double), Maybe Side)", "[[Bool]]", "Sum (Either () Int)"}) {
      all.push_back(&sample_type(text));
    }
    return all;
  }();
  return types;
}

}  // namespace tickmark
