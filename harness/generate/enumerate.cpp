#include <fmt/format.h>

#include "generate/draw.hpp"

namespace tickmark {
namespace {

void check_count(std::size_t count) {
  if (count <= kMostGenerated) return;
  throw GenerationError{fmt::format("there are more than {} combinations", kMostGenerated),
                        "give a count, or narrow the generators"};
}

/// Each of `starts` with each of `parts` added to it.
std::vector<Derivation> extend(const std::vector<Derivation>& starts, const std::vector<Derivation>& parts) {
  check_count(starts.size() * parts.size());
  std::vector<Derivation> all;
  for (const Derivation& start : starts) {
    for (const Derivation& part : parts) all.emplace_back(start).parts.push_back(part);
  }
  return all;
}

}  // namespace

std::vector<Derivation> enumerate(const Grammar& grammar, RuleId id) {
  const Rule& rule = grammar[id];
  if (rule.uses_size || (rule.form == Rule::Form::repeat && rule.high == Rule::kUpToSize)) {
    throw GenerationError{"\"all\" needs generators with no recursion or open-ended list",
                          "give a count, or bound the lengths"};
  }
  std::vector<Derivation> all;
  const auto add = [&](const std::vector<Derivation>& more) {
    all.insert(all.end(), more.begin(), more.end());
    check_count(all.size());
  };
  switch (rule.form) {
    case Rule::Form::quote: return extend({{id}}, enumerate(grammar, rule.item));
    case Rule::Form::number:
      for (std::int64_t number = rule.low; all.empty() || all.back().choice < rule.high;
           number += number < rule.high ? 1 : 0) {
        add({{id, number}});
      }
      break;
    case Rule::Form::repeat: {
      const std::vector<Derivation> items = enumerate(grammar, rule.item);
      std::vector<Derivation> of_length{{id}};
      for (std::int64_t length = 0; length <= rule.high; ++length) {
        if (length > 0) of_length = extend(of_length, items);
        if (length >= rule.low) add(of_length);
      }
      break;
    }
    case Rule::Form::choice:
      for (std::size_t i = 0; i < rule.alternatives.size(); ++i) {
        std::vector<Derivation> chosen{{id, static_cast<std::int64_t>(i)}};
        for (const RuleId part : rule.alternatives[i].rules) chosen = extend(chosen, enumerate(grammar, part));
        add(chosen);
      }
  }
  return all;
}

}  // namespace tickmark
