#include "cases/call/exceptions.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::pair<std::string_view, std::string_view> kStandardExceptions[] = {
    {"python",
     "ArithmeticError AssertionError AttributeError BaseException BufferError EOFError Exception FileExistsError "
     "FileNotFoundError FloatingPointError IOError ImportError IndexError JSONDecodeError KeyError LookupError "
     "MemoryError NameError NotImplementedError OSError OverflowError PermissionError RecursionError RuntimeError "
     "StatisticsError StopIteration SyntaxError TimeoutError TypeError UnboundLocalError UnicodeDecodeError "
     "UnicodeEncodeError UnicodeError ValueError ZeroDivisionError"},
    {"cpp",
     "bad_alloc bad_any_cast bad_cast bad_function_call bad_optional_access bad_variant_access domain_error exception "
     "invalid_argument length_error logic_error out_of_range overflow_error range_error runtime_error system_error "
     "underflow_error"},
    {"haskell",
     "ArithException ArrayException AssertionFailed DivideByZero ErrorCall IOException NoMethodError Overflow "
     "PatternMatchFail RatioZeroDenominator RecSelError SomeException Underflow"}};

std::string_view unqualified(std::string_view name) { return name.substr(name.find_last_of(":.") + 1); }

}  // namespace

std::vector<std::string> read_exceptions(TokenStream& tokens) {
  std::vector<std::string> names;
  while (names.empty() ? !tokens.at_end() && tokens.peek().text != ";" : tokens.accept("|")) {
    std::string& name = names.emplace_back();
    for (;; name += tokens.take().text) {
      if (tokens.peek().kind != TokenKind::upper_name && tokens.peek().kind != TokenKind::lower_name)
        tokens.fail_expected("the name of an exception", "write one such as ValueError, or nothing after \"error\"");
      name += tokens.take().text;
      if (!has_word(":: .", tokens.peek().text)) break;
    }
  }
  return names;
}

std::string error_text(const std::vector<std::string>& names) {
  return names.empty() ? "error" : "error " + join(names, " | ");
}

bool is_among(const Outcome& exception, const std::vector<std::string>& names) {
  if (exception.exception.empty()) return true;
  const std::vector<std::string_view> words = split(exception.exception, ' ');
  bool binds = false;
  for (const std::string& written : names) {
    const std::string_view name = unqualified(written);
    if (std::ranges::count(words.begin() + 1, words.end(), name, unqualified) > 0) return true;
    binds = binds || std::ranges::none_of(kStandardExceptions, [&](const auto& standard) {
              return standard.first != words[0] && has_word(standard.second, name);
            });
  }
  return !binds;
}

}  // namespace tickmark
