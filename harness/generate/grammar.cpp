#include "generate/grammar.hpp"

#include <algorithm>

namespace tickmark {
namespace {

std::vector<RuleId> children(const Rule& rule) {
  if (rule.form == Rule::Form::repeat || rule.form == Rule::Form::quote) return {rule.item};
  std::vector<RuleId> all;
  for (const Alternative& alternative : rule.alternatives)
    all.insert(all.end(), alternative.rules.begin(), alternative.rules.end());
  return all;
}

int above(int height) { return height == Rule::kEndless ? height : height + 1; }

int height_of(const Grammar& grammar, const Rule& rule) {
  if (rule.form == Rule::Form::number || (rule.form == Rule::Form::repeat && rule.low == 0)) return 1;
  if (rule.form != Rule::Form::choice) return above(grammar[rule.item].height);
  int least = Rule::kEndless;
  for (const Alternative& alternative : rule.alternatives) least = std::min(least, height_of(grammar, alternative));
  return least;
}

/// For each rule, whether it is one of `targets` or leads to one.
std::vector<bool> leading_to(const std::vector<std::vector<RuleId>>& parents, std::vector<RuleId> targets) {
  std::vector<bool> leads(parents.size());
  while (!targets.empty()) {
    const RuleId id = targets.back();
    targets.pop_back();
    if (!leads[id]) targets.insert(targets.end(), parents[id].begin(), parents[id].end());
    leads[id] = true;
  }
  return leads;
}

}  // namespace

int height_of(const Grammar& grammar, const Alternative& alternative) {
  int tallest = 0;
  for (const RuleId part : alternative.rules) tallest = std::max(tallest, grammar[part].height);
  return above(tallest);
}

std::vector<std::string> notation_within(const Grammar& grammar, RuleId id) {
  std::vector<std::vector<RuleId>> parts(grammar.size());
  std::ranges::transform(grammar, parts.begin(), children);
  const std::vector<bool> within = leading_to(parts, {id});
  std::vector<std::string> pieces;
  for (RuleId each = 0; each < grammar.size(); ++each) {
    for (const Alternative& alternative : grammar[each].alternatives) {
      if (within[each] && alternative.is_notation)
        pieces.insert(pieces.end(), alternative.texts.begin(), alternative.texts.end());
    }
  }
  return pieces;
}

void analyse_grammar(Grammar& grammar, Diagnostics& faults) {
  for (bool changed = true; changed;) {
    changed = false;
    for (Rule& rule : grammar) {
      const int height = height_of(grammar, rule);
      changed = changed || height != rule.height;
      rule.height = height;
    }
  }
  std::vector<std::vector<RuleId>> parents(grammar.size());
  for (RuleId id = 0; id < grammar.size(); ++id) {
    for (const RuleId child : children(grammar[id])) parents[child].push_back(id);
  }
  std::vector<RuleId> growing;
  for (RuleId id = 0; id < grammar.size(); ++id) {
    Rule& rule = grammar[id];
    const std::vector<bool> leads_back = leading_to(parents, {id});
    const auto is_recursive = [&](RuleId part) { return leads_back[part]; };
    rule.grows = rule.form == Rule::Form::repeat && is_recursive(rule.item);
    for (Alternative& alternative : rule.alternatives) {
      alternative.grows =
          height_of(grammar, alternative) > rule.height && std::ranges::any_of(alternative.rules, is_recursive);
    }
    if (rule.grows || std::ranges::any_of(rule.alternatives, &Alternative::grows)) growing.push_back(id);
    if (rule.height == Rule::kEndless && !rule.name.empty() && std::ranges::any_of(children(rule), is_recursive)) {
      faults.error(rule.place, "the rule \"" + rule.name + "\" cannot end, so it yields nothing",
                   "give it an alternative that does not lead back to it");
    }
  }
  const std::vector<bool> uses_size = leading_to(parents, growing);
  for (RuleId id = 0; id < grammar.size(); ++id) grammar[id].uses_size = uses_size[id];
}

}  // namespace tickmark
