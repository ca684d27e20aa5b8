#pragma once

#include <cstdlib>

#include "support/sample_types.hpp"
#include "value/compare.hpp"
#include "value/encoding.hpp"
#include "value/read.hpp"
#include "value/show.hpp"

namespace tickmark {

/// Aborts unless `value` is well formed, and reads back from its own notation as the same value.
inline void require_round_trip(const Type& type, std::string_view value) {
  const Comparison exact{.relative_tolerance = 0};
  if (!encoding_fault(type, value).empty() || !matches(type, value, read_value(type, show(type, value)), exact))
    std::abort();
}

}  // namespace tickmark
