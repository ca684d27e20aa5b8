#include "base/fraction.hpp"

#include <algorithm>
#include <cstring>

#include "base/text.hpp"

namespace tickmark {
namespace {

bool is_natural(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

Fraction power_of_ten(int exponent) {
  Fraction power = 1;
  for (int i = 0; i < exponent; ++i) power *= 10;
  return power;
}

}  // namespace

Fraction::Fraction(std::int64_t whole) {
  mpq_init(value_);
  mpq_set_si(value_, whole, 1);
}

Fraction::Fraction(const Fraction& other) {
  mpq_init(value_);
  mpq_set(value_, other.value_);
}

Fraction::Fraction(Fraction&& other) noexcept : Fraction() { mpq_swap(value_, other.value_); }

Fraction& Fraction::operator=(Fraction other) noexcept {
  mpq_swap(value_, other.value_);
  return *this;
}

Fraction::~Fraction() { mpq_clear(value_); }

std::optional<Fraction> Fraction::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  std::string numerator(text);
  std::string denominator = "1";
  if (const auto slash = text.find('/'); slash != std::string_view::npos) {
    numerator = trim(text.substr(0, slash));
    denominator = trim(text.substr(slash + 1));
  } else if (const auto point = text.find('.'); point != std::string_view::npos) {
    numerator.erase(point, 1);
    denominator.append(text.size() - point - 1, '0');
  }
  if (!is_natural(numerator) || !is_natural(denominator)) return std::nullopt;
  if (denominator.find_first_not_of('0') == std::string::npos) return std::nullopt;
  Fraction result;
  mpq_set_str(result.value_, (numerator + '/' + denominator).c_str(), 10);
  mpq_canonicalize(result.value_);
  if (negative) mpq_neg(result.value_, result.value_);
  return result;
}

Fraction& Fraction::operator+=(const Fraction& other) {
  mpq_add(value_, value_, other.value_);
  return *this;
}

Fraction& Fraction::operator-=(const Fraction& other) {
  mpq_sub(value_, value_, other.value_);
  return *this;
}

Fraction& Fraction::operator*=(const Fraction& other) {
  mpq_mul(value_, value_, other.value_);
  return *this;
}

Fraction& Fraction::operator/=(const Fraction& other) {
  if (other == 0) return *this = 0;
  mpq_div(value_, value_, other.value_);
  return *this;
}

std::string Fraction::exact() const {
  std::string text(mpz_sizeinbase(mpq_numref(value_), 10) + mpz_sizeinbase(mpq_denref(value_), 10) + 3, '\0');
  mpq_get_str(text.data(), 10, value_);
  text.resize(std::strlen(text.c_str()));
  return text;
}

std::string Fraction::decimal(int places) const {
  const bool negative = *this < 0;
  Fraction scaled = *this * (negative ? -1 : 1) * power_of_ten(places) + Fraction(1) / 2;
  mpz_fdiv_q(mpq_numref(scaled.value_), mpq_numref(scaled.value_), mpq_denref(scaled.value_));
  mpz_set_ui(mpq_denref(scaled.value_), 1);
  std::string digits = scaled.exact();
  const auto after_point = static_cast<std::size_t>(places);
  if (digits.size() <= after_point) digits.insert(0, after_point + 1 - digits.size(), '0');
  digits.insert(digits.size() - after_point, 1, '.');
  digits.erase(digits.find_last_not_of('0') + 1);
  if (digits.back() == '.') digits.pop_back();
  return negative && digits != "0" ? '-' + digits : digits;
}

std::string mark_text(const Fraction& mark, const Fraction& full, int places) {
  std::string text = mark.decimal(places);
  if (mark >= full || text != full.decimal(places)) return text;
  return std::max(*Fraction::parse(text) - Fraction(1) / power_of_ten(places), Fraction()).decimal(places);
}

}  // namespace tickmark
