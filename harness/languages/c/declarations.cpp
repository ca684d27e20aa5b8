#include "languages/c/declarations.hpp"

#include <fmt/format.h>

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
    for (const Type* type : exam.types) {
      if (type->kind == Kind::data && is_boxed(*type))
        text += fmt::format("\ntypedef struct {0} {0};\n", spelling_.name(*type));
    }
    for (const Type* type : exam.types) {
      need(*type);
      if (type->kind == Kind::data && is_boxed(*type)) define_data(*type);
    }
    for (const Type* type : spelling_.types()) need(*type);
  }

  std::string text;

 private:
  /// Makes `type` usable as a member.
  void need(const Type& type) {
    for (const Type* part : type.parts) need(*part);
    if (type.kind == Kind::synonym) return define_synonym(type);
    if (is_boxed(type) || !written_.insert(spelling_.name(type)).second) return;
    if (type.kind == Kind::data) return define_data(type);
    if (!is_struct(type)) return;
    const std::string& name = spelling_.name(type);
    const std::string first = spelling_.declared(*type.parts[0]);
    text += fmt::format("\n// {}\ntypedef struct {} {{\n", type_text(type), name);
    if (type.kind == Kind::list) {
      text += fmt::format(
          "  size_t length;\n  {1}* items;\n  struct exam_block* block;\n}} {0};\nEXAM_LIST_FUNCTIONS({0}, {1})\n",
          name, first);
    } else if (type.kind == Kind::maybe) {
      text += fmt::format(
          "  bool has_value;\n  {1} value;\n}} {0};\n"
          "static inline {0} {0}_nothing(void) {{ return ({0}){{.has_value = false}}; }}\n"
          "static inline {0} {0}_just({1} value) {{ return ({0}){{true, value}}; }}\n",
          name, first);
    } else {
      for (std::size_t i = 0; i < type.parts.size(); ++i)
        text += fmt::format("  {} {};\n", spelling_.declared(*type.parts[i]), tuple_member(i));
      text += fmt::format("}} {};\n", name);
    }
  }

  void define_synonym(const Type& type) {
    const std::string name = identifier(type.name);
    if (written_.insert(name).second)
      text += fmt::format("\ntypedef {} {};\n", spelling_.declared(*type.parts[0]), name);
  }

  void define_data(const Type& type) {
    std::vector<std::string> tags;
    for (const Constructor& constructor : type.constructors) {
      tags.push_back(spelling_.tag(constructor));
      for (const Type* field : constructor.fields) need(*field);
    }
    const std::string& name = spelling_.name(type);
    text += fmt::format("\n// {}\n", declaration_text(type));
    if (is_enumeration(type)) {
      text += fmt::format("typedef enum {0} {{ {1} }} {0};\n", name, join(tags, ", "));
      return;
    }
    text += fmt::format("{}struct {} {{\n", is_boxed(type) ? "" : "typedef ", name);
    if (tags.size() == 1) {
      text += indent(join(fields(type.constructors[0]), ";\n") + ';', "  ");
    } else {
      text += fmt::format("  enum {{ {} }} kind;\n  union {{\n", join(tags, ", "));
      for (const Constructor& constructor : type.constructors) {
        if (constructor.fields.empty()) continue;
        text +=
            fmt::format("    struct {{ {}; }} {};\n", join(fields(constructor), "; "), identifier(constructor.name));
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
              (parts.empty() ? "" : fmt::format(", .{} = {{{}}}", identifier(constructor.name), parts));
    }
    const std::string value = fmt::format("(struct {}){{{}}}", name, parts);
    text +=
        fmt::format("static inline {} {}({}) {{\n  return {};\n}}\n", spelling_.declared(type),
                    spelling_.maker(constructor), constructor.fields.empty() ? "void" : join(fields(constructor), ", "),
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

}  // namespace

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
  for (const Function& function : exam.functions) {
    if (function.role != Function::Role::examined) continue;
    text += fmt::format("\n{}{} {{\n  not_implemented();\n}}\n", comment_lines(function.description, "//"),
                        spelling.prototype(function));
  }
  return text;
}

}  // namespace tickmark::c
