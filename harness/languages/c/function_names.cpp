#include "languages/c/function_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/own_names.hpp"

namespace tickmark::c {
namespace {

/// A member's name comes after its type's, unless it is an alias that has the type's name in it already. Any alias may
/// also stand alone.
std::vector<std::string> names_of_member(const Interface& exam, const Type& owner, const std::string& member,
                                         bool is_alias) {
  const std::string type = exam.plain_name(owner.name);
  if (!is_alias) return {type + '_' + member};
  if (contains(bare(member), bare(type))) return {identifier(member), type + '_' + member};
  return {type + '_' + member, identifier(member)};
}

/// The spec's alias for `key`, and then the type's name with each of the verbs.
std::vector<std::string> names_by_habit(const Interface& exam, const Type& owner, const std::string& key,
                                        std::string_view after, std::string_view before, const std::string& mark) {
  const std::string type = exam.plain_name(owner.name);
  std::vector<std::string> names;
  if (exam.aliases.contains(key) && exam.find_function(key) == nullptr) names = {identifier(exam.aliases.at(key))};
  for (const std::string_view verb : split(after, ' ')) names.push_back(fmt::format("{}_{}{}", type, verb, mark));
  for (const std::string_view verb : split(before, ' ')) names.push_back(fmt::format("{}_{}{}", verb, type, mark));
  return names;
}

bool is_another_functions(const Interface& exam, const std::string& name) {
  return std::ranges::any_of(exam.functions, [&](const Function& other) {
    return (other.form != Function::Form::constructor ||
            (other.name.ends_with('\'') && exam.aliases.contains(other.name))) &&
           std::ranges::count(function_names(exam, other), bare(name), bare) > 0;
  });
}

std::string name_in(const CSource& code, const std::vector<std::string>& names, const std::string& suffix,
                    bool is_loose) {
  // A local variable may well be called new_stack.
  for (const std::string& name : names) {
    if (names.size() == 1 ? code.mentions(name + suffix) : code.mentions_outside_bodies(name + suffix))
      return name + suffix;
  }
  for (const std::string& name : is_loose ? names : std::vector<std::string>()) {
    for (std::string& function : code.functions()) {
      // A last underscore stands for a prime.
      if (bare(function) == bare(name + suffix) && function.ends_with('_') == (name + suffix).ends_with('_'))
        return std::move(function);
    }
  }
  return "";
}

}  // namespace

std::vector<std::string> function_names(const Interface& exam, const Function& function) {
  if (function.form == Function::Form::plain) return {identifier(exam.plain_name(function.name))};
  const Type& owner = *function.owner;
  const bool is_alias = exam.aliases.contains(function.name) && function.name != owner.name;
  if (function.form != Function::Form::constructor || is_alias)
    return names_of_member(exam, owner, exam.member_name(function), is_alias);
  const std::string primes(function.name.size() - owner.name.size(), '_');
  std::vector<std::string> names = names_by_habit(exam, owner, primes.empty() ? owner.name + ".new" : "",
                                                  "new create make init", "new create make init", primes);
  std::erase_if(names, [&](const std::string& name) { return is_another_functions(exam, name); });
  if (names.empty()) names = {exam.plain_name(owner.name) + "_constructor" + primes};
  return names;
}

std::vector<std::string> destructor_names(const Interface& exam, const Type& owner) {
  // Stack_delete is as likely to remove an item.
  std::vector<std::string> names =
      names_by_habit(exam, owner, owner.name + ".free", "free destroy", "free destroy delete", "");
  const bool is_examined =
      std::ranges::any_of(names, [&](const std::string& name) { return is_another_functions(exam, name); });
  return is_examined ? std::vector<std::string>() : names;
}

std::string own_name(const CSource& code, const Instance& instance) {
  const Function& function = *instance.function;
  const bool is_destructor = function.name.empty();
  const bool is_loose = is_destructor || function.form == Function::Form::constructor;
  if (!instance.suffix.empty()) {
    if (!instance.names.empty() && code.mentions(instance.full_name)) return instance.full_name;
    std::string name = name_in(code, instance.names, instance.suffix, is_loose);
    // Nothing says which of several types one destructor is for.
    if (!name.empty() || (is_destructor && function.examined_at.size() > 1)) return name;
  }
  return name_in(code, instance.names, "", is_loose);
}

}  // namespace tickmark::c
