#include "key/answer_key.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/escape.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "generate/draw.hpp"
#include "key/oracle.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestShown = 300;
constexpr std::size_t kLongestInOutline = 2000;

bool calls_examiners_function(const Interface& exam, const Call& call) {
  return exam.functions[call.function].role == Function::Role::examiner ||
         std::ranges::any_of(call.arguments.inner_calls,
                             [&](const Call& inner) { return calls_examiners_function(exam, inner); });
}

class KeyMaker {
 public:
  KeyMaker(const ExamContext& context, std::string seed)
      : context_(context),
        exam_(context.exam),
        faults_(context.faults),
        oracle_(context, true),
        seed_(std::move(seed)) {}

  AnswerKey make() {
    AnswerKey key{seed_};
    for (const Question& question : exam_.questions) {
      KeyQuestion& made = key.questions.emplace_back(KeyQuestion{&question});
      for (const Group& group : question.groups) {
        KeyGroup& into = made.groups.emplace_back(KeyGroup{&group});
        add_listed(into);
        for (std::size_t i = 0; i < group.generations.size(); ++i) {
          add_generated(group.generations[i], fmt::format("{}\n{}\n{}\n{}", seed_, question.id, group.name, i), into);
        }
      }
    }
    if (faults_.count() == 0) check_whole(key);
    faults_.throw_if_any();
    return key;
  }

 private:
  KeyCase case_for(const Call& call, const std::string& text, std::string arguments) {
    KeyCase made{&exam_.interface.functions[call.function], std::move(arguments)};
    made.call = shown_call(exam_.interface, call, text, made.arguments);
    return made;
  }

  /// Reports a failure that no case may expect, or that this one does not.
  bool usable(const Oracle::Answer& answer, bool may_fail, const Location& place, const std::string& text,
              const char* fix) {
    const Outcome& outcome = answer.outcome;
    const bool raised = answer.arguments && outcome.verdict == Verdict::exception;
    if (outcome.has_value() || (raised && may_fail)) return true;
    // One missing function, or one loop, is one fault.
    const bool whole_function =
        outcome.verdict == Verdict::not_implemented || outcome.verdict == Verdict::wrong_signature;
    const std::string function = text.substr(0, text.find(' '));
    if (outcome.verdict == Verdict::not_run || (whole_function && !reported_.insert(function).second)) return false;
    faults_.error(place,
                  fmt::format("the reference fails on {}: {}", abbreviate(text, kLongestShown), failure_text(outcome)),
                  raised ? fix : "correct the reference, or change the input or the limits");
    return false;
  }

  void add_listed(KeyGroup& into) {
    const std::vector<ListedCase>& cases = into.spec->cases;
    if (!exam_.reference) {
      for (const ListedCase& listed : cases) {
        into.cases.push_back(case_for(listed.call, listed.text, listed.call.arguments.bytes));
        if (listed.expects == ListedCase::Expects::value) into.cases.back().expected = listed.value.bytes;
      }
      return;
    }
    std::vector<const Call*> calls;
    std::vector<const Expression*> values;
    for (const ListedCase& listed : cases) {
      calls.push_back(&listed.call);
      values.push_back(&listed.value);
    }
    std::vector<Oracle::Answer> answers = oracle_.answer(calls);
    const std::vector<Outcome> stated = oracle_.evaluate(values);
    for (std::size_t i = 0; i < cases.size(); ++i) {
      const ListedCase& listed = cases[i];
      const bool must_fail = listed.expects == ListedCase::Expects::error;
      if (!usable(answers[i], must_fail, listed.place, listed.text,
                  "write \"== error\" if that is meant, or correct the reference") ||
          !usable({std::nullopt, stated[i]}, false, listed.place, "the expected value", "")) {
        continue;
      }
      KeyCase made = case_for(listed.call, listed.text, std::move(*answers[i].arguments));
      if (answers[i].outcome.has_value()) made.expected = std::move(answers[i].outcome.value);
      check_agreement(listed, stated[i].value, made, *into.spec);
      into.cases.push_back(std::move(made));
    }
  }

  bool judged_right(const KeyCase& made, const std::string& value, const Group& group, const Location& place,
                    std::string_view whose) {
    const Function& judge = exam_.interface.functions[*group.accept];
    if (oracle_.accepts(judge, made.arguments, value)) return true;
    faults_.error(place, fmt::format("{} rejects {} for {}", judge.name, whose, abbreviate(made.call, kLongestShown)),
                  "correct one of them");
    return false;
  }

  void check_agreement(const ListedCase& listed, const std::string& stated, KeyCase& made, const Group& group) {
    if (!made.expected) return;
    const Type& type = *made.function->signature.result;
    const bool states_value = listed.expects == ListedCase::Expects::value;
    if (group.accept && listed.expects != ListedCase::Expects::error) {
      judged_right(made, *made.expected, group, listed.place, "the reference's own answer");
      if (states_value && judged_right(made, stated, group, listed.place, "the stated value")) made.expected = stated;
    } else if (listed.expects == ListedCase::Expects::error ||
               (states_value && !matches(type, stated, *made.expected, group.comparison))) {
      faults_.error(
          listed.place,
          fmt::format("the spec says that {} is {}, but the reference gives {}", abbreviate(listed.text, kLongestShown),
                      states_value ? abbreviate(show(type, stated), kLongestShown) : "an error",
                      abbreviate(show(type, *made.expected), kLongestShown)),
          "correct the case or the reference");
    } else if (states_value && group.comparison.unordered) {
      made.expected = stated;
    }
  }

  void add_generated(const Generation& generation, const std::string& seed, KeyGroup& into) {
    std::vector<GeneratedInput> inputs;
    std::vector<Call> calls;
    try {
      inputs = generate_inputs(exam_.grammar, generation, seed);
      for (const GeneratedInput& input : inputs) calls.push_back(read_call(input.text, context_.callables));
    } catch (const GenerationError& error) {
      return faults_.error(generation.place, error.cause, error.fix);
    } catch (const SyntaxError& error) {
      return faults_.error(generation.place,
                           fmt::format("this yields the faulty call {}: {}",
                                       abbreviate(inputs[calls.size()].text, kLongestShown), error.cause),
                           error.fix);
    }
    std::vector<const Call*> pointers;
    pointers.reserve(calls.size());
    for (const Call& call : calls) pointers.push_back(&call);
    std::vector<Oracle::Answer> answers = oracle_.answer(pointers);
    // Inputs run from small to large, so the first fault is the one worth showing.
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (!usable(answers[i], generation.allows_errors, generation.place, inputs[i].text,
                  "narrow the generator, or add \"allow_errors: true\" if such a call should fail")) {
        return;
      }
      KeyCase made = case_for(calls[i], inputs[i].text, std::move(*answers[i].arguments));
      if (answers[i].outcome.has_value()) made.expected = std::move(answers[i].outcome.value);
      if (made.expected && into.spec->accept &&
          !judged_right(made, *made.expected, *into.spec, generation.place, "the reference's own answer"))
        return;
      made.derivation = std::move(inputs[i].derivation);
      made.allows_errors = generation.allows_errors;
      into.cases.push_back(std::move(made));
    }
  }

  void check_whole(const AnswerKey& key) {
    std::size_t count = 0;
    std::set<const Function*> with_ordinary_case;
    std::map<const Function*, const Group*> with_error_case;
    for (const KeyQuestion& question : key.questions) {
      for (const KeyGroup& group : question.groups) {
        count += group.cases.size();
        for (const KeyCase& made : group.cases) {
          if (made.expected) with_ordinary_case.insert(made.function);
          if (!made.expected) with_error_case.emplace(made.function, group.spec);
        }
      }
    }
    if (count > kMostCases)
      faults_.error({exam_.path, 1, 1},
                    fmt::format("the exam has {} cases, and may have at most {}", count, kMostCases),
                    "lower the counts");
    for (const auto& [function, group] : with_error_case) {
      if (with_ordinary_case.contains(function) || !exam_.reference) continue;
      faults_.error(group->place,
                    fmt::format("every case of {} expects an error, so nobody could earn these marks", function->name),
                    "add a case in which it returns a value");
    }
  }

  const ExamContext& context_;
  const Exam& exam_;
  Diagnostics faults_;
  Oracle oracle_;
  std::string seed_;
  std::set<std::string> reported_;
};

}  // namespace

std::string shown_call(const Interface& exam, const Call& call, const std::string& text, std::string_view arguments) {
  if (!call.arguments.inner_calls.empty() && !calls_examiners_function(exam, call)) return printable_line(text);
  const Function& function = exam.functions[call.function];
  return show_call(function.name, function.signature, arguments);
}

AnswerKey make_key(const ExamContext& context, const std::string& seed) {
  return KeyMaker(context, seed.empty() ? context.exam.seed : seed).make();
}

std::string outline_call(const KeyCase& key_case) {
  const std::string& call = key_case.call;
  if (call.size() <= kLongestInOutline) return call;
  // The hash keeps apart two long calls that begin alike, so that either can be voided.
  return fmt::format("{} #{}...", utf8_prefix(call, kLongestInOutline), sha256(call).substr(0, 8));
}

ExamOutline outline_of(const Exam& exam, const AnswerKey& key) {
  ExamOutline outline{exam.interface.title, 0, exam.decimals, exam.penalties};
  for (const auto& [question, groups] : key.questions) {
    outline.marks += question->marks;
    QuestionOutline& into =
        outline.questions.emplace_back(QuestionOutline{question->id, question->title, question->marks});
    for (const auto& [group, cases] : groups) {
      into.groups.push_back({group->name, group->hint, group->marks, group->scoring, group->hidden, group->withheld,
                             group->drawn || !group->generations.empty()});
      for (const KeyCase& key_case : cases) into.groups.back().calls.push_back(outline_call(key_case));
    }
  }
  return outline;
}

}  // namespace tickmark
