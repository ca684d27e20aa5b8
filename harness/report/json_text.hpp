// What the formats in JSON share.
#pragma once

#include <nlohmann/json.hpp>

#include <string>

#include "base/fraction.hpp"
#include "report/directives.hpp"

namespace tickmark {

using Json = nlohmann::ordered_json;

/// ASCII only, so that it is safe on a terminal and in a CI log.
inline std::string json_text(const Json& json) {
  return without_bracket_directives(json.dump(1, ' ', true), "\\u005b") + '\n';
}

/// The number that every other format shows.
inline Json json_mark(const Fraction& mark, const Fraction& full, int decimals) {
  return Json::parse(mark_text(mark, full, decimals));
}

}  // namespace tickmark
