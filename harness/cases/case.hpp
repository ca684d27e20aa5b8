#pragma once

#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "base/diagnostics.hpp"
#include "base/hash.hpp"
#include "generate/shrink.hpp"
#include "results/result.hpp"
#include "solution/oracle.hpp"

namespace tickmark {

/// Of what a CaseDetail stores.
inline constexpr std::size_t kLongestStoredValue = 4000;
inline constexpr std::size_t kLongestStoredOutput = 2000;

class Case;
using Cases = std::vector<std::shared_ptr<const Case>>;

struct CaseOrigin {
  enum class Way { listed, drawn, enumerated };
  Way way = Way::listed;
  /// Of a listed case.
  Location place;
};

/// What may cost a right answer its marks under format 1's defaults, or earn them for a wrong one.
struct Pitfalls {
  bool non_ascii_text = false;
  bool expects_zero = false;
  /// Its group's pattern matches nothing in the output that it expects.
  bool unmatched_pattern = false;
};

/// One thing that a solution must get right, with what is expected of it. It never changes, and points into its exam.
class Case {
 public:
  using Attempt = std::function<Trial(const std::shared_ptr<const Case>&)>;

  virtual ~Case() = default;

  /// One line, by which a stored void names it. Unlike `text`, it must be the same in every release.
  [[nodiscard]] virtual std::string id() const = 0;
  /// As it is shown to people, on one line.
  [[nodiscard]] virtual const std::string& text() const = 0;
  /// The name of what it examines, such as a function.
  [[nodiscard]] virtual const std::string& subject() const = 0;
  /// The subjects that must give a value for it to pass. For one call, that is its own, unless it must fail.
  [[nodiscard]] virtual std::set<std::string> proves() const;
  /// The subjects that gave right values before it failed in this way.
  [[nodiscard]] virtual std::set<std::string> proven_before(const Outcome& /*failure*/) const { return {}; }
  /// The subject that was being called when it ended in this way.
  [[nodiscard]] virtual std::string blamed(const Outcome& /*outcome*/) const { return subject(); }
  [[nodiscard]] virtual const CaseOrigin& origin() const = 0;
  /// Adds its input and what it expects.
  virtual void add_to(Digest& digest) const = 0;

  /// What to run. It points into the case.
  [[nodiscard]] virtual Request request() const = 0;
  /// Whether the right outcome is an error.
  [[nodiscard]] virtual bool must_fail() const = 0;
  /// An outcome that passes.
  [[nodiscard]] virtual Outcome right_outcome() const = 0;

  /// With no `reference`, as in a kit, an answer that only the reference could judge is `unjudged`. A pass for a case
  /// that must fail is provisional: see settle_expected_errors.
  [[nodiscard]] virtual Verdict judge(const Outcome& outcome, Oracle* reference) const = 0;
  /// The same bytes for two values that differ only in ways that do not count. Kits store hashes of these.
  [[nodiscard]] virtual std::string canonical(std::string_view value) const = 0;

  /// What was asked, expected and returned, cut to a size that is fit to store. With `reference`, a judge gives its
  /// reason too.
  [[nodiscard]] virtual CaseDetail explain(const Outcome& outcome, Verdict verdict, Oracle* reference) const = 0;
  /// Offers `attempt` smaller cases that the same generator could have made. A listed case has none.
  /// It offers null for a smaller input that the reference rejects.
  virtual void shrink(Oracle& reference, const Attempt& attempt) const = 0;

  /// The whole case as a spec with no reference would state it.
  [[nodiscard]] virtual std::string literal() const = 0;
  /// The texts that would give its input away.
  [[nodiscard]] virtual std::vector<std::string> input_texts() const = 0;
  /// Whether the reference, if it had a part in making the input, makes the same one again.
  [[nodiscard]] virtual bool input_repeats(Oracle& reference) const = 0;
  [[nodiscard]] virtual Pitfalls pitfalls() const = 0;
};

std::vector<Request> requests_of(const Cases& cases);

/// For Case::input_texts: adds each string literal in `notation`, as it is shown but without its quotes.
void add_strings_in(std::string_view notation, bool unicode, std::vector<std::string>& texts);

/// As much of `text` as a message about a spec quotes.
std::string brief_text(std::string_view text);

/// `text`, or its start and a hash if it is very long, so that two long texts that begin alike stay apart.
std::string short_form(const std::string& text);

}  // namespace tickmark
