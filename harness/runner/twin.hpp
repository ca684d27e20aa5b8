// The harness's part in a runner's twin, in which a right case runs faster than in a fork. See docs/twin.md.
#pragma once

#include <string>
#include <string_view>

namespace tickmark {

/// A runner_region for each private and writable mapping in the text of /proc/PID/maps.
std::string writable_regions(std::string_view maps);

}  // namespace tickmark
