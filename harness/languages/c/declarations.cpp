#include "languages/c/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/c/spelling.hpp"
#include "languages/c_family/link.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::c {
namespace {

/// Writes each declaration after those that it needs. A recursive type is used through a pointer, which needs only its
/// name, and that is what breaks every cycle.
class TypeWriter {
 public:
  explicit TypeWriter(const Interface& exam) : spelling_(exam) {
    std::vector<const Type*> types;
    std::ranges::copy_if(exam.types, back_inserter(types), [](const Type* type) { return has_form(*type); });
    std::ranges::copy_if(spelling_.types(), back_inserter(types),
                         [](const Type* type) { return type->kind == Kind::data && !type->arguments.empty(); });
    for (const Type* type : types) {
      if (type->kind == Kind::data && is_boxed(*type))
        text += fmt::format("\ntypedef struct {0} {0};\n", spelling_.name(*type));
    }
    for (const Type* type : types) {
      need(*type);
      if (type->kind == Kind::data && is_boxed(*type)) define_data(*type);
    }
    for (const Type* type : spelling_.types()) need(*type);
  }

  std::string text;

 private:
  /// Makes `type` usable as a member.
  void need(const Type& type) {
    for (const Type* part : type.kind == Kind::function ? signature_of(type).types() : type.parts) need(*part);
    if (type.kind == Kind::synonym) return define_synonym(type);
    if (!is_boxed(type) && written_.insert(spelling_.name(type)).second) define(type);
  }

  void define(const Type& type) {
    const std::string& name = spelling_.name(type);
    const std::string opening = fmt::format("\n// {}\ntypedef struct {} {{\n", type_text(type), name);
    const auto part = [&](std::size_t position) { return spelling_.declared(*type.parts[position]); };
    switch (type.kind) {
      case Kind::list:
        if (is_string(type)) return;
        text += fmt::format(
            "{2}  size_t length;\n  {1}* items;\n  struct exam_block* block;\n}} {0};\nEXAM_LIST_FUNCTIONS({0}, {1})\n",
            name, part(0), opening);
        return;
      case Kind::maybe:
        text += fmt::format(
            "{2}  bool has_value;\n  {1} value;\n}} {0};\n"
            "static inline {0} {0}_nothing(void) {{ return ({0}){{.has_value = false}}; }}\n"
            "static inline {0} {0}_just({1} value) {{ return ({0}){{true, value}}; }}\n",
            name, part(0), opening);
        return;
      case Kind::either:
        text += fmt::format(
            "{3}  bool is_right;\n  {1} left;\n  {2} right;\n}} {0};\n"
            "static inline {0} {0}_left({1} value) {{ return ({0}){{.is_right = false, .left = value}}; }}\n"
            "static inline {0} {0}_right({2} value) {{ return ({0}){{.is_right = true, .right = value}}; }}\n",
            name, part(0), part(1), opening);
        return;
      case Kind::tuple:
        text += opening;
        for (std::size_t i = 0; i < type.parts.size(); ++i) text += fmt::format("  {} {};\n", part(i), tuple_member(i));
        text += fmt::format("}} {};\n", name);
        return;
      case Kind::unit: text += fmt::format("{}  char unused;\n}} {};\n", opening, name); return;
      case Kind::function:
        text += fmt::format("\n// {}\n{}", type_text(type), spelling_.function_typedef(type));
        return;
      case Kind::data: return define_data(type);
      case Kind::abstract:
        // With no typedef here, the name is free for a solution's own.
        text += fmt::format("\n// {}, which the solution defines\nstruct {};\n", type_text(type), name);
        return;
      case Kind::int64:
      case Kind::integer:
      case Kind::real:
      case Kind::single:
      case Kind::boolean:
      case Kind::character:
      case Kind::rational:
      case Kind::set:
      case Kind::map:
      case Kind::variable:
      case Kind::synonym: return;
    }
  }

  void define_synonym(const Type& type) {
    const std::string name = spelling_.identifier(type.name);
    if (type.arguments.empty() && written_.insert(name).second)
      text += fmt::format("\ntypedef {} {};\n", spelling_.declared(*type.parts[0]), name);
  }

  void define_data(const Type& type) {
    std::vector<std::string> tags;
    for (const Constructor& constructor : type.constructors) {
      tags.push_back(spelling_.tag(constructor));
      for (const Type* field : constructor.fields) need(*field);
    }
    const std::string& name = spelling_.name(type);
    text += fmt::format("\n// {}\n", declaration_text(*type.declaration));
    std::string kind = fmt::format("enum {}{{ {} }}", is_enumeration(type) ? name + ' ' : "", join(tags, ", "));
    if (!type.arguments.empty() && (tags.size() > 1 || is_enumeration(type))) {
      // Every use of a type that has parameters shares its enumerators.
      kind = "enum " + spelling_.identifier(type.name);
      if (written_.insert(kind).second) text += fmt::format("{} {{ {} }};\n", kind, join(tags, ", "));
    }
    if (!type.arguments.empty()) text += fmt::format("// {}\n", type_text(type));
    if (is_enumeration(type)) {
      text += fmt::format("typedef {} {};\n", kind, name);
      return;
    }
    text += fmt::format("{}struct {} {{\n", is_boxed(type) ? "" : "typedef ", name);
    if (tags.size() == 1) {
      text += indent(join(fields(type.constructors[0]), ";\n") + ';', "  ");
    } else {
      text += fmt::format("  {} kind;\n  union {{\n", kind);
      for (const Constructor& constructor : type.constructors) {
        if (constructor.fields.empty()) continue;
        text += fmt::format("    struct {{ {}; }} {};\n", join(fields(constructor), "; "),
                            spelling_.identifier(constructor.name));
      }
      text += "  };\n";
    }
    text += is_boxed(type) ? "};\n" : fmt::format("}} {};\n", name);
    for (const Constructor& constructor : type.constructors) define_maker(type, constructor);
  }

  void define_maker(const Type& type, const Constructor& constructor) {
    const std::string& name = spelling_.name(type);
    std::string parts = join(spelling_.members(constructor), ", ");
    if (type.constructors.size() > 1) {
      parts = ".kind = " + spelling_.tag(constructor) +
              (parts.empty() ? "" : fmt::format(", .{} = {{{}}}", spelling_.identifier(constructor.name), parts));
    }
    const std::string value = fmt::format("(struct {}){{{}}}", name, parts);
    text += fmt::format("static inline {} {}({}) {{\n  return {};\n}}\n", spelling_.declared(type),
                        spelling_.maker(type, constructor),
                        constructor.fields.empty() ? "void" : join(fields(constructor), ", "),
                        is_boxed(type) ? fmt::format("exam_copy(&{}, sizeof(struct {}))", value, name) : value);
  }

  /// "int64_t value"
  std::vector<std::string> fields(const Constructor& constructor) {
    std::vector<std::string> all = spelling_.members(constructor);
    for (std::size_t i = 0; i < all.size(); ++i) all[i].insert(0, spelling_.declared(*constructor.fields[i]) + ' ');
    return all;
  }

  Spelling spelling_;
  std::set<std::string> written_;
};

/// The starter has a typedef for each abstract type.
std::string in_starter(const Spelling& spelling, const Type& type) {
  return type.kind == Kind::abstract ? spelling.name(type) + '*' : spelling.declared(type);
}

/// The type of the parameter that receives a result.
std::string receiver_of(const Spelling& spelling, const Type& result, bool is_in_place) {
  if (is_string(result)) return "char*";
  const bool is_pointer = is_boxed(result) || resolve(result).kind == Kind::abstract;
  return in_starter(spelling, result) + (is_in_place && is_pointer ? "" : "*");
}

}  // namespace

std::string prototype(const Spelling& spelling, const Instance& instance) {
  const Function& function = *instance.function;
  const Passing& passing = function.passing;
  const Type& result = *instance.signature.result;
  std::vector<std::string> names = parameter_names(function);
  if (function.form == Function::Form::method) names[0] = "self";
  std::vector<std::string> parameters;
  for (std::size_t i = 0; i <= names.size(); ++i) {
    if (passing.out_parameter == i && !is_unit(result)) {
      parameters.push_back(receiver_of(spelling, result, false) +
                           (std::ranges::count(names, "result") > 0 ? " result_" : " result"));
    }
    if (i == names.size() || is_unit(*instance.signature.parameters[i])) continue;
    const Type& type = *instance.signature.parameters[i];
    const bool is_copied = function.form == Function::Form::constructor && same_type(type, result);
    const std::string written = passing.in_place == i ? receiver_of(spelling, result, true)
                                                      : (is_copied ? "const " : "") + in_starter(spelling, type);
    parameters.push_back(written + ' ' + identifier(names[i]));
  }
  const bool is_void = is_unit(result) || passing.in_place || passing.out_parameter;
  return fmt::format("{} {}({})", is_void ? "void" : in_starter(spelling, result), instance.usual_name(),
                     parameters.empty() ? "void" : join(parameters, ", "));
}

std::string exam_header(const Interface& exam) {
  const Assets& assets = languages_assets();
  return fill_template(assets.get("c/exam.h.in"),
                       {{"title", comment_lines(exam.title, "//")},
                        {"support", std::string(assets.get("c/support.h"))},
                        {"integer", std::string(uses_integer(exam) ? assets.get("c/integer.h") : "")},
                        {"types", TypeWriter(exam).text}});
}

std::string starter(const Interface& exam) {
  const Spelling spelling(exam);
  std::string text = comment_lines(exam.title, "//") + "#include \"exam.h\"\n";
  for (const Instance& destructor : spelling.destructors()) {
    text += fmt::format("\ntypedef struct {0} {{\n  char unused;  // Put your own members here.\n}} {0};\n",
                        spelling.name(*destructor.signature.parameters[0]));
  }
  for (const Instance& instance : spelling.instances()) {
    const Function& function = *instance.function;
    if (function.role != Function::Role::examined || (function.in_driver && exam.settings("c").driver)) continue;
    text += fmt::format("\n{}{} {{\n  not_implemented();\n}}\n", comment_lines(function.description, "//"),
                        prototype(spelling, instance));
  }
  for (const Instance& destructor : spelling.destructors()) {
    if (destructor.names.empty()) continue;
    text += fmt::format("\n// Frees the object's memory, after a case's last step.\n{} {{\n  not_implemented();\n}}\n",
                        prototype(spelling, destructor));
  }
  return text;
}

std::string header_outline(const Spelling& spelling) {
  std::string structs =
      "int exam_sized_strings;\ntypedef struct {} __mpz_struct, mpz_t[1], *mpz_ptr, *Integer;\n"
      "typedef const __mpz_struct* mpz_srcptr;\n";
  std::string others;
  for (const Type* type : spelling.types()) {
    const std::string& name = spelling.name(*type);
    if (type->kind == Kind::function) {
      others += spelling.function_typedef(*type);
    } else if (is_declared_in_header(*type)) {
      // The second name still finds it when the solution gives the first to a type of its own.
      structs +=
          fmt::format("typedef {0} {1} {{}} {2}, tickmark_library_{2};\n", is_enumeration(*type) ? "enum" : "struct",
                      is_enumeration(*type) && !type->arguments.empty() ? "" : name, name);
    }
  }
  for (const Type* type : spelling.exam.types) {
    if (type->kind == Kind::synonym && has_form(*type))
      others += fmt::format("typedef {} {};\n", spelling.declared(resolve(*type)), spelling.declared(*type));
  }
  return structs + others;
}

}  // namespace tickmark::c
