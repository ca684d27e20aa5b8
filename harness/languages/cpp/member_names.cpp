#include "languages/cpp/member_names.hpp"

#include <fmt/format.h>

#include <map>

#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/cpp/spelling.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

/// "add" for "__add__", and "" for any ordinary name.
std::string special_word(const Interface& exam, const Function& function) {
  if (function.form != Function::Form::method) return "";
  const std::string name = exam.member_name(function);
  return name.size() > 4 && name.starts_with("__") && name.ends_with("__") ? name.substr(2, name.size() - 4) : "";
}

std::optional<Operator> binary_operator(const std::string& word) {
  static const std::map<std::string, std::string> symbols{
      {"add", "+"}, {"sub", "-"}, {"mul", "*"}, {"truediv", "/"}, {"floordiv", "/"}, {"mod", "%"},
      {"and", "&"}, {"or", "|"},  {"xor", "^"}, {"lshift", "<<"}, {"rshift", ">>"},  {"eq", "=="},
      {"ne", "!="}, {"lt", "<"},  {"le", "<="}, {"gt", ">"},      {"ge", ">="}};
  if (const auto found = symbols.find(word); found != symbols.end())
    return Operator{Operator::Sort::reading, found->second, "{0} " + found->second + " {1}"};
  const auto found = symbols.find(word.substr(1));
  if (found == symbols.end()) return std::nullopt;
  if (word[0] == 'r') return Operator{Operator::Sort::reflected, found->second, "{1} " + found->second + " {0}"};
  if (word[0] == 'i') return Operator{Operator::Sort::changing, found->second + '=', "{0} " + found->second + "= {1}"};
  return std::nullopt;
}

}  // namespace

std::optional<Operator> operator_for(const Interface& exam, const Function& function) {
  using enum Operator::Sort;
  const std::string word = special_word(exam, function);
  if (word.empty()) return std::nullopt;
  const std::size_t count = function.signature.parameters.size() - 1;
  if (word == "call") return Operator{changing, "()", "{0}({3})"};
  if (count == 0 && word == "neg") return Operator{reading, "-", "-{0}"};
  if (count == 0 && word == "invert") return Operator{reading, "~", "~{0}"};
  if (count == 0 && word == "bool") return Operator{conversion, "bool", "static_cast<bool>({0})"};
  if (count == 0 && word == "str") return Operator{conversion, "std::string", "tickmark_binding::text_of({0})"};
  if (count == 1 && word == "getitem") return Operator{changing, "[]", "{0}[{1}]"};
  if (count == 2 && word == "setitem") return Operator{changing, "[]", "void({0}[{1}] = {2})"};
  return count == 1 ? binary_operator(word) : std::nullopt;
}

std::string member_identifier(const Interface& exam, const Function& function) {
  if (function.form == Function::Form::plain) return identifier(exam, function.name);
  if (function.form == Function::Form::constructor) return identifier(exam, function.owner->name);
  if (operator_for(exam, function)) return "operator";
  const std::string word = special_word(exam, function);
  if (word == "len") return "size";
  return unreserved(word.empty() ? exam.member_name(function) : word, c_family_reserved_words());
}

std::string driver_identifier(const Interface& exam, const Function& function) {
  if (function.form == Function::Form::plain) return identifier(exam, function.name);
  const std::string primes = function.name.substr(function.owner->name.size());
  return fmt::format("{}_{}", function.owner->name,
                     function.form == Function::Form::constructor ? "new" + replace_all(primes, "'", "_")
                                                                  : exam.member_name(function));
}

}  // namespace tickmark::cpp
