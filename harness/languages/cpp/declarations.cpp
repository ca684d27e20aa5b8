#include "languages/cpp/declarations.hpp"

#include <fmt/format.h>

#include <set>

#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/cpp/spelling.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

/// Writes each declaration after those that it needs. A handle needs only its constructors' names, and that is what
/// breaks every cycle.
class TypeWriter {
 public:
  explicit TypeWriter(const Interface& exam) : exam_(exam) {
    if (uses_integer(exam)) add("Integer", "using Integer = mpz_class;\n");
    for (const Type* type : exam.types) declare(*type);
  }

  std::string declarations;
  std::vector<std::string> names;

 private:
  void add(const std::string& name, const std::string& text) {
    names.push_back(name);
    declarations += text;
  }

  std::vector<std::string> constructor_names(const Type& type) {
    std::vector<std::string> all;
    all.reserve(type.constructors.size());
    for (const Constructor& constructor : type.constructors) all.push_back(constructor_name(exam_, type, constructor));
    return all;
  }

  void define_struct(const Type& type, const Constructor& constructor) {
    for (const Type* field : constructor.fields) need(*field);
    const std::string name = constructor_name(exam_, type, constructor);
    const std::vector<std::string> members = member_names(exam_, constructor);
    std::string text = fmt::format("\nstruct {} {{\n", name);
    for (std::size_t i = 0; i < members.size(); ++i)
      text += fmt::format("  {} {};\n", type_name(*constructor.fields[i]), members[i]);
    add(name, text + fmt::format("  bool operator==(const {}&) const = default;\n}};\n", name));
  }

  /// Makes `type` usable as a member.
  void need(const Type& type) {
    if (!written_.insert(&type).second) return;
    for (const Type* part : type.parts) need(*part);
    if (type.name.empty()) return;
    const std::string name = identifier(type.name);
    if (type.kind == Kind::synonym)
      return add(name, fmt::format("\nusing {} = {};\n", name, type_name(*type.parts[0])));
    if (is_plain_struct(type)) return define_struct(type, type.constructors[0]);
    const std::vector<std::string> constructors = constructor_names(type);
    if (is_enumeration(type))
      return add(name, fmt::format("\nenum class {} {{ {} }};\n", name, join(constructors, ", ")));
    add(name,
        fmt::format(
            "\n// {}\nstruct {};\nclass {} : public exam_support::Data<{}> {{\n public:\n  using Data::Data;\n}};\n",
            declaration_text(type), join(constructors, ";\nstruct "), name, join(constructors, ", ")));
  }

  void declare(const Type& type) {
    need(type);
    if (!is_handle(type)) return;
    for (const Constructor& constructor : type.constructors) define_struct(type, constructor);
  }

  const Interface& exam_;
  std::set<const Type*> written_;
};

}  // namespace

std::string exam_header(const Interface& exam) {
  const TypeWriter types(exam);
  std::string names;
  for (const std::string& name : types.names) names += fmt::format("using exam_types::{};\n", name);
  return fill_template(languages_assets().get("cpp/exam.hpp.in"),
                       {{"title", comment_lines(exam.title, "//")},
                        {"integer_header", uses_integer(exam) ? "#include <gmpxx.h>\n" : ""},
                        {"support", std::string(languages_assets().get("cpp/data.hpp"))},
                        {"types", types.declarations},
                        {"names", names}});
}

std::string starter(const Interface& exam) {
  std::string text = comment_lines(exam.title, "//") + "#include \"exam.hpp\"\n";
  for (const Function& function : exam.functions) {
    if (function.role != Function::Role::examined) continue;
    text += fmt::format("\n{}{} {{\n  not_implemented();\n}}\n", comment_lines(function.description, "//"),
                        prototype(function));
  }
  return text;
}

}  // namespace tickmark::cpp
