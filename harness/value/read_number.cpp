#include "value/read_number.hpp"

#include <fmt/format.h>
#include <gmpxx.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/bytes.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::int64_t kLargestExponent = 1000;

/// A decimal literal's exact value, or that of "1 % 3" or "1 / 3".
std::optional<mpq_class> exact_value(const Term& term, const TokenStream& tokens, bool may_divide) {
  const Token& token = *term.token;
  if (may_divide && (token.text == "%" || token.text == "/") && term.parts.size() == 2) {
    const auto above = exact_value(*term.parts[0], tokens, false);
    const auto below = exact_value(*term.parts[1], tokens, false);
    if (!above || !below) return std::nullopt;
    if (*below == 0) tokens.fail(token, "this divides by zero", "use another denominator");
    return mpq_class(*above / *below);
  }
  if (token.kind != TokenKind::number) return std::nullopt;
  const std::size_t mark = std::min(token.text.find_first_of("eE"), token.text.size());
  const std::string_view digits = token.text.substr(0, mark);
  auto exponent = mark == token.text.size() ? 0 : parse_integer(replace_all(token.text.substr(mark + 1), "+", ""));
  if (!exponent || std::abs(*exponent) > kLargestExponent) tokens.fail(token, "this exponent is too large", "lower it");
  if (contains(digits, ".")) *exponent -= static_cast<std::int64_t>(digits.size() - digits.find('.') - 1);
  mpz_class scale;
  mpz_ui_pow_ui(scale.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(*exponent)));
  const mpq_class whole(mpz_class(replace_all(digits, ".", ""), 10) * (term.is_negative ? -1 : 1));
  return *exponent < 0 ? mpq_class(whole / scale) : mpq_class(whole * scale);
}

}  // namespace

std::optional<std::string> read_number(Kind kind, const Term& term, const TokenStream& tokens) {
  const Token& token = *term.token;
  std::string bytes;
  if (kind == Kind::rational) {
    const auto fraction = exact_value(term, tokens, true);
    if (!fraction) return std::nullopt;
    append_counted(bytes, fraction->get_num().get_str());
    append_counted(bytes, fraction->get_den().get_str());
    return bytes;
  }
  if (kind == Kind::real || kind == Kind::single) {
    if (!term.parts.empty() || (token.kind != TokenKind::number && !has_word("Infinity NaN", token.text)))
      return std::nullopt;
    double number = 0;
    if (std::from_chars(token.text.begin(), token.text.end(), number).ec != std::errc() ||
        (kind == Kind::single && std::isfinite(number) && std::abs(number) >= 0x1.ffffffp127)) {
      tokens.fail(token,
                  fmt::format("this number is beyond the range of a {}", kind == Kind::real ? "Double" : "Float"),
                  "write Infinity or 0 if that is meant");
    }
    append_plain(bytes, term.is_negative ? -number : number);
    return bytes;
  }
  if (token.kind != TokenKind::number || !std::ranges::all_of(token.text, is_digit)) return std::nullopt;
  const std::size_t first = token.text.find_first_not_of('0');
  const std::string digits =
      first == std::string_view::npos ? "0" : (term.is_negative ? "-" : "") + std::string(token.text.substr(first));
  if (kind == Kind::integer) {
    append_counted(bytes, digits);
    return bytes;
  }
  const auto number = parse_integer(digits);
  if (!number) tokens.fail(token, "this number does not fit in the 64 bits of an Int", "use a smaller one, or Integer");
  append_plain(bytes, *number);
  return bytes;
}

}  // namespace tickmark
