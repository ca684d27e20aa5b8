#include "generate/shrink.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace tickmark {
namespace {

/// Bounds the work on candidates that are never attempted.
constexpr std::size_t kMostBytesYielded = std::size_t{8} << 20;
constexpr std::size_t kMostOtherAlternatives = 4;
constexpr std::ptrdiff_t kMostItemsPaired = 11;

Derivation least(const Grammar& grammar, RuleId id) {
  const Rule& rule = grammar[id];
  Derivation derivation{id};
  if (rule.form == Rule::Form::number) derivation.choice = origin_of(rule);
  if (rule.form == Rule::Form::quote) derivation.parts = {least(grammar, rule.item)};
  if (rule.form == Rule::Form::repeat && rule.low > 0)
    derivation.parts.assign(static_cast<std::size_t>(rule.low), least(grammar, rule.item));
  if (rule.form == Rule::Form::choice) {
    const auto first = std::ranges::find(rule.alternatives, false, &Alternative::grows);
    derivation.choice = first - rule.alternatives.begin();
    for (const RuleId part : first->rules) derivation.parts.push_back(least(grammar, part));
  }
  return derivation;
}

/// The nearest descendants that have `rule`.
void find_within(const Derivation& node, RuleId rule, std::vector<const Derivation*>& found) {
  for (const Derivation& part : node.parts) {
    if (part.rule == rule) {
      found.push_back(&part);
    } else {
      find_within(part, rule, found);
    }
  }
}

std::uint64_t distance(std::int64_t a, std::int64_t b) {
  return static_cast<std::uint64_t>(std::max(a, b)) - static_cast<std::uint64_t>(std::min(a, b));
}

/// Orders derivations whose texts are equally long: earlier alternatives, and numbers nearer 0, are simpler.
__uint128_t complexity(const Grammar& grammar, const Derivation& node) {
  const Rule& rule = grammar[node.rule];
  __uint128_t total = distance(node.choice, rule.form == Rule::Form::number ? origin_of(rule) : 0);
  for (const Derivation& part : node.parts) total += complexity(grammar, part);
  return total;
}

class Shrinker {
 public:
  Shrinker(const Grammar& grammar, Derivation failing, const std::function<Trial(const std::string&)>& attempt)
      : grammar_(grammar), attempt_(attempt), best_(std::move(failing)), size_(measure(yield(grammar, best_))) {}

  Derivation run() {
    // Structure first, since each part that goes saves trying its details.
    for (bool improved = true; improved && !stopped_;) {
      improved = improve(best_, &Shrinker::remove_something) || improve(best_, &Shrinker::simplify_choice);
    }
    return std::move(best_);
  }

 private:
  using Size = std::pair<std::size_t, __uint128_t>;

  [[nodiscard]] Size measure(const std::string& text) const { return {text.size(), complexity(grammar_, best_)}; }

  bool improve(Derivation& node, bool (Shrinker::*step)(Derivation&)) {
    bool improved = false;
    while (!stopped_ && (this->*step)(node)) improved = true;
    for (Derivation& part : node.parts) improved = (!stopped_ && improve(part, step)) || improved;
    return improved;
  }

  /// Keeps `replacement` in the place of `node` if the whole is then smaller and still fails.
  bool try_replacing(Derivation& node, Derivation replacement) {
    if (stopped_) return false;
    // Moving a vector keeps its elements where they are, so pointers into the old node stay good.
    std::swap(node, replacement);
    Trial trial = Trial::passes;
    try {
      const std::string text = yield(grammar_, best_);
      const Size size = measure(text);
      if (size < size_ && tried_.insert(text).second) trial = attempt_(text);
      if (trial == Trial::fails) size_ = size;
      bytes_yielded_ += text.size();
    } catch (const GenerationError&) {
      bytes_yielded_ += kLargestInput;
    }
    stopped_ = trial == Trial::give_up || bytes_yielded_ > kMostBytesYielded;
    if (trial != Trial::fails) std::swap(node, replacement);
    return trial == Trial::fails;
  }

  bool remove_something(Derivation& node) {
    if (node.parts.empty()) return false;
    if (try_replacing(node, least(grammar_, node.rule))) return true;
    std::vector<const Derivation*> inner;
    find_within(node, node.rule, inner);
    for (const Derivation* descendant : inner) {
      if (try_replacing(node, *descendant)) return true;
    }
    const Rule& rule = grammar_[node.rule];
    return rule.form == Rule::Form::repeat ? remove_items(node, rule)
                                           : rule.form == Rule::Form::choice && drop_parts(node, rule);
  }

  bool remove_items(Derivation& node, const Rule& rule) {
    for (auto count = std::ssize(node.parts) - rule.low; count > 0 && !stopped_; count /= 2) {
      for (std::ptrdiff_t start = 0; start + count <= std::ssize(node.parts) && !stopped_; start += count) {
        Derivation shorter = node;
        shorter.parts.erase(shorter.parts.begin() + start, shorter.parts.begin() + start + count);
        if (try_replacing(node, std::move(shorter))) return true;
      }
    }
    return rule.is_long && remove_pair(node, rule);
  }

  /// Steps often go only together, as a push does with its pop.
  bool remove_pair(Derivation& node, const Rule& rule) {
    const auto count = std::ssize(node.parts);
    if (count > kMostItemsPaired || count - 2 < rule.low) return false;
    for (std::ptrdiff_t second = count - 1; second > 0; --second) {
      for (std::ptrdiff_t first = second - 1; first >= 0; --first) {
        Derivation shorter = node;
        for (const std::ptrdiff_t at : {second, first}) shorter.parts.erase(shorter.parts.begin() + at);
        if (try_replacing(node, std::move(shorter))) return true;
      }
    }
    return false;
  }

  /// Another alternative, made as far as possible from this one's parts.
  [[nodiscard]] Derivation rebuilt(const Derivation& node, std::size_t choice) const {
    Derivation other{node.rule, static_cast<std::int64_t>(choice)};
    for (const RuleId part : grammar_[node.rule].alternatives[choice].rules) {
      std::vector<const Derivation*> available;
      find_within(node, part, available);
      const auto used = static_cast<std::size_t>(std::ranges::count(other.parts, part, &Derivation::rule));
      other.parts.push_back(used < available.size() ? *available[used] : least(grammar_, part));
    }
    return other;
  }

  bool drop_parts(Derivation& node, const Rule& rule) {
    for (std::size_t choice = 0; choice < rule.alternatives.size(); ++choice) {
      if (std::cmp_not_equal(choice, node.choice) && try_replacing(node, rebuilt(node, choice))) return true;
    }
    return false;
  }

  bool simplify_choice(Derivation& node) {
    const Rule& rule = grammar_[node.rule];
    if (rule.form == Rule::Form::choice) {
      for (std::size_t choice = 0; std::cmp_less(choice, node.choice) && choice < kMostOtherAlternatives; ++choice) {
        if (try_replacing(node, rebuilt(node, choice))) return true;
      }
      return node.parts.empty() && try_replacing(node, least(grammar_, node.rule));
    }
    if (rule.form != Rule::Form::number) return false;
    const auto from = static_cast<std::uint64_t>(node.choice);
    const bool above = node.choice > origin_of(rule);
    for (std::uint64_t step = distance(node.choice, origin_of(rule)); step > 0; step /= 2) {
      if (try_replacing(node, {node.rule, static_cast<std::int64_t>(above ? from - step : from + step)})) return true;
    }
    return false;
  }

  const Grammar& grammar_;
  const std::function<Trial(const std::string&)>& attempt_;
  Derivation best_;
  Size size_;
  std::unordered_set<std::string> tried_;
  std::size_t bytes_yielded_ = 0;
  bool stopped_ = false;
};

}  // namespace

Derivation shrink(const Grammar& grammar, Derivation failing, const std::function<Trial(const std::string&)>& attempt) {
  return Shrinker(grammar, std::move(failing), attempt).run();
}

}  // namespace tickmark
