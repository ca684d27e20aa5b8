// Parser combinators. A parser is any function from an Input to a Parsed<Value>, and a combinator makes one parser out
// of others. Each comment names the combinator's counterpart in Haskell.
#ifndef COMBINATORS_HPP
#define COMBINATORS_HPP

#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

/// The text that is still unread. It is a view, so backing up and going on both take constant time.
using Input = std::string_view;

/// A value and the input after it, or nothing if the parser does not match.
template <typename Value>
using Parsed = std::optional<std::pair<Value, Input>>;

template <typename Parser>
using ValueOf = typename std::invoke_result_t<Parser, Input>::value_type::first_type;

/// `guard condition >> pure value`: reads nothing, and gives `value` if the condition holds.
template <typename Value>
auto pureIf(bool condition, Value value) {
  return [=](Input input) -> Parsed<Value> {
    if (!condition) return std::nullopt;
    return std::pair(value, input);
  };
}

/// `pure`: reads nothing, and gives `value`.
auto pure(auto value) { return pureIf(true, value); }

/// `>>=`: runs `parser`, and then the parser that `next` chooses for its value.
template <typename Parser, typename Next>
auto andThen(Parser parser, Next next) {
  return [=](Input input) -> Parsed<ValueOf<std::invoke_result_t<Next, ValueOf<Parser>>>> {
    const auto first = parser(input);
    if (!first) return std::nullopt;
    return next(first->first)(first->second);
  };
}

/// `fmap`: applies `function` to the parser's value.
template <typename Parser, typename Function>
auto mapped(Parser parser, Function function) {
  return [=](Input input) -> Parsed<std::invoke_result_t<Function, ValueOf<Parser>>> {
    const auto result = parser(input);
    if (!result) return std::nullopt;
    return std::pair(function(result->first), result->second);
  };
}

/// `liftA2`: runs two parsers in turn, and combines their values.
template <typename First, typename Second, typename Combine>
auto both(First first, Second second, Combine combine) {
  return [=](Input input) -> Parsed<std::invoke_result_t<Combine, ValueOf<First>, ValueOf<Second>>> {
    const auto a = first(input);
    if (!a) return std::nullopt;
    const auto b = second(a->second);
    if (!b) return std::nullopt;
    return std::pair(combine(a->first, b->first), b->second);
  };
}

/// `<*` and `*>`: run two parsers in turn, and keep the value of one.
auto keepFirst(auto first, auto second) {
  return both(first, second, [](const auto& kept, const auto&) { return kept; });
}
auto keepSecond(auto first, auto second) {
  return both(first, second, [](const auto&, const auto& kept) { return kept; });
}

/// `<|>`: runs `first`, and if that does not match, `second` from the same place.
auto orElse(auto first, auto second) {
  return [=](Input input) {
    const auto result = first(input);
    return result ? result : second(input);
  };
}

/// `optional`: the parser's value if it matches, and otherwise nothing.
template <typename Parser>
auto maybe(Parser parser) {
  using Option = std::optional<ValueOf<Parser>>;
  return orElse(mapped(parser, [](const auto& value) { return Option(value); }), pure(Option()));
}

/// `many`: runs `parser` for as long as it matches, which may be not at all. Every match must read something.
template <typename Parser>
auto many(Parser parser) {
  return [=](Input input) -> Parsed<std::vector<ValueOf<Parser>>> {
    std::vector<ValueOf<Parser>> values;
    while (const auto result = parser(input)) {
      values.push_back(result->first);
      input = result->second;
    }
    return std::pair(std::move(values), input);
  };
}

/// `liftA2 (:)`: the value of `head`, followed by those of `tail`.
auto prepend(auto head, auto tail) {
  return both(head, tail, [](const auto& value, auto values) {
    values.insert(values.begin(), value);
    return values;
  });
}

/// `some`: like many, but it must match at least once.
auto some(auto parser) { return prepend(parser, many(parser)); }

/// Any number of steps, each an operator and the operand after it. An operator that has none stays unread.
auto steps(auto op, auto operand) {
  return many(both(op, operand, [](auto symbol, auto value) { return std::pair(symbol, value); }));
}

/// `chainl1`: operands with operators between them, grouped to the left by `apply(op, left, right)`.
auto chainLeft(auto operand, auto op, auto apply) {
  return both(operand, steps(op, operand), [=](auto total, const auto& rest) {
    for (const auto& [symbol, value] : rest) total = apply(symbol, total, value);
    return total;
  });
}

/// `chainr1`: the same, grouped to the right.
auto chainRight(auto operand, auto op, auto apply) {
  return both(operand, steps(op, operand), [=](auto first, const auto& rest) {
    auto total = rest.empty() ? first : rest.back().second;
    for (auto i = rest.size(); i-- > 0;) total = apply(rest[i].first, i == 0 ? first : rest[i - 1].second, total);
    return total;
  });
}

#endif
