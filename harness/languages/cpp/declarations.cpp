#include "languages/cpp/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/cpp/class_stubs.hpp"
#include "languages/cpp/library_types.hpp"
#include "languages/cpp/spelling.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

bool has_templates(const Interface& exam) {
  return std::ranges::any_of(exam.types, [](const Type* type) { return is_handle(*type) && !type->arguments.empty(); });
}

/// Whether values of data types may be keys, or be compared by a template.
bool needs_order(const Interface& exam) {
  const auto derives_order = [](const Type* type) {
    return type->deriving && std::ranges::count(*type->deriving, "Ord") > 0;
  };
  return std::ranges::any_of(
             written_kinds(exam),
             [](Kind kind) { return kind == Kind::set || kind == Kind::map || kind == Kind::variable; }) ||
         (exam.format > 1 && std::ranges::any_of(exam.types, derives_order));
}

/// Writes each declaration after those that it needs. A handle needs only its constructors' names, and that is what
/// breaks every cycle.
class TypeWriter {
 public:
  explicit TypeWriter(const Interface& exam) : exam_(exam), speller_{exam}, is_ordered_(needs_order(exam)) {
    for (const Type* type : exam.types) declare(*type);
  }

  std::string declarations;
  std::vector<std::string> names;

 private:
  void add(const std::string& name, const std::string& text) {
    names.push_back(name);
    declarations += text;
  }

  void define_struct(const Type& type, const Constructor& constructor) {
    for (const Type* field : constructor.fields) need(*field);
    const std::string name = constructor_name(exam_, type, constructor);
    const std::vector<std::string> members = member_names(exam_, constructor);
    std::string text =
        fmt::format("\n{}struct {} {{\n", speller_.template_head(struct_variables(type, constructor), "\n"), name);
    for (std::size_t i = 0; i < members.size(); ++i)
      text += fmt::format("  {} {};\n", speller_.type(*constructor.fields[i]), members[i]);
    text += fmt::format("  bool operator==(const {}&) const = default;\n", name);
    if (is_ordered_) text += fmt::format("  std::partial_ordering operator<=>(const {}&) const = default;\n", name);
    add(name, text + "};\n");
  }

  void define_enum(const Type& type, const std::string& name) {
    std::vector<std::string> all;
    all.reserve(type.constructors.size());
    for (const Constructor& constructor : type.constructors) all.push_back(constructor_name(exam_, type, constructor));
    add(name, fmt::format("\nenum class {} {{ {} }};\n", name, join(all, ", ")));
  }

  void define_handle(const Type& type, const std::string& name) {
    std::string text = fmt::format("\n// {}\n", declaration_text(type));
    std::vector<std::string> structs;
    for (const Constructor& constructor : type.constructors) {
      const std::string own = constructor_name(exam_, type, constructor);
      const std::vector<const Type*> variables = struct_variables(type, constructor);
      text += fmt::format("{}struct {};\n", speller_.template_head(variables, "\n"), own);
      structs.push_back(own + speller_.arguments(variables));
    }
    const std::string base = fmt::format("exam_support::Data<{}>", join(structs, ", "));
    add(name, text + fmt::format("{}class {} : public {} {{\n public:\n  using {}::Data;\n}};\n",
                                 speller_.template_head(type.arguments, "\n"), name, base,
                                 type.arguments.empty() ? "Data" : base));
  }

  /// Makes `type` usable as a member.
  void need(const Type& type) {
    if (!written_.insert(&type).second) return;
    if (type.declaration != &type) {
      for (const Type* argument : type.arguments) need(*argument);
      if (type.declaration != nullptr) need(*type.declaration);
      return;
    }
    const std::string name = identifier(exam_, type.name);
    if (is_handle(type)) return define_handle(type, name);
    if (is_plain_struct(type)) return define_struct(type, type.constructors[0]);
    if (type.kind == Kind::data) return define_enum(type, name);
    need(*type.parts[0]);
    add(name, fmt::format("\n{}using {} = {};\n", speller_.template_head(type.arguments, "\n"), name,
                          speller_.type(*type.parts[0])));
  }

  void declare(const Type& type) {
    if (reaches(type, Kind::abstract)) return;
    need(type);
    if (!is_handle(type)) return;
    for (const Constructor& constructor : type.constructors) define_struct(type, constructor);
  }

  const Interface& exam_;
  Speller speller_;
  bool is_ordered_;
  std::set<const Type*> written_;
};

}  // namespace

std::string exam_header(const Interface& exam) {
  const LibraryTypes library = library_types(exam, written_kinds(exam));
  std::string support = std::string(languages_assets().get("cpp/data.hpp")) + library.definitions;
  if (needs_order(exam)) support.append("\n").append(languages_assets().get("cpp/order.hpp"));
  if (has_templates(exam)) support.append("\n").append(languages_assets().get("cpp/generic.hpp"));
  std::string names;
  for (const std::string& name : declared_names(exam)) names += fmt::format("using exam_types::{};\n", name);
  return fill_template(languages_assets().get("cpp/exam.hpp.in"),
                       {{"title", comment_lines(exam.title, "//")},
                        {"headers", library.headers},
                        {"support", support},
                        {"types", library.aliases + TypeWriter(exam).declarations},
                        {"names", names}});
}

std::vector<std::string> declared_names(const Interface& exam) {
  std::vector<std::string> names = library_types(exam, written_kinds(exam)).names;
  std::ranges::copy(TypeWriter(exam).names, back_inserter(names));
  return names;
}

std::string starter(const Interface& exam) {
  std::string text = comment_lines(exam.title, "//") + "#include \"exam.hpp\"\n" + class_stubs(exam);
  for (const Function& function : exam.functions) {
    if (function.role != Function::Role::examined || function.in_driver || function.owner != nullptr) continue;
    text += '\n' + comment_lines(function.description, "//");
    if (!function.signature.constraints.empty())
      text += comment_lines(prefix_form(function.name) + " :: " + signature_text(function.signature), "//");
    text += prototype(exam, function, "\n") + " {\n  not_implemented();\n}\n";
  }
  return text;
}

bool is_in_driver(const Interface& exam, const Function& function) {
  return function.in_driver && exam.settings("cpp").driver;
}

}  // namespace tickmark::cpp
