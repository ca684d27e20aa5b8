#pragma once

#include <memory>
#include <optional>
#include <string>

#include "cases/case.hpp"
#include "generate/derivation.hpp"
#include "value/compare.hpp"

namespace tickmark {

/// How a result is judged.
struct CallRules {
  Comparison comparison;
  /// Whether several answers are right. In a kit that holds with no `judge`, so another answer cannot be judged.
  bool open_ended = false;
  /// The reference's function that then judges a result, in place of `comparison`.
  std::string judge;
};

/// What the calls from one list or generator share.
struct CallSetting {
  const Interface& interface;
  const Grammar& grammar;
  CallRules rules;
  /// Whether a smaller input may be one on which the call must fail.
  bool allows_errors = false;
  std::vector<Callable> callables = interface.callables();
};

/// A call before the reference has had a part in it.
struct WrittenCall {
  std::string text;
  Call call;
  CaseOrigin origin;
  /// How it was generated, if it was.
  std::optional<Derivation> derivation;
};

class CallCase : public Case {
 public:
  /// `arguments` have their inner calls filled in. With no `expected`, the call must fail. Both are encoded.
  CallCase(std::shared_ptr<const CallSetting> setting, WrittenCall written, std::string arguments,
           std::optional<std::string> expected);

  [[nodiscard]] std::string id() const override { return short_form(text_); }
  [[nodiscard]] const std::string& text() const override { return text_; }
  [[nodiscard]] const std::string& subject() const override { return function_.name; }
  [[nodiscard]] const CaseOrigin& origin() const override { return written_.origin; }
  void add_to(Digest& digest) const override { digest.add(text_).add(arguments_).add(expected_.value_or("")); }

  [[nodiscard]] Request request() const override { return {&function_, arguments_}; }
  [[nodiscard]] bool must_fail() const override { return !expected_; }
  [[nodiscard]] Outcome right_outcome() const override;

  [[nodiscard]] Verdict judge(const Outcome& outcome, Oracle* reference) const override;
  [[nodiscard]] std::string canonical(std::string_view value) const override;

  [[nodiscard]] CaseDetail explain(const Outcome& outcome, Verdict verdict) const override;
  void shrink(Oracle& reference, const Attempt& attempt) const override;

  [[nodiscard]] std::string literal() const override;
  [[nodiscard]] std::vector<std::string> input_texts() const override;
  [[nodiscard]] bool input_repeats(Oracle& reference) const override;

 private:
  [[nodiscard]] const Type& result_type() const { return *function_.signature.result; }
  [[nodiscard]] std::string literal_call() const;
  /// Null if it is no case: the call is faulty, or the reference rejects it.
  [[nodiscard]] std::shared_ptr<const Case> sibling(const std::string& text, Oracle& reference) const;

  std::shared_ptr<const CallSetting> setting_;
  const Function& function_;
  WrittenCall written_;
  std::string arguments_;
  std::optional<std::string> expected_;
  /// With its inner calls, unless one of those is the examiner's alone.
  std::string text_;
};

}  // namespace tickmark
