#include "base/fraction.hpp"

#include <algorithm>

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

Fraction Fraction::of(mpq_class value) {
  Fraction made;
  made.value_ = std::move(value);
  return made;
}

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
  mpq_class value(numerator + '/' + denominator, 10);
  value.canonicalize();
  return of(negative ? -value : value);
}

std::string Fraction::readable(int places) const { return parse(decimal(places)) == *this ? decimal(places) : exact(); }

std::string Fraction::decimal(int places) const {
  const bool negative = *this < 0;
  std::string digits = mpz_class(abs(value_) * power_of_ten(places).value_ + mpq_class(1, 2)).get_str();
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

std::optional<Fraction> parse_share(std::string_view text) {
  const bool has_sign = text.ends_with('%');
  const auto percent = Fraction::parse(trim(text.substr(0, text.size() - (has_sign ? 1 : 0))));
  // "1" might mean all of it, or a hundredth.
  if (!percent || *percent < 0 || *percent > (has_sign ? 100 : 0)) return std::nullopt;
  return *percent / 100;
}

std::string share_text(const Fraction& share) { return (share * 100).readable() + '%'; }

}  // namespace tickmark
