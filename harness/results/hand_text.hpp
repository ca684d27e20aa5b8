// The written form of hand marks: a YAML list with an entry on each line.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostics.hpp"
#include "results/hand_marks.hpp"

namespace tickmark {

/// One whole line.
std::string hand_entry_line(const HandEntry& entry);

/// `text` is UTF-8 with LF line ends. `file` is only for messages.
std::vector<HandEntry> parse_hand_entries(std::string_view text, const std::string& file, Diagnostics& faults);

}  // namespace tickmark
