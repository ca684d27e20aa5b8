#pragma once

#include <gmp.h>

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tickmark {

/// An exact rational number. Every mark is one, and is rounded only for display.
class Fraction {
 public:
  Fraction(std::int64_t whole = 0);
  Fraction(const Fraction& other);
  Fraction(Fraction&& other) noexcept;
  Fraction& operator=(Fraction other) noexcept;
  ~Fraction();

  /// Reads "3", "-0.25", ".5" or "2/3".
  static std::optional<Fraction> parse(std::string_view text);

  Fraction& operator+=(const Fraction& other);
  Fraction& operator-=(const Fraction& other);
  Fraction& operator*=(const Fraction& other);
  /// Division by zero gives zero, which is the right share of nothing.
  Fraction& operator/=(const Fraction& other);
  friend Fraction operator+(Fraction a, const Fraction& b) { return a += b; }
  friend Fraction operator-(Fraction a, const Fraction& b) { return a -= b; }
  friend Fraction operator*(Fraction a, const Fraction& b) { return a *= b; }
  friend Fraction operator/(Fraction a, const Fraction& b) { return a /= b; }
  bool operator==(const Fraction& other) const { return mpq_equal(value_, other.value_) != 0; }
  std::strong_ordering operator<=>(const Fraction& other) const { return mpq_cmp(value_, other.value_) <=> 0; }

  /// "2/3" or "4", which parse() reads back.
  [[nodiscard]] std::string exact() const;
  /// Rounded half away from zero, with no trailing zeros: "0.67", "4".
  [[nodiscard]] std::string decimal(int places = 2) const;
  /// For drawing only.
  [[nodiscard]] double approximate() const { return mpq_get_d(value_); }

 private:
  mpq_t value_;
};

/// `mark` as a decimal, except that a mark short of `full` never shows as full.
std::string mark_text(const Fraction& mark, const Fraction& full, int places = 2);

}  // namespace tickmark
