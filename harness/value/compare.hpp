// Whether a returned value is the expected one, and where it first differs. Both must be checked values.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "value/type.hpp"

namespace tickmark {

struct Comparison {
  /// Treats the outermost list as a multiset.
  bool unordered = false;
  /// Finite doubles match if they are within either tolerance. NaN matches NaN, and 0.0 matches -0.0.
  double relative_tolerance = 1e-9;
  double absolute_tolerance = 0;
  /// Whether the examiner wrote the tolerances down, even if they are the usual ones.
  bool is_stated = false;
  /// Treats every list but a String, at any depth, as a multiset.
  bool unordered_deep = false;

  /// For a Float, or any value that may have been worked out in single precision. A tolerance that the examiner chose
  /// stands.
  [[nodiscard]] Comparison allowing_for(bool single_precision) const;
};

bool matches(const Type& type, std::string_view expected, std::string_view returned, const Comparison& how);

/// The same bytes for any two orders of an unordered list; otherwise `value` itself.
std::string canonical_order(const Type& type, std::string_view value, const Comparison& how);

struct Difference {
  /// Both values in notation.
  std::string expected;
  std::string returned;
  /// Where each text first differs; npos for an unordered list, a Set or a Map, which have no such place.
  std::size_t expected_offset = std::string::npos;
  std::size_t returned_offset = std::string::npos;
  /// In words, such as "item 3 should be 7, not 8" or "\"x\" is missing".
  std::string description;
};

/// For values that do not match.
Difference find_difference(const Type& type, std::string_view expected, std::string_view returned,
                           const Comparison& how);

/// At most about `width` bytes of `text` round `offset`, with "..." where it was cut. Moves `offset` to match.
std::string cut_around(std::string_view text, std::size_t& offset, std::size_t width);

}  // namespace tickmark
