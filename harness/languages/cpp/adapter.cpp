#include "languages/cpp/adapter.hpp"

#include <fmt/format.h>

#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/cpp/spelling.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

std::string renamed(const std::string& clash) { return "tickmark_own_" + clash; }

/// "PREFIX0, PREFIX1, ..."
std::string numbered(std::string_view prefix, std::size_t count) {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < count; ++i) names.push_back(fmt::format("{}{}", prefix, i));
  return join(names, ", ");
}

std::string bound_prototype(const Function& function, const std::string& name) {
  std::vector<std::string> parameters;
  parameters.reserve(function.signature.parameters.size());
  for (const Type* type : function.signature.parameters) {
    parameters.push_back(fmt::format("[[maybe_unused]] {}& a{}", type_name(*type, kTypeScope), parameters.size()));
  }
  return fmt::format("{} {}({})", type_name(*function.signature.result, kTypeScope), name, join(parameters, ", "));
}

/// The type of a pointer to the function as the starter declares it.
std::string usual_pointer(const Signature& signature) {
  std::vector<std::string> parameters;
  parameters.reserve(signature.parameters.size());
  for (const Type* type : signature.parameters) parameters.push_back(parameter_type(*type, kTypeScope));
  return fmt::format("{} (*)({})", type_name(*signature.result, kTypeScope), join(parameters, ", "));
}

// The name is qualified, so that nothing from "using namespace std" competes with the student's own function.
std::string binding_code(const Function& function, std::size_t index, Binding binding, const std::string& ending) {
  const auto with_body = [&](const std::string& body) {
    return fmt::format("{} {{ {} }}", bound_prototype(function, fmt::format("bound{}", index)), body);
  };
  if (!ending.empty()) return with_body(ending);
  if (binding != Binding::bound) return with_body(binding == Binding::missing ? "missing();" : "wrong_signature();");
  const std::string name = "::" + identifier(function.name);
  const std::string result = type_name(*function.signature.result, kTypeScope);
  const std::string arguments = numbered("a", function.signature.parameters.size());
  if (arguments.empty()) return with_body(fmt::format("return tickmark_binding::bind_constant<{}>({});", result, name));
  // Most students keep the starter's signature, and then the general binding, which is slow to compile, is left out.
  return fmt::format(
             "template <typename Usual> {0} {{ "
             "if constexpr (requires {{ static_cast<Usual>({1}); }}) return static_cast<Usual>({1})({2}); "
             "else return tickmark_binding::bind<{3}>([](auto find) -> decltype(find({1})) {{ return find({1}); }}, "
             "[](auto&&... a) -> decltype({1}(static_cast<decltype(a)>(a)...)) {{ "
             "return {1}(static_cast<decltype(a)>(a)...); }}, {2}); }} ",
             bound_prototype(function, fmt::format("choose{}", index)), name, arguments, result) +
         with_body(fmt::format("return choose{}<{}>({});", index, usual_pointer(function.signature), arguments));
}

std::string fields_specialisation(const Interface& exam, const Type& type, const Constructor& constructor) {
  std::vector<std::string> members = member_names(exam, constructor);
  for (std::string& member : members) member.insert(0, "c.");
  return fmt::format(
      "template <> struct Fields<{}{}> {{ static auto of([[maybe_unused]] auto& c) {{ return std::tie({}); }} }};\n",
      kTypeScope, constructor_name(exam, type, constructor), join(members, ", "));
}

}  // namespace

std::string bound_header(const Interface& exam) {
  std::set<std::size_t> counts;
  std::string text = "#ifndef TICKMARK_BOUND_HPP\n#define TICKMARK_BOUND_HPP\n#include \"tickmark_binding.hpp\"\n";
  text += "namespace tickmark_binding {\n";
  for (std::size_t i = 0; i < exam.functions.size(); ++i) {
    const std::size_t count = exam.functions[i].signature.parameters.size();
    text += bound_prototype(exam.functions[i], fmt::format("bound{}", i)) + ";\n";
    if (count == 0 || !counts.insert(count).second) continue;
    text += fmt::format(
        "template <> struct WithParameters<{}> {{ template <typename R, {}> "
        "auto operator()(R (*function)({})) const {{ return function; }} }};\n",
        count, numbered("typename P", count), numbered("P", count));
  }
  return text + "}\n#endif\n";
}

std::string glue_source(const Interface& exam) {
  std::string fields;
  for (const Type* type : exam.types) {
    if (is_enumeration(*type)) continue;
    for (const Constructor& constructor : type->constructors) fields += fields_specialisation(exam, *type, constructor);
  }
  std::string functions;
  for (std::size_t i = 0; i < exam.functions.size(); ++i) {
    const Function& function = exam.functions[i];
    functions += fmt::format(
        "{{\"{0}\", \"{1}\", [](const std::uint8_t* bytes, std::size_t, tickmark_reply_t* into) {{ "
        "return serve(bound{2}, \"{0}\", \"{3}\", bytes, into); }}}},\n",
        function.name, abi_signature(function.signature), i, prototype(function));
  }
  return fill_template(
      languages_assets().get("cpp/glue.cpp.in"),
      {{"fields", fields}, {"functions", functions}, {"count", std::to_string(exam.functions.size())}});
}

std::vector<std::string> Adapter::flags() const {
  std::vector<std::string> all;
  all.reserve(clashes.size());
  for (const std::string& name : clashes) all.push_back(fmt::format("-D{}={}", name, renamed(name)));
  return all;
}

std::string Adapter::text(const Interface& exam, const std::map<std::size_t, std::string>& endings) const {
  // Two line feeds, in case the student's last line ends in a backslash.
  std::string text = "\n\n#line 1 \"tickmark-adapter\"\n#pragma pack()\n";
  for (const std::string& macro : macros) text += fmt::format("#undef {}\n", macro);
  for (const std::string& name : clashes) text += fmt::format("#undef {}\n", name);
  text += "#include <tickmark_bound.hpp>\n";
  for (const std::string& name : clashes) text += fmt::format("#define {} {}\n", name, renamed(name));
  text += "namespace tickmark_binding {\n";
  for (std::size_t i = 0; i < bindings.size(); ++i) {
    text += fmt::format("#line 1 \"{}\"\n{}\n", binding_file(i),
                        binding_code(exam.functions[i], i, bindings[i], endings.contains(i) ? endings.at(i) : ""));
  }
  return text + "#line 1 \"tickmark-adapter\"\n}\n";
}

}  // namespace tickmark::cpp
