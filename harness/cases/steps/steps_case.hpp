#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "cases/case.hpp"
#include "cases/steps/sequence.hpp"

namespace tickmark {

/// Several calls in one process, each checked in turn.
class StepsCase : public Case {
 public:
  using Shrinker = std::function<void(Oracle&, const Attempt&)>;

  /// `sequence` is planned. Each step expects what it states, or else its result there. `shrinker` may be empty.
  StepsCase(const Interface& interface, Sequence sequence, const Comparison& how, CaseOrigin origin,
            Shrinker shrinker = {});
  /// Its requests point into it.
  StepsCase(const StepsCase&) = delete;
  StepsCase& operator=(const StepsCase&) = delete;

  [[nodiscard]] std::string id() const override { return short_form(text_); }
  [[nodiscard]] const std::string& text() const override { return text_; }
  [[nodiscard]] const std::string& subject() const override { return calls_.back().function->name; }
  [[nodiscard]] std::set<std::string> proves() const override;
  [[nodiscard]] std::set<std::string> proven_before(const Outcome& failure) const override;
  [[nodiscard]] std::string blamed(const Outcome& outcome) const override;
  [[nodiscard]] const CaseOrigin& origin() const override { return origin_; }
  void add_to(Digest& digest) const override;
  [[nodiscard]] Request request() const override { return request_of_all(calls_); }
  [[nodiscard]] bool must_fail() const override { return last_written().must_fail; }
  [[nodiscard]] Outcome right_outcome() const override;

  [[nodiscard]] Verdict judge(const Outcome& outcome, Oracle* reference) const override;
  [[nodiscard]] std::string canonical(std::string_view value) const override;

  [[nodiscard]] CaseDetail explain(const Outcome& outcome, Verdict verdict, Oracle* reference) const override;
  void shrink(Oracle& reference, const Attempt& attempt) const override;

  [[nodiscard]] std::string literal() const override;
  [[nodiscard]] std::vector<std::string> input_texts() const override;
  [[nodiscard]] bool input_repeats(Oracle& reference) const override;
  [[nodiscard]] Pitfalls pitfalls() const override;

  [[nodiscard]] bool has_wide_char() const;

 private:
  [[nodiscard]] const WrittenStep& last_written() const { return sequence_.written[sequence_.steps.back().written]; }
  [[nodiscard]] std::optional<std::string> expected_at(std::size_t step) const;
  /// The first of `results` that is not as expected, or their number.
  [[nodiscard]] std::size_t first_wrong(const std::vector<std::string>& results, bool single_precision) const;
  /// The steps up to this one, with the results of those before it.
  [[nodiscard]] std::string text_up_to(std::size_t step) const;

  const Interface& interface_;
  Sequence sequence_;
  Comparison how_;
  CaseOrigin origin_;
  Shrinker shrinker_;
  std::vector<Request> calls_;
  /// One for each step but one that must fail. In a student's own case, none for the step that failed or any after it.
  std::vector<std::string> expected_;
  /// It is unless it calls what is the examiner's alone.
  bool is_as_written_ = true;
  std::string text_;
};

}  // namespace tickmark
