// The constructors and methods of abstract types.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

/// The spec's positions do not count the object.
void take_object_first(Function& method) {
  method.signature.parameters.insert(method.signature.parameters.begin(), method.owner);
  method.signature.written = nullptr;
  if (!method.parameter_names.empty()) method.parameter_names.insert(method.parameter_names.begin(), "self");
  Passing& passing = method.passing;
  if (passing.in_place) ++*passing.in_place;
  if (passing.out_parameter) ++*passing.out_parameter;
  std::set<std::size_t> tuples;
  for (const std::size_t position : passing.tuples) tuples.insert(position + 1);
  passing.tuples = std::move(tuples);
}

}  // namespace

const Type* owner_named_in(const std::string& name, const Interface& interface) {
  const std::size_t end = contains(name, ".") ? name.find('.') : name.find_last_not_of('\'') + 1;
  return interface.type_table->abstract_type(std::string_view(name).substr(0, end));
}

bool check_member_name(const Field& key, const std::string& name, const Interface& interface) {
  const std::string owner = name.substr(0, name.find('.'));
  const std::string member = name.substr(owner.size() + 1);
  if (owner_named_in(name, interface) == nullptr) {
    key.error(fmt::format("\"{}\" is not an abstract type, so it can have no methods", owner),
              fmt::format(R"(write "abstract {}" under "types")", owner));
    return false;
  }
  const auto is_allowed = [](char c) { return is_word_character(c) || c == '\''; };
  if (is_word_character(member[0]) && !is_digit(member[0]) && std::ranges::all_of(member, is_allowed)) return true;
  key.error(fmt::format("\"{}\" cannot name a method", member), "use a letter or _, and then letters, digits, _ and '");
  return false;
}

bool read_membership(const Field& type, const Field& is_static, const Interface& interface, Function& function) {
  function.owner = owner_named_in(function.name, interface);
  const bool is_member = function.owner != nullptr && contains(function.name, ".");
  const bool lacks_object = is_static.boolean().value_or(false);
  if (lacks_object && !is_member) is_static.error("only a method can be static", "remove this");
  if (is_member) {
    function.form = lacks_object ? Function::Form::static_method : Function::Form::method;
    if (function.form == Function::Form::method) take_object_first(function);
  } else if (function.owner != nullptr) {
    function.form = Function::Form::constructor;
    if (resolve(*function.signature.result).declaration == function.owner) return true;
    type.error(
        fmt::format("a constructor gives a {}, not {}", function.owner->name, type_text(*function.signature.result)),
        "end its type with " + type_text(*function.owner));
    return false;
  }
  return true;
}

}  // namespace tickmark
