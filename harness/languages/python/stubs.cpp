#include "languages/python/stubs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "languages/names.hpp"
#include "languages/python/hints.hpp"
#include "languages/python/spelling.hpp"

namespace tickmark::python {
namespace {

std::string docstring(const std::string& description) {
  const std::string lines = comment_lines(replace_all(replace_all(description, "\\", "\\\\"), "\"", "\\\""), "   ");
  if (lines.empty()) return "";
  std::string text = "    \"\"\"" + replace_all(trim(lines), "\n   \n", "\n\n");
  return text + (contains(text, "\n") ? "\n    " : "") + "\"\"\"\n";
}

std::string stub(const std::string& heading, const std::string& description) {
  return fmt::format("{}:\n{}    raise NotImplementedError\n", heading, docstring(description));
}

bool is_for_students(const Function& function) {
  return function.role == Function::Role::examined && !function.in_driver;
}

/// Python has one definition for all that share a name, so the parameters that some lack are optional.
std::string overloaded_stub(const Interface& exam, const std::vector<const Function*>& overloads) {
  std::vector<std::vector<std::string>> lists;
  std::set<std::string> results;
  std::string description = "It is called in these ways:";
  for (const Function* each : overloads) {
    lists.push_back(hinted_parameters(exam, *each));
    results.insert(result_hint(exam, *each));
    description += fmt::format("\n({}) {}", join(lists.back(), ", "), each->description);
  }
  std::ranges::stable_sort(lists, {}, [](const auto& list) { return list.size(); });
  std::vector<std::string> parameters = lists.back();
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const bool differs =
        std::ranges::any_of(lists, [&](const auto& list) { return i < list.size() && list[i] != lists.back()[i]; });
    const bool is_optional = i >= lists.front().size();
    if (differs || is_optional) parameters[i].erase(parameters[i].find(':'));
    if (is_optional) parameters[i] += "=None";
  }
  if (overloads[0]->form != Function::Form::static_method) parameters.insert(parameters.begin(), "self");
  return stub(fmt::format("def {}({}){}", member_identifier(exam, *overloads[0]), join(parameters, ", "),
                          results.size() == 1 ? " -> " + *results.begin() : ""),
              description);
}

/// `overloads` have one name in Python.
std::string member_stub(const Interface& exam, const std::vector<const Function*>& overloads) {
  const auto plain = [&](const Function* member) { return stub(prototype(exam, *member), member->description); };
  if (overloads.size() == 2 && (is_setter(exam, *overloads[0]) || is_setter(exam, *overloads[1]))) {
    const std::size_t setter = is_setter(exam, *overloads[0]) ? 0 : 1;
    return fmt::format("@property\n{}\n@{}.setter\n{}", plain(overloads[1 - setter]),
                       member_identifier(exam, *overloads[0]), plain(overloads[setter]));
  }
  return (overloads[0]->form == Function::Form::static_method ? "@staticmethod\n" : "") +
         (overloads.size() == 1 ? plain(overloads[0]) : overloaded_stub(exam, overloads));
}

std::string class_stub(const Interface& exam, const Type& type) {
  std::vector<std::vector<const Function*>> members;
  bool is_given = false;
  bool is_used = false;
  for (const Function& function : exam.functions) {
    is_given = is_given || (function.role == Function::Role::given && function.owner == &type);
    if (!is_for_students(function)) continue;
    is_used = is_used || std::ranges::count(reachable_types(function.signature.types()), &type, &Type::declaration) > 0;
    if (function.owner != &type) continue;
    const auto namesakes = std::ranges::find(members, member_identifier(exam, function), [&](const auto& overloads) {
      return member_identifier(exam, *overloads[0]);
    });
    (namesakes == members.end() ? members.emplace_back() : *namesakes).push_back(&function);
  }
  if (members.empty() && (is_given || !is_used)) return "";
  const std::string name = identifier(exam, type.name);
  const std::string variables = type_hint(exam, type).substr(name.size());
  std::string body =
      members.empty() ? "\"\"\"Represent it as you like. Only your own code looks inside it.\"\"\"\n" : "";
  for (const auto& overloads : members) body += (body.empty() ? "" : "\n") + member_stub(exam, overloads);
  return fmt::format("\n\nclass {}{}:\n{}", name, variables.empty() ? "" : "(typing.Generic" + variables + ')',
                     indent(body, "    "));
}

}  // namespace

std::string stubs(const Interface& exam) {
  std::string text;
  for (const Type* type : exam.types) {
    if (type->kind == Kind::abstract) text += class_stub(exam, *type);
  }
  for (const Function& function : exam.functions) {
    if (is_for_students(function) && function.owner == nullptr)
      text += "\n\n" + stub(prototype(exam, function), function.description);
  }
  return text;
}

}  // namespace tickmark::python
