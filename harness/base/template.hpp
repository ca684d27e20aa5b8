#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace tickmark {

/// Fills a Mustache template. Values go in as they are, with no escaping, and are not searched again.
std::string fill_template(std::string_view pattern, const std::vector<std::pair<std::string, std::string>>& values);

}  // namespace tickmark
