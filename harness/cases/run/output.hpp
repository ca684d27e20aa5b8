// The four ways of comparing what a program printed.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "results/result.hpp"
#include "value/compare.hpp"
#include "yaml/fields.hpp"
#include "yaml/writer.hpp"

namespace re2 {
class RE2;
}

namespace tickmark {

/// Any output may be bytes that are not UTF-8.
class OutputRules {
 public:
  enum class Way { lines, exact, words, pattern };

  /// By lines.
  OutputRules() = default;
  /// Reads a group's "compare" and "tolerance", and reports their faults.
  OutputRules(const Field& group, const Comparison& usual);

  [[nodiscard]] bool accepts(std::string_view expected, std::string_view printed) const;
  /// A text that stands for `printed`, and is the same for two outputs that differ only in ways that do not count.
  /// What lies well past the length of `expected` is left out.
  [[nodiscard]] std::string canonical(std::string_view expected, std::string_view printed) const;
  /// For an output that is not accepted: fills in both lines where they first differ, and the words for that.
  void explain(std::string_view expected, std::string_view printed, CaseDetail& detail) const;
  /// Whether there is a pattern, which finds nothing there.
  [[nodiscard]] bool misses(std::string_view expected) const;

  void write(YamlWriter& yaml) const;
  /// Changes whenever they do.
  [[nodiscard]] std::string text() const;

 private:
  /// The parts of an output that are compared.
  struct Pieces;

  void read_pattern(const Field& field);
  [[nodiscard]] Pieces pieces_of(std::string_view output, std::size_t most) const;
  void add_matches(Pieces& pieces, std::size_t most) const;
  [[nodiscard]] bool are_alike(std::string_view expected, std::string_view printed) const;
  [[nodiscard]] std::optional<std::size_t> first_difference(const Pieces& expected, const Pieces& printed) const;
  [[nodiscard]] std::string difference_words(const Pieces& expected, const Pieces& printed, std::size_t at) const;

  Way way_ = Way::lines;
  Comparison numbers_;
  std::shared_ptr<const re2::RE2> pattern_;
};

/// Any bytes on one line, in quotes, with all white space but the space itself as escapes.
std::string quoted_text(std::string_view text);

}  // namespace tickmark
