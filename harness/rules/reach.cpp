#include "rules/reach.hpp"

#include <algorithm>

#include "exam/method.hpp"

namespace tickmark {

Reach::Reach(const CodeFacts& facts, const std::vector<std::size_t>& starts, const std::set<std::size_t>& fenced,
             Doubts doubts)
    : facts_(facts), doubts_(doubts), is_reached_(facts.definitions.size()) {
  const auto enter = [&](std::size_t definition) {
    if (is_reached_[definition] || fenced.contains(definition)) return;
    is_reached_[definition] = true;
    reached_.push_back(definition);
  };
  std::ranges::for_each(starts, enter);
  for (std::size_t next = 0; next < reached_.size();) {
    for (const CodeUse& use : facts.definitions[reached_[next++]].uses) {
      if (counts(use) && (use.kind == CodeUse::Kind::calls || use.kind == CodeUse::Kind::needs)) enter(use.target);
    }
  }
}

std::optional<Sighting> Reach::find(const std::function<bool(const CodeUse&)>& is_wanted) const {
  for (const std::size_t definition : reached_) {
    for (const CodeUse& use : facts_.definitions[definition].uses) {
      if (counts(use) && is_wanted(use)) return Sighting{&facts_.definitions[definition], &use};
    }
  }
  return std::nullopt;
}

std::vector<std::pair<const CodeUse*, std::size_t>> Reach::calls_of(std::size_t definition) const {
  std::vector<std::pair<const CodeUse*, std::size_t>> calls;
  const CodeUse* of_value = nullptr;
  for (const CodeUse& use : facts_.definitions[definition].uses) {
    if (use.kind == CodeUse::Kind::calls && counts(use) && holds(use.target)) calls.emplace_back(&use, use.target);
    if (use.kind == CodeUse::Kind::calls_value && doubts_ == Doubts::included) of_value = &use;
  }
  // Whoever handed the function over has named it, so it is among those reached.
  for (std::size_t i = 0; of_value != nullptr && i < reached_.size(); ++i) {
    if (facts_.definitions[reached_[i]].is_passed) calls.emplace_back(of_value, reached_[i]);
  }
  return calls;
}

std::optional<Sighting> Reach::find_recursion() const {
  enum class State : std::uint8_t { unseen, on_path, done };
  struct Frame {
    std::size_t definition;
    std::vector<std::pair<const CodeUse*, std::size_t>> calls;
    std::size_t next = 0;
  };
  std::vector<State> states(is_reached_.size(), State::unseen);
  std::vector<Frame> path;
  const auto enter = [&](std::size_t definition) {
    if (states[definition] != State::unseen) return;
    states[definition] = State::on_path;
    path.push_back({definition, calls_of(definition)});
  };
  for (const std::size_t start : reached_) {
    for (enter(start); !path.empty();) {
      Frame& frame = path.back();
      if (frame.next == frame.calls.size()) {
        states[frame.definition] = State::done;
        path.pop_back();
        continue;
      }
      const auto [use, target] = frame.calls[frame.next++];
      if (states[target] == State::on_path) return Sighting{&facts_.definitions[frame.definition], use};
      enter(target);
    }
  }
  return find(
      [](const CodeUse& use) { return use.kind == CodeUse::Kind::construct && use.name == construct::kRecursion; });
}

}  // namespace tickmark
