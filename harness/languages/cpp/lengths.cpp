#include "languages/cpp/lengths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "languages/c_family/doubts.hpp"

namespace tickmark::cpp {
namespace {

bool is_whole_number(const OwnPart& parameter) {
  // An unnamed parameter's type is taken for its name.
  const std::string type = parameter.type.empty() ? parameter.name : parameter.type;
  if (parameter.is_pointer || contains(type, "<")) return false;
  return std::ranges::any_of(split(type, ' '), [](std::string_view word) {
    return has_word("int long short unsigned signed size_t ssize_t ptrdiff_t", word) ||
           ((word.starts_with("int") || word.starts_with("uint")) && word.ends_with("_t"));
  });
}

bool is_surely_a_length(const OwnPart& parameter) {
  const std::string name = bare_name(parameter.name);
  return is_whole_number(parameter) && (contains(name, "len") || contains(name, "size") || name == "sz");
}

bool may_be_a_length(const OwnPart& parameter) {
  const std::string name = bare_name(parameter.name);
  return is_surely_a_length(parameter) ||
         (is_whole_number(parameter) &&
          (has_word("n m n1 n2 na nb", name) || name.starts_with("num") || contains(name, "count")));
}

/// Empty unless the parameters that `is_length` accepts are one for each list that is taken as a pointer.
std::vector<CallArgument> with_lengths(const std::vector<const Type*>& passed, const std::vector<OwnPart>& parameters,
                                       bool (*is_length)(const OwnPart&)) {
  const auto lengths = static_cast<std::size_t>(std::ranges::count_if(parameters, is_length));
  if (passed.size() + lengths != parameters.size()) return {};
  std::vector<CallArgument> arguments;
  std::vector<std::size_t> arrays;
  std::size_t position = 0;
  for (const OwnPart& parameter : parameters) {
    arguments.push_back({position, is_length(parameter)});
    if (is_length(parameter)) continue;
    if (parameter.is_pointer && passed[position] != nullptr && resolve(*passed[position]).kind == Kind::list)
      arrays.push_back(position);
    ++position;
  }
  // Text needs no length, since it ends with '\0'.
  if (arrays.size() > lengths) std::erase_if(arrays, [&](std::size_t array) { return is_string(*passed[array]); });
  if (arrays.size() != lengths) return {};
  auto array = arrays.begin();
  for (CallArgument& argument : arguments) {
    if (argument.is_length) argument.position = *array++;
  }
  return arguments;
}

}  // namespace

CallShape shape_of_call(const std::vector<const Type*>& passed, const std::vector<const OwnDeclaration*>& overloads) {
  CallShape plain;
  for (std::size_t position = 0; position < passed.size(); ++position) plain.arguments.push_back({position});
  const auto takes_just_those = [&](const OwnDeclaration* function) {
    const std::vector<OwnPart>& parameters = function->parts;
    return parameters.size() == passed.size() ||
           (parameters.size() > passed.size() && parameters[passed.size()].has_default);
  };
  if (std::ranges::any_of(overloads, takes_just_those)) return plain;
  for (const auto is_length : std::array{is_whole_number, is_surely_a_length, may_be_a_length}) {
    for (const OwnDeclaration* function : overloads) {
      if (auto arguments = with_lengths(passed, function->parts, is_length); !arguments.empty()) return {arguments};
      if (function->parts.size() > passed.size() && std::ranges::any_of(function->parts, &OwnPart::is_pointer))
        plain.doubt = "it is not clear which of its parameters is the length of an array";
    }
  }
  return plain;
}

bool returns_length(const std::vector<const OwnDeclaration*>& overloads) {
  // Another overload may be a helper, such as the recursive part of a sort.
  const auto is_status = [](const OwnDeclaration* one) {
    return one->is_definition && one->may_return_integer && !one->returns_count;
  };
  return std::ranges::any_of(overloads, &OwnDeclaration::returns_count) && std::ranges::none_of(overloads, is_status);
}

std::vector<std::string> length_doubts(const Function& function, const std::vector<const OwnDeclaration*>& overloads) {
  if (!function.passing.in_place) return {};
  const Type& changed = *function.signature.parameters[*function.passing.in_place];
  if (resolve(changed).kind != Kind::list || is_string(changed)) return {};
  std::vector<std::string> doubts;
  for (const OwnDeclaration* own : overloads) {
    if (std::ranges::none_of(own->parts, &OwnPart::is_pointer)) continue;
    if (own->may_return_integer) doubts.push_back(returned_number_doubt(own->name, returns_length(overloads)));
    for (const OwnPart& parameter : own->parts) {
      if (is_whole_number(parameter) && has_word(parameter.type, "&") && !has_word(parameter.type, "const")) {
        doubts.push_back(fmt::format("What {} stores in {} was ignored, and not taken for the new length of its array.",
                                     own->name, parameter.name));
      }
    }
  }
  return doubts;
}

}  // namespace tickmark::cpp
