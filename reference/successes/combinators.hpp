// List-of-successes combinators. A parser is anything that can be called with an Input and gives Parses.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

/// The unread text. It is a view, so reading a character copies nothing.
using Input = std::string_view;

/// Every way of reading the start of an input: a value, and what is left.
template <typename T>
using Parses = std::vector<std::pair<T, Input>>;

template <typename Parser>
using ValueOf = typename decltype(std::declval<Parser>()(Input()))::value_type::first_type;

template <typename T>
Parses<T> none(Input /*input*/) {
  return {};
}

template <typename T>
auto succeed(T value) {
  return [=](Input input) { return Parses<T>{{value, input}}; };
}

/// One character that passes the test.
auto spot(auto test) {
  return [=](Input input) {
    if (input.empty() || !test(input[0])) return none<char>(input);
    return Parses<char>{{input[0], input.substr(1)}};
  };
}

inline auto exactly(char wanted) {
  return spot([=](char c) { return c == wanted; });
}

/// All the parses of `p`, and then all those of `q`.
auto alt(auto p, auto q) {
  return [=](Input input) {
    auto parses = p(input);
    for (auto& parse : q(input)) parses.push_back(std::move(parse));
    return parses;
  };
}

/// `p`, and then `q` on whatever each parse leaves. The two values are joined by `combine`.
auto then(auto p, auto q, auto combine) {
  return [=](Input input) {
    Parses<decltype(combine(p(input)[0].first, q(input)[0].first))> parses;
    for (const auto& [left, middle] : p(input)) {
      for (const auto& [right, rest] : q(middle)) parses.emplace_back(combine(left, right), rest);
    }
    return parses;
  };
}

/// The usual ways for `then` to combine two values.
constexpr auto kBoth = [](const auto& left, const auto& right) { return std::pair(left, right); };
constexpr auto kLeft = [](const auto& left, const auto& /*right*/) { return left; };
constexpr auto kRight = [](const auto& /*left*/, const auto& right) { return right; };
constexpr auto kJoined = [](const auto& left, const auto& right) { return left + right; };

/// The parses of `p`, with `make` applied to each value.
auto build(auto p, auto make) {
  return [=](Input input) {
    Parses<decltype(make(p(input)[0].first))> parses;
    for (const auto& [value, rest] : p(input)) parses.emplace_back(make(value), rest);
    return parses;
  };
}

/// The parses of `p` whose value and unread input pass the test.
auto keep(auto p, auto test) {
  return [=](Input input) {
    auto parses = p(input);
    std::erase_if(parses, [&](const auto& parse) { return !test(parse.first, parse.second); });
    return parses;
  };
}

/// Parses as the exam wants them, each with its own copy of the unread input.
template <typename T>
using Results = std::vector<std::pair<T, std::string>>;

template <typename Parser>
Results<ValueOf<Parser>> run(Parser p, Input input) {
  Results<ValueOf<Parser>> results;
  for (const auto& [value, rest] : p(input)) results.emplace_back(value, rest);
  return results;
}
