#include "languages/c_family/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {

bool has_examiners_code(const Interface& exam, const std::string& language) {
  return exam.settings(language).driver ||
         std::ranges::any_of(exam.values, [&](const NamedValue& value) { return value.sources.contains(language); });
}

bool is_compared(const Interface& exam, const Type& type) {
  if (type.deriving && std::ranges::count(*type.deriving, "Ord") > 0) return true;
  const auto holds_it = [&](const Signature& instance) {
    return std::ranges::count(reachable_types(instance.types()), &type, &Type::declaration) > 0;
  };
  return std::ranges::any_of(exam.functions, [&](const Function& function) {
    return std::ranges::count(function.signature.constraints, "Ord", &Constraint::type_class) > 0 &&
           std::ranges::any_of(function.examined_at, holds_it);
  });
}

bool returns_only_status(const CodeTokens& tokens, std::size_t body) {
  const std::size_t end = tokens.skip(body);
  bool is_returning = false;
  for (std::size_t at = body; at < end;) {
    const std::string_view word = tokens.text(at);
    const bool is_constant = word.size() > 1 && is_upper(word[0]) && std::ranges::none_of(word, is_lower);
    if (is_returning && !is_constant && !tokens.is_among(at, "( ) - 0 1 true false ;")) return false;
    is_returning = word == "return" || (is_returning && word != ";");
    if (word == "[" && tokens.is_among(at - 1, "( , =")) {
      while (at < end && !tokens.is_among(at, "{ } ;")) at = tokens.skip(at);
      at = tokens.skip(at);
    } else {
      ++at;
    }
  }
  return true;
}

std::string field_order_doubt(const std::string& own, const std::string& constructor) {
  return fmt::format(
      "The members of {} are in another order than the fields of {}, which matters if the exam's own code builds one "
      "by position.",
      own, constructor);
}

std::string enumerator_order_doubt(const std::string& own, const Type& type) {
  return fmt::format(
      "The enumerators of {} are in another order than the constructors of {}, which matters where they are compared.",
      own, type.name);
}

std::string returned_number_doubt(const std::string& function, bool is_taken_for_length) {
  return fmt::format("The number that {} returns was {} the new length of its array.", function,
                     is_taken_for_length ? "taken for" : "ignored, and not taken for");
}

}  // namespace tickmark
