#include "marking/method.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "marking/uses.hpp"
#include "rules/judge.hpp"

namespace tickmark {
namespace {

using Standing = Ruling::Standing;

constexpr std::string_view kBreach = "Rule broken: ";
constexpr std::string_view kUnchecked = "Rule not checked: ";

bool earns_marks(const GroupResult& group, std::size_t index) {
  const Verdict verdict = group.verdicts[index];
  return verdict == Verdict::passed || verdict == Verdict::unjudged ||
         std::ranges::binary_search(group.recovered, index);
}

bool is_unwritten(Verdict verdict) {
  return verdict == Verdict::not_implemented || verdict == Verdict::does_not_compile ||
         verdict == Verdict::wrong_signature || verdict == Verdict::load_failure;
}

bool calls_function(const Case& one, const Function& function) {
  const Request request = one.request();
  return std::ranges::any_of(request.calls(),
                             [&](const Request& call) { return entry_name(*call.function) == entry_name(function); });
}

/// How the cases of a function, or of the whole file, went.
struct Attempt {
  bool has_cases = false;
  bool ran = false;
  bool earned = false;
  /// Whether some case met a stub, or code that was set aside.
  bool is_unfinished = false;

  void add(const GroupResult& group, std::size_t index) {
    const Verdict verdict = group.verdicts[index];
    has_cases = true;
    earned = earned || earns_marks(group, index);
    is_unfinished = is_unfinished || is_unwritten(verdict);
    ran = ran || earned || (!is_unwritten(verdict) && verdict != Verdict::not_run);
  }
};

class MethodMarker {
 public:
  MethodMarker(const AnswerKey& key, const Build& build, const ArgumentWatch& watch, StudentResult& result)
      : key_(key), facts_(build.facts ? *build.facts : no_facts_), watch_(watch), result_(result) {
    for_each_case(key_, [&](const Case& one, std::size_t q, std::size_t g, std::size_t index) {
      const GroupResult& group = result.questions[q].groups[g];
      whole_.add(group, index);
      const Request request = one.request();
      for (const Request& call : request.calls()) attempts_[entry_name(*call.function)].add(group, index);
    });
  }

  void apply() {
    if (!whole_.ran) return;
    if (result_.language == kReadyPlugin)
      return tell(kUnchecked, "a ready plugin has no source to hold against the exam's rules.", false);
    for (const Function& function : exam_.functions) {
      for (const MethodRule& rule : function.method) settle(rule, &function, judge(rule, function));
    }
    for (const MethodRule& rule : exam_.method) rule.is_required ? require_of_file(rule) : forbid_in_file(rule);
    take_marks();
    for (std::size_t q = 0; q < result_.questions.size(); ++q) drop_empty_recoveries(q);
  }

 private:
  struct Charge {
    /// Null for them all.
    const Function* function;
    std::string sentence;
    int line;
  };

  [[nodiscard]] bool changes_wrongly(const Function& function) const {
    const auto changed = static_cast<std::size_t>(watch_.changed_by(function));
    return changed > 0 && function.passing.in_place != changed - 1;
  }

  [[nodiscard]] Ruling judge(const MethodRule& rule, const Function& function) const {
    if (rule.word != construct::kMutation) return judge_.judge(rule, function);
    const auto changed = static_cast<std::size_t>(watch_.changed_by(function));
    const int line = judge_.line_of(function);
    const std::string it = line > 0 ? fmt::format("it (line {})", line) : "it";
    if (rule.is_required)
      return changed > 0 ? Ruling() : Ruling{Standing::broken, it + " changed none in any case", line};
    if (!changes_wrongly(function)) return {};
    // One breach is charged once, and the cases cannot show which of the two made the change.
    for (const std::string& name : helpers_of(exam_, function.name)) {
      const Function& helper = *exam_.find_function(name);
      const bool is_forbidden =
          find_rule(helper.method, rule.word, false) != nullptr || find_rule(exam_.method, rule.word, false) != nullptr;
      if (is_forbidden && changes_wrongly(helper) && !helpers_of(exam_, name).contains(function.name))
        return {Standing::unsure, fmt::format("the change may be made by {}, which it uses", name), line};
    }
    const std::size_t implied = function.form == Function::Form::method ? 1 : 0;
    const auto& names = function.parameter_names;
    return {Standing::broken,
            fmt::format("{} changed {}", it,
                        changed <= names.size() ? names[changed - 1] : fmt::format("argument {}", changed - implied)),
            line};
  }

  void require_of_file(const MethodRule& rule) {
    if (rule.word != construct::kMutation) return static_cast<void>(settle(rule, nullptr, judge_.judge_file(rule)));
    if (std::ranges::none_of(exam_.functions, [&](const Function& one) { return watch_.changed_by(one) > 0; }))
      settle(rule, nullptr, {Standing::broken, "no case saw it do so"});
  }

  /// Each function pays for what it reaches. A breach that none reaches, as in the student's tests, is only flagged.
  void forbid_in_file(MethodRule rule) {
    const bool is_mutation = rule.word == construct::kMutation;
    bool is_told = false;
    for (const Function* function : judge_.examined()) {
      if (is_mutation ? function->is_program : function->in_driver) continue;
      if (find_rule(function->method, rule.word, false) != nullptr) {
        is_told = is_told || judge(rule, *function).standing == Standing::broken;
      } else if (is_mutation || judge_.is_written(*function)) {
        is_told = settle(rule, function, judge(rule, *function)) || is_told;
      }
    }
    rule.only_flags = true;
    if (!is_told && !is_mutation) settle(rule, nullptr, judge_.judge_file(rule));
  }

  /// Gives whether the student is told of it.
  bool settle(const MethodRule& rule, const Function* function, Ruling ruling) {
    const Attempt& attempt = function != nullptr ? attempts_[entry_name(*function)] : whole_;
    if (ruling.standing == Standing::broken && rule.is_required && attempt.is_unfinished)
      ruling = {Standing::unsure, "some of the code is unfinished, or could not be run"};
    // A stub lacks whatever is required, and doubt matters only where there are marks to take.
    const bool is_plain_breach = ruling.standing == Standing::broken && !rule.is_required;
    if (ruling.standing == Standing::kept || !(is_plain_breach ? attempt.ran || !attempt.has_cases : attempt.earned))
      return false;
    const std::string stated = fmt::format("{} {}", function != nullptr ? function->name : "the solution", rule.text());
    if (ruling.standing == Standing::unsure) {
      tell(kUnchecked, fmt::format("{}, and that is in doubt, because {}.", stated, ruling.reason), false);
      return true;
    }
    const std::string sentence = fmt::format("{}, but {}.", stated, ruling.reason);
    tell(kBreach, sentence, !rule.only_flags);
    if (!rule.only_flags) charges_.push_back({function, sentence, ruling.line});
    return true;
  }

  void tell(std::string_view heading, std::string_view sentence, bool takes_marks) {
    result_.notes.push_back(fmt::format("{}{}{}", heading, sentence, takes_marks ? "" : " No marks were taken."));
    result_.add_flag(flag::kRuleBroken);
  }

  void take_marks() {
    for_each_case(key_, [&](const Case& one, std::size_t q, std::size_t g, std::size_t index) {
      CaseDetail detail{.index = index, .verdict = Verdict::rule_broken};
      for (const Charge& charge : charges_) {
        if (charge.function != nullptr && !calls_function(one, *charge.function)) continue;
        detail.detail += (detail.detail.empty() ? "" : "\n") + charge.sentence;
        if (detail.line == 0) detail.line = charge.line;
        if (charge.function != nullptr && one.request().steps != nullptr) detail.blamed = charge.function->name;
      }
      QuestionResult& question = result_.questions[q];
      GroupResult& group = question.groups[g];
      if (detail.detail.empty() || !earns_marks(group, index)) return;
      std::erase(group.recovered, index);
      std::erase(group.relapsed, index);
      group.verdicts[index] = Verdict::rule_broken;
      question.fingerprint = Digest().add(question.fingerprint).add(verdict_id(Verdict::rule_broken)).hex();
      std::erase_if(group.failures, [&](const CaseDetail& old) { return old.index == index; });
      if (group.smallest && group.smallest->index == index) group.smallest.reset();
      if (std::ranges::count(group.failures, detail.detail, &CaseDetail::detail) > 0) return;
      detail.call = abbreviate(one.text(), kLongestStoredValue);
      const auto later = std::ranges::upper_bound(group.failures, index, {}, &CaseDetail::index);
      group.failures.insert(later, std::move(detail));
    });
  }

  void drop_empty_recoveries(std::size_t q) {
    QuestionResult& question = result_.questions[q];
    std::set<std::string> recovering;
    for (std::size_t g = 0; g < question.groups.size(); ++g) {
      for (const std::size_t index : question.groups[g].recovered)
        recovering.insert(key_.questions[q].groups[g].cases[index]->subject());
    }
    std::erase_if(question.recoveries, [&](const Recovery& one) { return !recovering.contains(one.function); });
  }

  const AnswerKey& key_;
  const Interface& exam_ = key_.exam->interface;
  const CodeFacts no_facts_{.failure = "the code could not be read"};
  const CodeFacts& facts_;
  const RuleJudge judge_{exam_, facts_};
  const ArgumentWatch& watch_;
  StudentResult& result_;
  std::map<std::string, Attempt> attempts_;
  Attempt whole_;
  std::vector<Charge> charges_;
};

}  // namespace

void ArgumentWatch::note(const Case& one, const Outcome& outcome) {
  if (outcome.changed_argument <= 0) return;
  const Request request = one.request();
  const auto calls = request.calls();
  const auto step = std::clamp<std::size_t>(static_cast<std::size_t>(outcome.changing_step), 1, calls.size());
  changed_.emplace(calls[step - 1].function->name, outcome.changed_argument);
}

int ArgumentWatch::changed_by(const Function& function) const {
  const auto found = changed_.find(function.name);
  return found == changed_.end() ? 0 : found->second;
}

bool tells_of_breach(std::string_view note) { return note.starts_with(kBreach); }

bool tells_of_unchecked_rule(std::string_view note) { return note.starts_with(kUnchecked); }

void apply_method_rules(const AnswerKey& key, const Build& build, const ArgumentWatch& watch, StudentResult& result) {
  if (key.exam->interface.has_rules()) MethodMarker(key, build, watch, result).apply();
}

}  // namespace tickmark
