// Combinators for parsers that give at most one result. A parser is anything that can be called with an Input and
// gives a Parsed.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

/// The unread text. It is a view, so reading a character copies nothing.
using Input = std::string_view;

/// A value and what is left, or nothing if the parser does not match.
template <typename T>
using Parsed = std::optional<std::pair<T, Input>>;

template <typename Parser>
using ValueOf = typename decltype(std::declval<Parser>()(Input()))::value_type::first_type;

/// As in Haskell, a list of characters is a string.
template <typename T>
using List = std::conditional_t<std::is_same_v<T, char>, std::string, std::vector<T>>;

inline Parsed<char> character(Input input) {
  if (input.empty()) return std::nullopt;
  return {{input[0], input.substr(1)}};
}

template <typename T>
auto returnParse(T value) {
  return [=](Input input) { return Parsed<T>({value, input}); };
}

template <typename T>
Parsed<T> failParse(Input /*input*/) {
  return std::nullopt;
}

/// `p`, if its value passes the test.
auto suchThat(auto p, auto test) {
  return [=](Input input) {
    const auto parsed = p(input);
    return parsed && test(parsed->first) ? parsed : std::nullopt;
  };
}

/// `p`, or if that does not match, `q` from the same place.
auto orElse(auto p, auto q) {
  return [=](Input input) {
    const auto parsed = p(input);
    return parsed ? parsed : q(input);
  };
}

/// `p`, with `make` applied to its value.
auto into(auto p, auto make) {
  return [=](Input input) -> Parsed<decltype(make(p(input)->first))> {
    const auto parsed = p(input);
    if (!parsed) return std::nullopt;
    return {{make(parsed->first), parsed->second}};
  };
}

/// `p`, and then `q` on what it leaves. The two values are joined by `combine`.
auto followedBy(auto p, auto q, auto combine) {
  return [=](Input input) -> Parsed<decltype(combine(p(input)->first, q(input)->first))> {
    const auto left = p(input);
    const auto right = left ? q(left->second) : std::nullopt;
    if (!right) return std::nullopt;
    return {{combine(left->first, right->first), right->second}};
  };
}

/// The usual ways for `followedBy` to combine two values.
constexpr auto kPair = [](const auto& first, const auto& second) { return std::pair(first, second); };
constexpr auto kFirst = [](const auto& first, const auto& /*second*/) { return first; };
constexpr auto kSecond = [](const auto& /*first*/, const auto& second) { return second; };
constexpr auto kText = [](const auto& first, const auto& second) { return first + second; };

/// `p` as often as it matches, up to `most` times. It always matches, and `p` must read something when it does.
auto takeWhileParse(auto p, std::size_t most = std::string::npos) {
  return [=](Input input) {
    List<ValueOf<decltype(p)>> values;
    while (values.size() < most) {
      const auto parsed = p(input);
      if (!parsed) break;
      values.push_back(parsed->first);
      input = parsed->second;
    }
    return Parsed<decltype(values)>({values, input});
  };
}

/// A result as the exam wants it, with its own copy of the unread input.
template <typename T>
using Result = std::optional<std::pair<T, std::string>>;

template <typename Parser>
Result<ValueOf<Parser>> run(Parser p, Input input) {
  const auto parsed = p(input);
  if (!parsed) return std::nullopt;
  return {{parsed->first, std::string(parsed->second)}};
}
