// Every kind of generator in a spec becomes rules of one grammar, which yields notation as text.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "base/diagnostics.hpp"

namespace tickmark {

using RuleId = std::size_t;

/// Texts with a rule's yield between each two of them.
struct Alternative {
  std::vector<std::string> texts{""};
  std::vector<RuleId> rules;
  std::uint32_t weight = 1;
  /// Whether it is notation, in which a yield such as "Just 1" needs brackets, rather than a string's text.
  bool is_notation = false;
  /// Whether it leads back to its own rule by a longer way than it must, and so spends some of an input's size.
  bool grows = false;
};

struct Rule {
  enum class Form {
    choice,  ///< One of `alternatives`.
    number,  ///< From `low` to `high`, divided by ten to the `decimals`.
    repeat,  ///< From `low` to `high` yields of `item`, with `separator` between them.
    quote,   ///< The yield of `item`, as a string literal.
  };
  /// As `high` of a repeat: as many as the input's size.
  static constexpr std::int64_t kUpToSize = -1;
  static constexpr int kEndless = std::numeric_limits<int>::max();

  Form form = Form::choice;
  std::vector<Alternative> alternatives;
  std::int64_t low = 0;
  std::int64_t high = 0;
  int decimals = 0;
  RuleId item = 0;
  std::string separator;

  /// For a repeat: whether it is always drawn with twice as many items as the input's size.
  bool is_long = false;
  /// For a quote: whether the text is UTF-8, and not bytes.
  bool is_unicode = false;
  /// For a type's default generator: that type.
  std::string type;

  /// Empty unless the spec names it.
  std::string name;
  Location place;
  /// The depth of its shallowest derivation.
  int height = kEndless;
  /// For a repeat: whether its item leads back to it.
  bool grows = false;
  /// Whether any derivation holds something that grows.
  bool uses_size = false;
};

using Grammar = std::vector<Rule>;

/// Fills in `height`, `grows` and `uses_size`, and reports each named rule that cannot end.
void analyse_grammar(Grammar& grammar, Diagnostics& faults);

/// The fixed pieces of notation that a rule's yields are made of.
std::vector<std::string> notation_within(const Grammar& grammar, RuleId id);

/// The depth of the shallowest derivation that starts with `alternative`.
int height_of(const Grammar& grammar, const Alternative& alternative);

}  // namespace tickmark
