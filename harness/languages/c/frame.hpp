// The glue decodes a call's arguments into a struct, the frame, which has a member for each parameter and one for what
// is returned. It then encodes the result from wherever in the frame that is. For a stand-in it does the reverse.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "languages/c/arrangement.hpp"

namespace tickmark::c {

struct FrameRows {
  /// The addresses of the rows that describe the frame.
  std::string arguments;
  std::string result;
  /// For each cell that is given an argument: that argument's position in the spec's signature, and the cell's.
  std::vector<std::pair<std::size_t, std::size_t>> cells;
  /// The parameter that receives the whole result, if one does.
  std::optional<std::size_t> receiver;
};

/// `own` is the function's type. Throws Mismatch unless it is plain how the instance's values are passed.
FrameRows lay_out_frame(Layouts& layouts, const Instance& instance, const Holder& frame, const CType& own,
                        bool is_stand_in);

}  // namespace tickmark::c
