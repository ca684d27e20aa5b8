#include "cases/comparison.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace tickmark {
namespace {

std::optional<double> read_bound(const Field& field) {
  const auto text = field.text();
  if (!text) return std::nullopt;
  double bound = 0;
  const auto [end, error] = std::from_chars(text->data(), text->data() + text->size(), bound);
  if (error == std::errc() && end == text->data() + text->size() && std::isfinite(bound) && bound >= 0) return bound;
  field.error(fmt::format("\"{}\" is not a tolerance", *text), "write a number that is not negative, like 1e-6");
  return std::nullopt;
}

}  // namespace

Comparison usual_comparison(const Interface& interface) {
  return {.absolute_tolerance = interface.format >= 2 ? 1e-12 : 0};
}

void read_tolerance(const Field& field, Comparison& comparison) {
  if (!field) return;
  const bool separate = field.is(YamlNode::Shape::map) && field.has_keys({"relative", "absolute"});
  comparison.is_stated = true;
  comparison.relative_tolerance = read_bound(separate ? field["relative"] : field).value_or(0);
  comparison.absolute_tolerance = separate ? read_bound(field["absolute"]).value_or(0) : comparison.relative_tolerance;
}

Comparison read_comparison(const Field& group, Comparison usual) {
  const auto order = group["compare"].one_of({"exact", "unordered", "unordered-deep"});
  usual.unordered = order == 1;
  usual.unordered_deep = order == 2;
  read_tolerance(group["tolerance"], usual);
  return usual;
}

void write_comparison(const Comparison& how, YamlWriter& yaml) {
  if (how.unordered) yaml.key("compare").plain("unordered");
  if (how.unordered_deep) yaml.key("compare").plain("unordered-deep");
  if (how.is_stated) {
    yaml.key("tolerance").map([&] {
      yaml.key("relative").plain(fmt::to_string(how.relative_tolerance));
      yaml.key("absolute").plain(fmt::to_string(how.absolute_tolerance));
    });
  }
}

void show_difference(Difference difference, CaseDetail& detail) {
  detail.expected = cut_around(difference.expected, difference.expected_offset, kLongestStoredValue);
  detail.returned = cut_around(difference.returned, difference.returned_offset, kLongestStoredValue);
  detail.expected_offset = difference.expected_offset;
  detail.returned_offset = difference.returned_offset;
  detail.detail = std::move(difference.description);
}

std::string comparison_text(const Comparison& how) {
  const auto& [unordered, relative, absolute, is_stated, deep] = how;
  return fmt::format("{} {} {} {} {}", unordered, relative, absolute, is_stated, deep);
}

}  // namespace tickmark
