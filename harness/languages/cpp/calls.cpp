#include "languages/cpp/calls.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/cpp/lengths.hpp"
#include "languages/cpp/member_names.hpp"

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

/// What is passed to `bind`, after `pick` and `call`.
struct BoundArguments {
  /// Each after a comma.
  std::string text;
  /// Which are whole numbers.
  std::vector<bool> numbers;
  /// Statements that come before the call.
  std::string preamble;
};

/// The first `skipped` of the row's are left out.
BoundArguments bound_arguments(const Row& row, std::size_t index, const Callee& callee, std::size_t skipped) {
  const Passing& passing = row.function->passing;
  std::vector<const Type*> types = row.instance.parameters;
  const std::size_t count = types.size();
  std::vector<std::string> names = numbered("a", count);
  std::vector<std::string> passed = names;
  for (std::size_t i = 0; i < count; ++i) {
    if (row.is_watched(i))
      passed[i] = fmt::format("Watched<std::decay_t<decltype(a{0})>>{{a{0}, {0}, {1}}}", i, encoder_name(index, i));
  }
  if (passing.in_place) {
    passed[*passing.in_place] = fmt::format("InPlace<std::decay_t<decltype(a{0})>>{{a{0}, {1}}}", *passing.in_place,
                                            returns_length(callee.overloads));
  }
  if (passing.out_parameter) {
    insert_at<const Type*>(types, *passing.out_parameter, nullptr);
    insert_at<std::string>(names, *passing.out_parameter, "");
    insert_at(passed, *passing.out_parameter, fmt::format("Out<{}>()", row.speller.type(*row.written.result)));
  }
  const CallShape shape =
      shape_of_call({types.begin() + static_cast<std::ptrdiff_t>(skipped), types.end()}, callee.overloads);
  BoundArguments bound;
  for (const CallArgument& argument : shape.arguments) {
    const std::size_t at = skipped + argument.position;
    bound.text +=
        argument.is_length ? fmt::format(", static_cast<std::int64_t>({}.size())", names[at]) : ", " + passed[at];
    bound.numbers.push_back(argument.is_length || (passing.in_place != at && types[at] != nullptr &&
                                                   resolve(*types[at]).kind == Kind::int64));
  }
  const std::string& difference = callee.difference.empty() ? shape.doubt : callee.difference;
  if (!difference.empty()) bound.preamble = fmt::format("difference = {}; ", literal(difference));
  if (callee.seems_absent) bound.preamble += "seems_absent = true; ";
  return bound;
}

/// Declares `call`.
std::string call_declaration(const std::string& name, const BoundArguments& arguments, bool may_check) {
  return may_check && std::ranges::count(arguments.numbers, true) > 0 ? checking_call(name, arguments.numbers)
                                                                      : "auto call = " + call_lambda(name) + ';';
}

std::string general_call(const Row& row, std::size_t index, Callee callee) {
  callee.name += template_arguments(row, callee);
  const Passing& passing = row.function->passing;
  const BoundArguments arguments = bound_arguments(row, index, callee, 0);
  const std::string curried = passing.in_place || passing.out_parameter ? "" : curried_call(row, "pick", "call");
  return fmt::format("{}auto pick = {}; {} {}return tickmark_binding::bind<{}>(pick, call{});", arguments.preamble,
                     pick_lambda(callee.name),
                     call_declaration(callee.name, arguments, curried.empty() && can_check_numbers(callee.overloads)),
                     curried, row.speller.type(*row.written.result), arguments.text);
}

/// The source of what is passed to the function `bind` as `pick` and `call`.
struct MemberAccess {
  std::string bind = "bind";
  std::string pick = "NoName()";
  /// A declaration.
  std::string call;
};

/// The student's class, as a lambda with this head sees it. A member that it lacks then fails only the lambda's call.
constexpr const char* kLateHead = "[]<typename... None>(";
constexpr const char* kLateClass = "Late<Class, None...>";

MemberAccess operator_access(const Operator& special, std::size_t count) {
  const std::string use =
      fmt::format(fmt::runtime(special.use), fmt::format("tickmark_binding::self<{}>()", kLateClass), "b0", "b1",
                  join(numbered("b", count), ", "));
  return {.call = fmt::format("auto call = {0}{1}) -> decltype({2}) {{ return {2}; }};", kLateHead,
                              join(numbered("auto&& b", count), ", "), use)};
}

MemberAccess member_access(const Row& row, const Callee& callee, const BoundArguments& arguments) {
  const std::size_t count = arguments.numbers.size();
  if (const auto special = operator_for(row.speller.exam, *row.function)) return operator_access(*special, count);
  const bool has_templates = std::ranges::any_of(callee.overloads, &OwnDeclaration::is_template);
  const auto call_of = [&](const std::string& name) {
    return replace_all(call_declaration(name, arguments, !has_templates), "[](", kLateHead);
  };
  const auto pick_of = [](const std::string& name) { return replace_all(pick_lambda(name), "[](", kLateHead); };
  const std::string owner = kLateClass;
  // A template would take a Converting for a value of its own.
  if (row.function->form == Function::Form::constructor)
    return {.bind = has_templates ? "bind" : "bind_constructor", .call = call_of(owner)};
  const std::string in_class = owner + "::" + callee.name;
  if (row.function->form == Function::Form::static_method)
    return {.pick = pick_of(in_class), .call = call_of(in_class)};
  const std::string in_object = fmt::format("tickmark_binding::self<{}>().{}", owner, callee.name);
  if (count == 0) return {.pick = pick_of(in_object), .call = call_of(in_object)};
  return {"bind_method", fmt::format("{}auto find) -> decltype(find.of(&{})) {{ return {{}}; }}", kLateHead, in_class),
          call_of(in_object)};
}

/// The instance of its class that a member belongs to. A static method need not mention it.
std::string owner_of(const Row& row) {
  const Type& owner = *row.function->owner;
  std::vector<const Type*> roots = row.written.types();
  if (row.function->form != Function::Form::method) roots.insert(roots.begin(), row.written.result);
  for (const Type* root : roots) {
    for (const Type* type : reachable_types({root})) {
      if (type->declaration == &owner) return row.speller.type(*type);
    }
  }
  static const Type number;
  Speller speller = row.speller;
  for (const Type* variable : owner.arguments) speller.bindings.try_emplace(variable->name, &number);
  return speller.type(owner);
}

}  // namespace

// Most students keep the starter's signature, and then the general binding, which is slow to compile, is left out.
std::string function_code(const Row& row, std::size_t index, const Callee& callee) {
  if (reaches(row.instance, Kind::abstract)) return ending_code(row, index, general_call(row, index, callee));
  const Declared declared = declare(row.speller, row.written, row.function->passing);
  const std::string usual = fmt::format("static_cast<Usual>({})", callee.name);
  return fmt::format(
             "namespace tickmark_binding {{ template <typename Usual> {} {{ "
             "if constexpr (requires {{ {}; }}) {{ {} }} else {{ {} }} }} }} ",
             row.header(fmt::format("choose{}", index)), usual, usual_call(row, usual),
             general_call(row, index, callee)) +
         ending_code(row, index,
                     fmt::format("return choose{}<{} (*)({})>({});", index, declared.result,
                                 join(declared.parameters, ", "), arguments_between(0, row.written.parameters.size())));
}

std::string member_code(const Row& row, std::size_t index, const Callee& callee) {
  const bool has_object = row.function->form == Function::Form::method;
  const BoundArguments arguments = bound_arguments(row, index, callee, has_object ? 1 : 0);
  const MemberAccess access = member_access(row, callee, arguments);
  return ending_code(
      row, index,
      fmt::format("using Class = ClassOf<{}>; {}{}auto pick = {}; {} return tickmark_binding::{}<{}>(pick, call{});",
                  owner_of(row), has_object ? "receiver = std::addressof(tickmark_binding::object_of(a0)); " : "",
                  arguments.preamble, access.pick, access.call, access.bind, row.speller.type(*row.written.result),
                  arguments.text));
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
