#include "cases/call/pitfalls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>

#include "base/text.hpp"
#include "value/encoding.hpp"

namespace tickmark {
namespace {

/// Whether `instance` has Char where `written` has a variable, as String has for "[a]".
bool fills_with_char(const Type* written, const Type* instance) {
  const Type& general = resolve(*written);
  const Type& particular = resolve(*instance);
  if (general.kind == Kind::variable) return particular.kind == Kind::character;
  return !std::ranges::equal(general.arguments, particular.arguments, std::not_fn(fills_with_char));
}

bool has_non_ascii(Kind kind, const Request& call, const std::optional<std::string>& expected) {
  std::vector<Node> parts = nodes_of(kind, call.signature().parameters, call.arguments);
  if (expected) std::ranges::copy(nodes_of(kind, {call.signature().result}, *expected), std::back_inserter(parts));
  return std::ranges::any_of(parts, [](const Node& part) {
    return is_utf8(part.content) && std::ranges::any_of(part.content, [](char c) { return (c & 0x80) != 0; });
  });
}

}  // namespace

Pitfalls pitfalls_of(const Request& call, const std::optional<std::string>& expected) {
  constexpr double kNearZero = 1e-12;
  return {has_non_ascii(Kind::list, call, expected),
          expected && std::ranges::any_of(nodes_of(Kind::real, {call.signature().result}, *expected),
                                          [](const Node& real) { return std::abs(real.real()) < kNearZero; })};
}

bool has_wide_char(const Request& call, const std::optional<std::string>& expected) {
  if (has_non_ascii(Kind::character, call, expected)) return true;
  return !std::ranges::equal(call.function->signature.types(), call.signature().types(),
                             std::not_fn(fills_with_char)) &&
         has_non_ascii(Kind::list, call, expected);
}

void report_wide_char(const Case& one, const Location& place, CaseMaking& making) {
  making.faults.error(place,
                      fmt::format("{} has a Char that is not ASCII, which a char in {} cannot hold",
                                  brief_text(one.literal()), making.interface.narrow_char_language),
                      "use a String, or permit only other languages with \"languages:\"");
}

}  // namespace tickmark
