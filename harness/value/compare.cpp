#include "value/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "value/encoding.hpp"
#include "value/order.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

using Items = std::vector<std::string_view>;
/// Below this, parts are compared in their sorted order only.
constexpr int kDeepestPairing = 64;
constexpr std::size_t kNone = std::string::npos;

bool close_enough(double expected, double returned, const Comparison& how) {
  if (expected == returned || (std::isnan(expected) && std::isnan(returned))) return true;
  if (!std::isfinite(expected) || !std::isfinite(returned)) return false;

  return std::abs(expected - returned) <= std::max(how.absolute_tolerance, how.relative_tolerance * std::abs(expected));
}

bool has_reals(const Type& type) { return reaches(type, Kind::real) || reaches(type, Kind::single); }

bool same_head(const Node& a, const Node& b, const Comparison& how) {
  if (a.is_real()) return close_enough(a.real(), b.real(), how.allowing_for(a.type->kind == Kind::single));
  return a.tag == b.tag && a.child_count == b.child_count && a.content == b.content;
}

bool is_unordered(const Type& type, const Comparison& how, int depth) {
  if (resolve(type).kind != Kind::list) return is_collection(type);
  return (how.unordered && depth == 0) || (how.unordered_deep && is_collection(type));
}

bool matches_at(const Type& type, std::string_view expected, std::string_view returned, const Comparison& how,
                int depth);

bool matches_in_order(const Type& type, std::string_view expected, std::string_view returned, const Comparison& how) {
  if (expected.size() != returned.size()) return false;
  if (expected == returned) return true;
  ValueWalker other(type, returned);
  for (ValueWalker one(type, expected); !one.done();) {
    const Node a = one.next();
    const Node b = other.next();

    if (!same_head(a, b, how)) return false;
  }
  return true;
}

Items sorted_items(const Type& type, std::string_view value) {
  Items items = list_items(type, value);
  std::ranges::sort(items);
  return items;
}

struct Unpaired {
  Items missing;
  Items extra;
};

// Closeness is not transitive, so pairing greedily could refuse a right answer. This finds a largest pairing, by
// searching breadth first for a chain of re-pairings that makes room for each expected item.
Unpaired pair_within_tolerance(const Type& item, const Items& expected, const Items& returned, const Comparison& how,
                               int depth) {
  std::vector<std::size_t> partner_of_returned(returned.size(), kNone);
  std::vector<std::size_t> partner_of_expected(expected.size(), kNone);
  Unpaired unpaired;
  for (std::size_t start = 0; start < expected.size(); ++start) {
    std::vector<std::size_t> reached_from(returned.size(), kNone);
    std::vector<std::size_t> queue{start};
    std::size_t free = kNone;
    for (std::size_t next = 0; next < queue.size() && free == kNone; ++next) {
      for (std::size_t step = 0; step < returned.size() && free == kNone; ++step) {
        // Both lists are sorted, so the partner is most likely at the same position.
        const std::size_t r = (queue[next] + step) % returned.size();
        if (reached_from[r] != kNone || !matches_at(item, expected[queue[next]], returned[r], how, depth)) continue;
        reached_from[r] = queue[next];
        if (partner_of_returned[r] == kNone) free = r;
        queue.push_back(partner_of_returned[r]);
      }
    }
    if (free == kNone) unpaired.missing.push_back(expected[start]);
    while (free != kNone) {
      partner_of_returned[free] = reached_from[free];
      free = std::exchange(partner_of_expected[reached_from[free]], free);
    }
  }
  for (std::size_t r = 0; r < returned.size(); ++r) {
    if (partner_of_returned[r] == kNone) unpaired.extra.push_back(returned[r]);
  }
  return unpaired;
}

Unpaired pair_items(const Type& type, std::string_view expected, std::string_view returned, const Comparison& how,
                    int depth) {
  const Items wanted = sorted_items(type, expected);
  const Items got = sorted_items(type, returned);
  if (wanted != got && has_reals(type))
    return pair_within_tolerance(*resolve(type).parts[0], wanted, got, how, depth + 1);
  Unpaired unpaired;
  std::ranges::set_difference(wanted, got, std::back_inserter(unpaired.missing));
  std::ranges::set_difference(got, wanted, std::back_inserter(unpaired.extra));
  return unpaired;
}

/// Both values have all but their outermost list in order, so only numbers within tolerance can have put equal parts
/// in different places.
bool matches_at(const Type& type, std::string_view expected, std::string_view returned, const Comparison& how,
                int depth) {
  if (expected.size() != returned.size()) return false;
  if (matches_in_order(type, expected, returned, how)) return true;
  if (depth < kDeepestPairing && is_unordered(type, how, depth)) {
    const auto [missing, extra] = pair_items(type, expected, returned, how, depth);
    return missing.empty() && extra.empty();
  }
  const bool may_be_displaced = how.unordered_deep || reaches(type, Kind::set) || reaches(type, Kind::map);
  if (depth >= kDeepestPairing || !may_be_displaced || !has_reals(type)) return false;
  ValueWalker one(type, expected);
  ValueWalker other(type, returned);
  const Node node = one.next();
  if (!same_head(node, other.next(), how)) return false;
  expected = one.rest();
  returned = other.rest();
  const auto& children = node.type->constructors.empty() ? node.type->parts : node.type->constructors[node.tag].fields;
  for (std::size_t i = 0; i < node.child_count; ++i) {
    const Type& child = *children[i % children.size()];
    if (!matches_at(child, take_value(child, expected), take_value(child, returned), how, depth + 1)) return false;
  }
  return true;
}

std::string deeply_sorted(const Type& type, std::string_view value, const Comparison& how) {
  return how.unordered_deep ? in_order(type, value, Lists::sort) : std::string(value);
}

std::string brief(const Type& type, std::string_view value) { return abbreviate(show(type, value), 60); }

std::string describe_unordered(const Type& type, std::string_view expected, std::string_view returned,
                               const Comparison& how) {
  const Type& item = *resolve(type).parts[0];
  const auto [missing, extra] = pair_items(type, expected, returned, how, 0);
  if (resolve(type).kind == Kind::map && !missing.empty()) {
    const Type& key = *resolve(type).arguments[0];
    const Type& value = *resolve(type).arguments[1];
    std::string_view wanted = missing[0];
    const std::string_view name = take_value(key, wanted);
    const auto got = std::ranges::find_if(extra, [&](std::string_view pair) { return pair.starts_with(name); });
    if (got != extra.end()) {
      return fmt::format("the value for {} should be {}, not {}", brief(key, name), brief(value, wanted),
                         brief(value, got->substr(name.size())));
    }
  }
  std::vector<std::string> parts;
  if (!missing.empty()) parts.push_back(brief(item, missing[0]) + " is missing");
  if (!extra.empty()) {
    const bool repeated = std::ranges::count(list_items(type, expected), extra[0]) > 0;
    parts.push_back(brief(item, extra[0]) + (repeated ? " appears too often" : " should not be there"));
  }
  return join(parts, ", and ") + (resolve(type).kind == Kind::list ? " (any order is accepted)" : "");
}

std::string describe_list(const Type& type, std::string_view expected, std::string_view returned,
                          const Comparison& how) {
  const Type& item = *resolve(type).parts[0];
  const Items wanted = list_items(type, expected);
  const Items got = list_items(type, returned);
  const std::string_view noun = is_string(type) ? "character" : "item";
  std::size_t i = 0;
  while (i < wanted.size() && i < got.size() && matches_at(item, wanted[i], got[i], how, 1)) ++i;
  if (i == got.size()) return fmt::format("{} {}, {}, is missing", noun, i + 1, brief(item, wanted[i]));
  if (i == wanted.size()) return fmt::format("{} {}, {}, should not be there", noun, i + 1, brief(item, got[i]));
  return fmt::format("{} {} should be {}, not {}", noun, i + 1, brief(item, wanted[i]), brief(item, got[i]));
}

/// Moves both offsets past what is the same, or is a pair of doubles within tolerance.
void skip_common_text(Difference& difference, bool has_doubles, const Comparison& how) {
  const std::string& a = difference.expected;
  const std::string& b = difference.returned;
  std::size_t& i = difference.expected_offset = 0;
  std::size_t& j = difference.returned_offset = 0;
  while (i < a.size() && j < b.size()) {
    if (has_doubles && is_digit(a[i]) && (i == 0 || contains(" ([,-", a.substr(i - 1, 1)))) {
      double x = 0;
      double y = 0;
      const char* x_end = std::from_chars(&a[i], a.data() + a.size(), x).ptr;
      const char* y_end = std::from_chars(&b[j], b.data() + b.size(), y).ptr;
      if (std::find(&a[i], x_end, '.') != x_end && y_end != &b[j] && close_enough(x, y, how)) {
        i = static_cast<std::size_t>(x_end - a.data());
        j = static_cast<std::size_t>(y_end - b.data());
        continue;
      }
    }
    if (a[i] != b[j]) break;
    ++i;
    ++j;
  }
  // Two characters may differ only in their later bytes.
  for (; i > 0 && j > 0 && i < a.size() && continues_character(a[i]); --j) --i;
}

}  // namespace

Comparison Comparison::allowing_for(bool single_precision) const {
  return single_precision && !is_stated ? Comparison{unordered, 1e-5, 1e-6, false, unordered_deep} : *this;
}

bool matches(const Type& type, std::string_view expected, std::string_view returned, const Comparison& how) {
  return expected == returned ||
         matches_at(type, deeply_sorted(type, expected, how), deeply_sorted(type, returned, how), how, 0);
}

std::string canonical_order(const Type& type, std::string_view value, const Comparison& how) {
  if (!how.unordered || resolve(type).kind != Kind::list) return deeply_sorted(type, value, how);
  std::string ordered(value.substr(0, sizeof(std::uint32_t)));
  for (const std::string_view item : sorted_items(type, value)) ordered += item;
  return ordered;
}

Difference find_difference(const Type& type, std::string_view expected, std::string_view returned,
                           const Comparison& how) {
  Difference difference{show(type, expected), show(type, returned)};
  if (is_unordered(type, how, 0)) {
    difference.description =
        describe_unordered(type, deeply_sorted(type, expected, how), deeply_sorted(type, returned, how), how);
    return difference;
  }
  if (how.unordered_deep && !is_string(type)) {
    difference.description = "they differ in more than the order of their lists";
    return difference;
  }
  skip_common_text(difference, has_reals(type), how.allowing_for(reaches(type, Kind::single)));
  const std::size_t place = display_width(std::string_view(difference.returned).substr(0, difference.returned_offset));
  difference.description = resolve(type).kind == Kind::list
                               ? describe_list(type, expected, returned, how)
                               : fmt::format("they first differ at character {}", place + 1);
  return difference;
}

std::string cut_around(std::string_view text, std::size_t& offset, std::size_t width) {
  if (text.size() <= width || offset == kNone) return abbreviate(text, width);
  const std::size_t start =
      utf8_prefix(text, std::min(offset - std::min(offset, width / 2), text.size() - width)).size();
  const std::string_view dots = start > 0 ? "..." : "";
  offset = offset - start + dots.size();
  return std::string(dots) + abbreviate(text.substr(start), width);
}

}  // namespace tickmark
