#include "languages/cpp/calls.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/cpp/lengths.hpp"

namespace tickmark::cpp {
namespace {

/// "a0, a1" and so on.
std::string arguments_between(std::size_t first, std::size_t end) {
  const std::vector<std::string> all = numbered("a", end);
  return join({all.begin() + static_cast<std::ptrdiff_t>(first), all.end()}, ", ");
}

std::string after_comma(const std::string& list) { return list.empty() ? "" : ", " + list; }

template <typename Item>
void insert_at(std::vector<Item>& items, std::size_t position, Item item) {
  items.insert(items.begin() + static_cast<std::ptrdiff_t>(position), std::move(item));
}

std::string pick_lambda(const std::string& name) {
  return fmt::format("[](auto tickmark_find) -> decltype(tickmark_find({0})) {{ return tickmark_find({0}); }}", name);
}

std::string call_lambda(const std::string& name) {
  return fmt::format(
      "[](auto&&... tickmark_a) -> decltype({0}(static_cast<decltype(tickmark_a)>(tickmark_a)...)) {{ "
      "return {0}(static_cast<decltype(tickmark_a)>(tickmark_a)...); }}",
      name);
}

/// Declares `call`, which first checks that each of the `numbers` fits its parameter.
std::string checking_call(const std::string& name, const std::vector<bool>& numbers) {
  const std::string parameters = join(numbered("auto&& b", numbers.size()), ", ");
  std::vector<std::string> passed = numbered("b", numbers.size());
  std::string types;
  for (std::string& one : passed) {
    types += fmt::format(", decltype({})", one);
    one = fmt::format("static_cast<decltype({0})>({0})", one);
  }
  std::string probes;
  std::string checks;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (!numbers[i]) continue;
    std::vector<std::string> probed = passed;
    probed[i] = "{n}";
    probes +=
        fmt::format("[[maybe_unused]] auto probe{} = [](auto n, {}) -> decltype(void({}({}))) {{ (void)n; }}; ", i,
                    join(numbered("[[maybe_unused]] auto&& b", numbers.size()), ", "), name, join(probed, ", "));
    checks += fmt::format("tickmark_binding::check_fits<decltype(probe{0}){1}>(b{0}); ", i, types);
  }
  return fmt::format("{0}auto call = []({1}) -> decltype({2}({3})) {{ {4}return {2}({3}); }};", probes, parameters,
                     name, join(passed, ", "), checks);
}

/// Braces would mislead if a template and another overload could each take the number.
bool can_check_numbers(const std::vector<const OwnDeclaration*>& overloads) {
  const auto definitions = std::ranges::count_if(overloads, &OwnDeclaration::is_definition);
  return std::ranges::any_of(overloads, &OwnDeclaration::is_template) == (definitions == 1);
}

/// Calls `usual`, which has the starter's signature.
std::string usual_call(const Row& row, const std::string& usual) {
  const Passing& passing = row.function->passing;
  const std::size_t count = written_parameters(row.written, passing);
  std::vector<std::string> arguments = numbered("a", count);
  if (passing.out_parameter) insert_at<std::string>(arguments, *passing.out_parameter, "out");
  const std::string call = fmt::format("{}({})", usual, join(arguments, ", "));
  if (passing.in_place) return fmt::format("{}; return a{};", call, *passing.in_place);
  if (passing.out_parameter)
    return fmt::format("{} out{{}}; {}; return out;", row.speller.type(*row.written.result), call);
  if (count < row.written.parameters.size())
    return fmt::format("return {}({});", call, arguments_between(count, row.written.parameters.size()));
  return resolve(*row.written.result).kind == Kind::unit ? call + "; return {};" : "return " + call + ';';
}

/// If a synonym hides parameters, as in `Char -> Parser Char`, the function may return one that takes those.
std::string curried_call(const Row& row, const std::string& pick, const std::string& call) {
  const Type* written = row.written.written;
  if (written == nullptr) return "";
  std::size_t count = 0;
  for (; written->kind == Kind::function; written = written->parts[1]) ++count;
  if (count >= row.written.parameters.size()) return "";
  const std::string arguments = fmt::format("{}, {}{}", pick, call, after_comma(arguments_between(0, count)));
  return fmt::format(
      "if constexpr (decltype(tickmark_binding::binds<{0}>({1}))::value) return tickmark_binding::bind<{0}>({1})({2}); "
      "else ",
      row.speller.type(*written), arguments, arguments_between(count, row.written.parameters.size()));
}

/// A template's arguments must be written out if only its result mentions one, as in `Tree a`.
std::string template_arguments(const Row& row, const Callee& callee) {
  const std::vector<const Type*> variables = template_variables(row.written.types());
  const auto takes_them = [&](const OwnDeclaration* one) { return one->template_parameters == variables.size(); };
  if (variables.size() == template_variables(row.written.parameters).size() || row.function->passing.out_parameter ||
      std::ranges::none_of(callee.overloads, takes_them))
    return "";
  std::vector<std::string> arguments;
  arguments.reserve(variables.size());
  for (const Type* variable : variables)
    arguments.push_back(fmt::format("Respelt<{}, std::int64_t, Habit::plain>", row.speller.type(*variable)));
  return '<' + join(arguments, ", ") + '>';
}

std::string general_call(const Row& row, Callee callee) {
  callee.name += template_arguments(row, callee);
  const Passing& passing = row.function->passing;
  const std::string result = row.speller.type(*row.written.result);
  std::vector<const Type*> types = row.instance.parameters;
  std::vector<std::string> names = numbered("a", types.size());
  if (passing.out_parameter) {
    insert_at<const Type*>(types, *passing.out_parameter, nullptr);
    insert_at(names, *passing.out_parameter, fmt::format("Out<{}>()", result));
  }
  const CallShape shape = shape_of_call(types, callee.overloads);
  std::string arguments;
  std::vector<bool> numbers;
  for (const auto& [position, is_length] : shape.arguments) {
    const std::string& name = names[position];
    const bool is_in_place = passing.in_place == position;
    arguments += is_length     ? fmt::format(", static_cast<std::int64_t>({}.size())", name)
                 : is_in_place ? fmt::format(", InPlace<std::decay_t<decltype({0})>>{{{0}, {1}}}", name,
                                             returns_length(callee.overloads))
                               : ", " + name;
    numbers.push_back(is_length ||
                      (!is_in_place && types[position] != nullptr && resolve(*types[position]).kind == Kind::int64));
  }
  const std::string curried = passing.in_place || passing.out_parameter ? "" : curried_call(row, "pick", "call");
  const bool checks = curried.empty() && std::ranges::count(numbers, true) > 0 && can_check_numbers(callee.overloads);
  const std::string& difference = callee.difference.empty() ? shape.doubt : callee.difference;
  return fmt::format("{}auto pick = {}; {} {}return tickmark_binding::bind<{}>(pick, call{});",
                     difference.empty() ? "" : fmt::format("difference = {}; ", literal(difference)),
                     pick_lambda(callee.name),
                     checks ? checking_call(callee.name, numbers) : "auto call = " + call_lambda(callee.name) + ';',
                     curried, result, arguments);
}

}  // namespace

// Most students keep the starter's signature, and then the general binding, which is slow to compile, is left out.
std::string function_code(const Row& row, std::size_t index, const Callee& callee) {
  const Declared declared = declare(row.speller, row.written, row.function->passing);
  const std::string usual = fmt::format("static_cast<Usual>({})", callee.name);
  return fmt::format(
             "namespace tickmark_binding {{ template <typename Usual> {} {{ "
             "if constexpr (requires {{ {}; }}) {{ {} }} else {{ {} }} }} }} ",
             row.header(fmt::format("choose{}", index)), usual, usual_call(row, usual), general_call(row, callee)) +
         ending_code(row, index,
                     fmt::format("return choose{}<{} (*)({})>({});", index, declared.result,
                                 join(declared.parameters, ", "), arguments_between(0, row.written.parameters.size())));
}

std::string value_code(const Row& row, std::size_t index, const std::string& scope, const std::string& usings) {
  const std::string_view source = trim(row.value->sources.at("cpp"));
  // A name may be that of a template or of several overloads, which no variable can hold.
  const bool is_name = std::ranges::all_of(source, [](char c) { return is_word_character(c) || c == ':'; });
  const std::string name = is_name ? fmt::format("({})", source) : "tickmark_source()";
  const std::string holder =
      is_name ? ""
              : fmt::format("auto& tickmark_source() {{ static auto tickmark_held = {}\n; return tickmark_held; }} ",
                            source);
  const std::string own = fmt::format("{}::tickmark_value{}", scope, index);
  const std::string pick = "::" + own + "::tickmark_pick";
  const std::string call = "::" + own + "::tickmark_call";
  return fmt::format("namespace {} {{ {}{}auto tickmark_pick = {}; auto tickmark_call = {}; }} ", own, usings, holder,
                     pick_lambda(name), call_lambda(name)) +
         ending_code(row, index,
                     fmt::format("return [&](auto pick, auto call) -> {0} {{ {1}return "
                                 "tickmark_binding::bind_source<{0}>(pick, call, {2}); }}({3}, {4});",
                                 row.speller.type(*row.written.result), curried_call(row, "pick", "call"),
                                 arguments_between(0, row.written.parameters.size()), pick, call));
}

std::string ending_code(const Row& row, std::size_t index, const std::string& statements) {
  return fmt::format("namespace tickmark_binding {{ {} {{ {} }} }}", row.header(fmt::format("bound{}", index)),
                     statements);
}

}  // namespace tickmark::cpp
