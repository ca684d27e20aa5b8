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
  Vocabulary vocabulary = interface.vocabulary();
};

/// A call before the reference has had a part in it.
struct WrittenCall {
  std::string text;
  Call call;
  CaseOrigin origin;
  /// How it was generated, if it was.
  std::optional<Derivation> derivation;
  /// If it must fail: the exceptions that will do, or none for any.
  std::vector<std::string> exceptions;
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
  void add_to(Digest& digest) const override;
  [[nodiscard]] Request request() const override;
  [[nodiscard]] bool must_fail() const override { return !expected_; }
  [[nodiscard]] Outcome right_outcome() const override;

  [[nodiscard]] Verdict judge(const Outcome& outcome, Oracle* reference) const override;
  [[nodiscard]] std::string canonical(std::string_view value) const override;

  [[nodiscard]] CaseDetail explain(const Outcome& outcome, Verdict verdict, Oracle* reference) const override;
  void shrink(Oracle& reference, const Attempt& attempt) const override;

  [[nodiscard]] std::string literal() const override;
  [[nodiscard]] std::vector<std::string> input_texts() const override;
  [[nodiscard]] bool input_repeats(Oracle& reference) const override;
  [[nodiscard]] Pitfalls pitfalls() const override;

  /// Whether a solution must hold a character that is not ASCII in a Char, and not only within a String.
  [[nodiscard]] bool has_wide_char() const;

 private:
  [[nodiscard]] const Type& result_type() const { return *written_.call.signature.result; }
  [[nodiscard]] std::string why_wrong(const Outcome& outcome, Oracle* reference) const;
  [[nodiscard]] std::string literal_call() const;
  /// Null if it is no case: the call is faulty, or the reference rejects it.
  [[nodiscard]] std::shared_ptr<const Case> sibling(const std::string& text, Oracle& reference) const;

  std::shared_ptr<const CallSetting> setting_;
  const Function& function_;
  WrittenCall written_;
  std::string arguments_;
  std::optional<std::string> expected_;
  /// Whether `text_` keeps its inner calls and named values. It does unless it calls what is the examiner's alone.
  bool is_as_written_;
  std::string text_;
};

}  // namespace tickmark
