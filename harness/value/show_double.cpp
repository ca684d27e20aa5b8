// Haskell prints the fewest digits that lie strictly between a double's neighbours' midpoints. std::to_chars also
// accepts the midpoints themselves, and so gives 1e23 where Haskell gives 9.999999999999999e22.
#include <gmpxx.h>

#include <charconv>
#include <cmath>
#include <limits>

#include "value/show.hpp"

namespace tickmark {
namespace {

/// The number is 0.DIGITS times ten to the `exponent`.
struct Digits {
  std::string digits;
  int exponent = 0;
};

// Steele and White's free-format method, on the exact value rest/scale with margins above and below.
Digits shortest_digits(double positive) {
  constexpr int kLowestExponent = -1074;
  int binary_exponent = 0;
  std::frexp(positive, &binary_exponent);
  binary_exponent = std::max(binary_exponent - 53, kLowestExponent);
  const mpz_class mantissa(std::ldexp(positive, -binary_exponent));
  const bool at_power_of_two = mantissa == mpz_class(1) << 52 && binary_exponent > kLowestExponent;
  const mpz_class unit = mpz_class(1) << static_cast<unsigned>(std::max(binary_exponent, 0));
  mpz_class rest = mantissa * unit * 4;
  mpz_class scale = mpz_class(4) << static_cast<unsigned>(std::max(-binary_exponent, 0));
  mpz_class above = unit * 2;
  mpz_class below = unit * (at_power_of_two ? 1 : 2);
  const auto shift_up = [&] {
    rest *= 10;
    above *= 10;
    below *= 10;
  };

  Digits result;
  for (; rest + above > scale; ++result.exponent) scale *= 10;
  for (; (rest + above) * 10 <= scale; --result.exponent) shift_up();
  for (bool finished = false; !finished;) {
    shift_up();
    const long digit = mpz_class(rest / scale).get_si();
    rest %= scale;
    const bool may_round_down = rest < below;
    const bool may_round_up = rest + above > scale;
    const bool round_up = may_round_up && (!may_round_down || rest * 2 >= scale);
    result.digits += static_cast<char>('0' + digit + (round_up ? 1 : 0));
    finished = may_round_down || may_round_up;
  }
  return result;
}

}  // namespace

std::string show_double(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::signbit(number)) return '-' + show_double(-number);
  if (std::isinf(number)) return "Infinity";
  if (number == 0) return "0.0";
  auto [digits, exponent] = shortest_digits(number);
  if (exponent == 0) return "0." + digits;
  const bool scientific = exponent < 0 || exponent > 7;
  const std::size_t point = scientific ? 1 : static_cast<std::size_t>(exponent);
  if (digits.size() <= point) digits.resize(point + 1, '0');
  digits.insert(point, 1, '.');
  return scientific ? digits + 'e' + std::to_string(exponent - 1) : digits;
}

std::string show_float(double number) {
  if (std::abs(number) <= std::numeric_limits<float>::max() && static_cast<float>(number) == number) {
    char digits[32];
    std::from_chars(digits, std::to_chars(digits, std::end(digits), static_cast<float>(number)).ptr, number);
  }
  return show_double(number);
}

}  // namespace tickmark
