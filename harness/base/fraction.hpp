#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include <gmpxx.h>

namespace tickmark {

/// An exact rational number. Every mark is one, and is rounded only for display.
class Fraction {
 public:
  Fraction(std::int64_t whole = 0) : value_(whole) {}

  /// Reads "3", "-0.25", ".5" or "2/3".
  static std::optional<Fraction> parse(std::string_view text);

  friend Fraction operator+(const Fraction& a, const Fraction& b) { return of(a.value_ + b.value_); }
  friend Fraction operator-(const Fraction& a, const Fraction& b) { return of(a.value_ - b.value_); }
  friend Fraction operator*(const Fraction& a, const Fraction& b) { return of(a.value_ * b.value_); }
  /// Division by zero gives zero, which is the right share of nothing.
  friend Fraction operator/(const Fraction& a, const Fraction& b) { return b == 0 ? 0 : of(a.value_ / b.value_); }
  Fraction& operator+=(const Fraction& other) { return *this = *this + other; }
  Fraction& operator-=(const Fraction& other) { return *this = *this - other; }
  Fraction& operator*=(const Fraction& other) { return *this = *this * other; }
  bool operator==(const Fraction& other) const { return value_ == other.value_; }
  std::strong_ordering operator<=>(const Fraction& other) const { return cmp(value_, other.value_) <=> 0; }

  /// "2/3" or "4", which parse() reads back.
  [[nodiscard]] std::string exact() const { return value_.get_str(); }
  /// A decimal where one of up to `places` is exact, and otherwise as `exact`.
  [[nodiscard]] std::string readable(int places = 6) const;
  /// Rounded half away from zero, with no trailing zeros: "0.67", "4".
  [[nodiscard]] std::string decimal(int places = 2) const;
  /// For drawing only.
  [[nodiscard]] double approximate() const { return value_.get_d(); }

 private:
  static Fraction of(mpq_class value);

  mpq_class value_;
};

/// `mark` as a decimal, except that a mark short of `full` never shows as full.
std::string mark_text(const Fraction& mark, const Fraction& full, int places = 2);

/// Reads a percentage from "0%" to "100%", or a bare "0", as a part of 1.
std::optional<Fraction> parse_share(std::string_view text);
/// "50%", which parse_share reads back.
std::string share_text(const Fraction& share);

}  // namespace tickmark
