#include "generate/draw.hpp"

#include <algorithm>
#include <bit>
#include <unordered_set>

#include "generate/random.hpp"

namespace tickmark {
namespace {

constexpr std::uint64_t kWhole = 1000;
constexpr std::size_t kMostSteps = 500'000;
constexpr int kDeepest = 5000;
constexpr std::size_t kRedraws = 30;

/// Draws one input.
class Drawer {
 public:
  /// `progress` is how far through the group's inputs this one is, out of kWhole.
  Drawer(const Grammar& grammar, Random& random, std::uint64_t progress, std::uint64_t size)
      : grammar_(grammar), random_(random), progress_(progress), size_(size) {}

  Derivation draw(RuleId id) { return draw(id, widened(size_), 0); }

 private:
  [[nodiscard]] std::uint64_t widened(std::uint64_t most) const { return (most * progress_ + kWhole - 1) / kWhole; }

  Derivation draw(RuleId id, std::uint64_t budget, int depth) {
    if (++steps_ > kMostSteps || depth > kDeepest)
      throw GenerationError{"an input is too large or too deep", "lower the size or the repetitions"};
    const Rule& rule = grammar_[id];
    Derivation derivation{id};
    std::vector<RuleId> parts;
    if (rule.form == Rule::Form::number) derivation.choice = draw_number(rule);
    if (rule.form == Rule::Form::quote) parts = {rule.item};
    if (rule.form == Rule::Form::repeat) parts.assign(draw_length(rule, budget), rule.item);
    if (rule.form == Rule::Form::choice) {
      const Alternative& alternative = draw_alternative(rule, budget);
      derivation.choice = &alternative - rule.alternatives.data();
      parts = alternative.rules;
      if (alternative.grows) --budget;
    }
    const std::vector<std::uint64_t> shares = share_out(budget, parts);
    for (std::size_t i = 0; i < parts.size(); ++i) derivation.parts.push_back(draw(parts[i], shares[i], depth + 1));
    return derivation;
  }

  const Alternative& draw_alternative(const Rule& rule, std::uint64_t budget) {
    const auto weight = [&](const Alternative& alternative) {
      return alternative.weight * (alternative.grows ? budget : 1);
    };
    std::uint64_t total = 0;
    for (const Alternative& alternative : rule.alternatives) total += weight(alternative);
    std::uint64_t ticket = random_.up_to(total - 1);
    auto chosen = rule.alternatives.begin();
    for (; ticket >= weight(*chosen); ++chosen) ticket -= weight(*chosen);
    return *chosen;
  }

  std::size_t draw_length(const Rule& rule, std::uint64_t& budget) {
    if (rule.is_long) return 2 * size_;
    const auto least = static_cast<std::uint64_t>(rule.low);
    const std::uint64_t most =
        rule.high == Rule::kUpToSize ? std::max(size_, least) : static_cast<std::uint64_t>(rule.high);
    const std::uint64_t extra = random_.up_to(std::min(widened(most - least), rule.grows ? budget : most));
    if (rule.grows) budget -= extra;
    return least + extra;
  }

  /// Cuts the budget at random places, among the parts that can spend it.
  std::vector<std::uint64_t> share_out(std::uint64_t budget, const std::vector<RuleId>& parts) {
    std::vector<std::uint64_t> shares(parts.size());
    const auto spenders = std::ranges::count_if(parts, [&](RuleId part) { return grammar_[part].uses_size; });
    std::vector<std::uint64_t> cuts{0, budget};
    for (auto i = spenders; i > 1; --i) cuts.push_back(random_.up_to(budget));
    std::ranges::sort(cuts);
    for (std::size_t i = 0, cut = 0; i < parts.size(); ++i) {
      if (!grammar_[parts[i]].uses_size) continue;
      shares[i] = cuts[cut + 1] - cuts[cut];
      ++cut;
    }
    return shares;
  }

  // Every number of digits is about as likely, so small values and the bounds turn up even in a wide range.
  std::int64_t draw_number(const Rule& rule) {
    constexpr std::uint64_t kNarrow = 32;
    const auto low = static_cast<std::uint64_t>(rule.low);
    const auto high = static_cast<std::uint64_t>(rule.high);
    if (high - low <= kNarrow) return static_cast<std::int64_t>(low + random_.up_to(high - low));
    if (progress_ > kWhole / 4 && random_.up_to(11) == 0) return random_.up_to(1) == 0 ? rule.low : rule.high;
    const auto origin = static_cast<std::uint64_t>(origin_of(rule));
    const bool downwards = origin == high || (origin != low && random_.up_to(1) == 0);
    const std::uint64_t room = downwards ? origin - low : high - origin;
    const std::uint64_t most_bits = std::max<std::uint64_t>(widened(std::bit_width(room)), 3);
    const std::uint64_t bits = random_.up_to(3) == 0 ? most_bits : 1 + random_.up_to(most_bits - 1);
    const std::uint64_t distance = random_.up_to(std::min(room, UINT64_MAX >> (64 - bits)));
    return static_cast<std::int64_t>(downwards ? origin - distance : origin + distance);
  }

  const Grammar& grammar_;
  Random& random_;
  std::uint64_t progress_;
  std::uint64_t size_;
  std::size_t steps_ = 0;
};

}  // namespace

std::vector<GeneratedInput> generate_inputs(const Grammar& grammar, const Generation& generation,
                                            std::string_view seed) {
  constexpr std::size_t kMostBytes = 64 * kLargestInput;
  std::vector<GeneratedInput> inputs;
  std::unordered_set<std::string> seen;
  std::size_t bytes = 0;
  const auto add_if_new = [&](Derivation derivation) {
    std::string text = yield(grammar, derivation);
    if (!seen.insert(text).second) return false;
    bytes += text.size();
    if (bytes > kMostBytes) throw GenerationError{"these inputs take over 64 MiB", "lower the count or the size"};
    inputs.push_back({std::move(derivation), std::move(text)});
    return true;
  };
  if (!generation.count) {
    for (Derivation& derivation : enumerate(grammar, generation.rule)) add_if_new(std::move(derivation));
  }
  Random random(seed);
  for (std::size_t i = 0; i < generation.count.value_or(0); ++i) {
    const std::uint64_t planned = *generation.count == 1 ? kWhole : i * kWhole / (*generation.count - 1);
    // Small inputs soon run out, so each redraw is a little larger.
    for (std::size_t redraw = 0; redraw <= kRedraws; ++redraw) {
      const std::uint64_t progress = planned + (kWhole - planned) * redraw * redraw / (kRedraws * kRedraws);
      if (add_if_new(Drawer(grammar, random, progress, generation.size).draw(generation.rule))) break;
    }
  }
  std::ranges::stable_sort(inputs, {}, [](const GeneratedInput& input) { return input.text.size(); });
  return inputs;
}

}  // namespace tickmark
