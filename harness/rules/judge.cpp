#include "rules/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "rules/reach.hpp"

namespace tickmark {
namespace {

using Standing = Ruling::Standing;

std::string place_of(const Sighting& seen) {
  const std::string& file = seen.in->file;
  return fmt::format("on line {}{}", seen.use->line, file.empty() ? "" : " of " + file);
}

int own_line(const Sighting& seen) { return seen.in->file.empty() ? seen.use->line : 0; }

}  // namespace

/// One rule, for one function or, if that is null, for the file.
class RuleJudge::Search {
 public:
  Search(const RuleJudge& judge, const MethodRule& rule, const Function* function)
      : judge_(judge), facts_(judge.facts_), rule_(rule), function_(function) {
    for (const Function& other : judge.exam_.functions) {
      if (!is_named(other)) continue;
      for (const std::size_t entry : judge.entries_of(other)) named_.insert(entry);
    }
  }

  [[nodiscard]] Ruling from(const std::vector<std::size_t>& starts) const {
    const std::set<std::size_t> fenced = fences(starts);
    if (const auto seen = look(Reach(facts_, starts, fenced, Reach::Doubts::left_out))) {
      if (rule_.is_required) return {};
      return {Standing::broken, fmt::format("{} does {}", who(*seen, starts), place_of(*seen)), own_line(*seen)};
    }
    const Reach possible(facts_, starts, fenced, Reach::Doubts::included);
    if (const auto seen = look(possible))
      return {Standing::unsure, fmt::format("the code {} may or may not do so", place_of(*seen)), own_line(*seen)};
    if (const auto seen = possible.find([](const CodeUse& use) { return use.kind == CodeUse::Kind::unknown; }))
      return {Standing::unsure, fmt::format("{} is used {}", seen->use->name, place_of(*seen)), own_line(*seen)};
    if (const auto seen = possible.find([&](const CodeUse& use) { return is_library_class(use); }))
      return {Standing::unsure, fmt::format("the {} {} is a class", word_, place_of(*seen)), own_line(*seen)};
    if (!rule_.is_required) return {};
    if (const auto seen = possible.find([&](const CodeUse& use) { return is_namesake(use); }))
      return {Standing::unsure, fmt::format("the {} {} is the solution's own", word_, place_of(*seen)),
              own_line(*seen)};
    if (function_ == nullptr) return {Standing::broken, "none of its answers does"};
    const int line = judge_.line_of(*function_);
    return {
        Standing::broken,
        fmt::format("neither it{} nor a helper that it reaches does", line > 0 ? fmt::format(" (line {})", line) : ""),
        line};
  }

 private:
  [[nodiscard]] bool is_meant_to_use(const Function& other) const {
    return function_ != nullptr && std::ranges::count(function_->uses, other.name) > 0;
  }

  /// Where the exam has students write a `sum` of their own, a ban on `sum` means the library's.
  [[nodiscard]] bool is_named(const Function& other) const {
    if (&other == function_ || (other.name != rule_.word && judge_.exam_.plain_name(other.name) != rule_.word))
      return false;
    if (rule_.is_required || other.role == Function::Role::given) return true;
    return function_ != nullptr && find_rule(function_->method, rule_.word, false) != nullptr &&
           !is_meant_to_use(other);
  }

  /// Whether a breach inside `other` is not this function's: the paper asks for the call, or `other` pays for it.
  [[nodiscard]] bool answers_for_itself(const Function& other) const {
    if (function_ == nullptr || rule_.is_required || other.role != Function::Role::examined) return false;
    const MethodRule* same = find_rule(other.method, rule_.word, false);
    if (same == nullptr) same = find_rule(judge_.exam_.method, rule_.word, false);
    return is_meant_to_use(other) || (same != nullptr && (rule_.only_flags || !same->only_flags));
  }

  [[nodiscard]] std::set<std::size_t> fences(const std::vector<std::size_t>& starts) const {
    std::set<std::size_t> fenced;
    for (const Function& other : judge_.exam_.functions) {
      const bool is_given = other.role == Function::Role::given;
      if (&other == function_ || !(is_given || answers_for_itself(other))) continue;
      for (const std::size_t entry : judge_.entries_of(other)) {
        if (is_given || !is_recursive_with(entry, starts)) fenced.insert(entry);
      }
    }
    for (std::size_t i = 0; function_ != nullptr && i < starts.size(); ++i) fenced.erase(starts[i]);
    return fenced;
  }

  /// Of two functions that call each other, neither is recursive alone.
  [[nodiscard]] bool is_recursive_with(std::size_t entry, const std::vector<std::size_t>& starts) const {
    if (rule_.word != construct::kRecursion) return false;
    const Reach back(facts_, {entry}, {}, Reach::Doubts::left_out);
    return std::ranges::any_of(starts, [&](std::size_t start) { return back.holds(start); });
  }

  [[nodiscard]] bool is_namesake(const CodeUse& use) const {
    return use.kind == CodeUse::Kind::calls && !rule_.names_construct() &&
           facts_.definitions[use.target].name == word_ && (function_ == nullptr || function_->name != word_);
  }

  /// In an exam of several languages, "map" may mean another language's function and not C++'s container.
  [[nodiscard]] bool is_library_class(const CodeUse& use) const {
    return use.kind == CodeUse::Kind::library && use.name.starts_with("std." + word_ + '.') &&
           (judge_.exam_.permits("haskell") || judge_.exam_.permits("python"));
  }

  [[nodiscard]] bool matches(const CodeUse& use) const {
    if (rule_.names_construct()) return use.kind == CodeUse::Kind::construct && use.name == word_;
    if (is_library_class(use)) return false;
    if (use.kind == CodeUse::Kind::library) return contains('.' + use.name + '.', '.' + word_ + '.');
    if (use.kind == CodeUse::Kind::synonym) return use.name == word_;
    if (use.kind == CodeUse::Kind::module) return (use.name + '.').starts_with(word_ + '.') && use.name != word_ + ".h";
    return (use.kind == CodeUse::Kind::calls || use.kind == CodeUse::Kind::needs) && named_.contains(use.target);
  }

  [[nodiscard]] std::optional<Sighting> look(const Reach& reach) const {
    if (word_ == construct::kRecursion) return reach.find_recursion();
    return reach.find([&](const CodeUse& use) { return matches(use); });
  }

  [[nodiscard]] std::string who(const Sighting& seen, const std::vector<std::size_t>& starts) const {
    const std::string& name = seen.in->name;
    if (name.empty() || (function_ != nullptr && name == facts_.definitions[starts[0]].name)) return "it";
    return function_ == nullptr ? name : name + ", which it reaches,";
  }

  const RuleJudge& judge_;
  const CodeFacts& facts_;
  const MethodRule& rule_;
  const Function* function_;
  const std::string word_ = replace_all(rule_.word, "::", ".");
  /// The student's definitions of the exam's function that the rule names.
  std::set<std::size_t> named_;
};

std::string entry_name(const Function& function) { return function.is_program ? kProgramEntry : function.name; }

std::vector<std::size_t> RuleJudge::entries_of(const Function& function) const {
  const auto found = facts_.entries.find(entry_name(function));
  return found == facts_.entries.end() ? std::vector<std::size_t>() : found->second;
}

std::vector<const Function*> RuleJudge::examined() const {
  std::vector<const Function*> found;
  for (const auto* functions : {&exam_.functions, &exam_.programs}) {
    for (const Function& function : *functions) {
      if (function.role == Function::Role::examined) found.push_back(&function);
    }
  }
  return found;
}

int RuleJudge::line_of(const Function& function) const {
  const std::vector<std::size_t> entries = entries_of(function);
  return entries.empty() || !facts_.definitions[entries[0]].file.empty() ? 0 : facts_.definitions[entries[0]].line;
}

Ruling RuleJudge::judge(const MethodRule& rule, const Function& function) const {
  if (!facts_.failure.empty()) return {Standing::unsure, facts_.failure};
  const std::vector<std::size_t> entries = entries_of(function);
  if (entries.empty()) return {Standing::unsure, "its definition was not found"};
  const Search search(*this, rule, &function);
  Ruling first = search.from({entries[0]});
  for (std::size_t i = 1; i < entries.size(); ++i) {
    if (search.from({entries[i]}).standing != first.standing)
      return {Standing::unsure, "it has several definitions, which differ in that", line_of(function)};
  }
  return first;
}

Ruling RuleJudge::judge_file(const MethodRule& rule) const {
  if (!facts_.failure.empty()) return {Standing::unsure, facts_.failure};
  std::vector<std::size_t> starts;
  // A driver may call anything.
  bool reaches_all = !rule.is_required;
  for (const Function* function : examined()) {
    const std::vector<std::size_t> entries = entries_of(*function);
    starts.insert(starts.end(), entries.begin(), entries.end());
    reaches_all = reaches_all || entries.empty();
  }
  if (reaches_all) {
    starts.resize(facts_.definitions.size());
    std::iota(starts.begin(), starts.end(), 0);
  }
  return Search(*this, rule, nullptr).from(starts);
}

}  // namespace tickmark
