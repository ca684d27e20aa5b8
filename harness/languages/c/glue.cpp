#include "languages/c/glue.hpp"

#include <fmt/format.h>

#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/c/spelling.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::c {
namespace {

/// Row 2N of the table describes a value of type N. If that is a pointer, the next row describes its struct.
std::string row_of(const Spelling& spelling, const Type& type) {
  return fmt::format("&tickmark_types[{}]", 2 * spelling.index(type));
}

std::string row(std::size_t position, std::string_view shape, const std::string& declared, const Type& type,
                std::size_t constructors = 1, const std::vector<std::string>& fields = {}) {
  const std::string list = fields.empty() ? "NULL" : "(const struct tickmark_field[]){" + join(fields, ", ") + '}';
  return fmt::format("[{}] = {{tickmark_{}, sizeof({}), \"{}\", {}, {}, {}}},\n", position, shape, declared,
                     type_text(type), constructors, list, fields.size());
}

std::string rows(const Spelling& spelling, const Type& type) {
  const std::size_t position = 2 * spelling.index(type);
  const std::string& name = spelling.name(type);
  std::vector<std::string> fields;
  const auto add_field = [&](std::size_t constructor, const Type& field, const std::string& member) {
    fields.push_back(fmt::format("{{{}, {}, offsetof({}, {})}}", constructor, row_of(spelling, field), name, member));
  };
  switch (type.kind) {
    case Kind::boolean: return row(position, "bool", "bool", type);
    case Kind::integer: return row(position, "integer", name, type);
    case Kind::list:
      if (is_string(type)) return row(position, "string", "char*", type);
      add_field(0, *type.parts[0], "items");
      return row(position, "list", name, type, 1, fields);
    case Kind::maybe: add_field(1, *type.parts[0], "value"); return row(position, "maybe", name, type, 2, fields);
    case Kind::tuple:
      for (std::size_t i = 0; i < type.parts.size(); ++i) add_field(0, *type.parts[i], tuple_member(i));
      return row(position, "record", name, type, 1, fields);
    case Kind::data: break;
    case Kind::int64:
    case Kind::real:
    case Kind::character:
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return row(position, "plain", spelling.declared(type), type);
  }
  const std::size_t count = type.constructors.size();
  for (std::size_t tag = 0; tag < count; ++tag) {
    const Constructor& constructor = type.constructors[tag];
    const std::string within = count > 1 ? identifier(constructor.name) + '.' : "";
    const std::vector<std::string> members = spelling.members(constructor);
    for (std::size_t i = 0; i < members.size(); ++i) add_field(tag, *constructor.fields[i], within + members[i]);
  }
  const char* shape = count > 1 || is_enumeration(type) ? "variant" : "single";
  if (!is_boxed(type)) return row(position, shape, name, type, count, fields);
  return row(position, "pointer", "void*", type, 1, {fmt::format("{{0, &tickmark_types[{}], 0}}", position + 1)}) +
         row(position + 1, shape, name, type, count, fields);
}

}  // namespace

std::string glue_source(const Interface& exam) {
  const Spelling spelling(exam);
  std::string types;
  for (const Type* type : spelling.types()) types += rows(spelling, *type);
  std::string calls;
  std::string functions;
  for (std::size_t i = 0; i < exam.functions.size(); ++i) {
    const Function& function = exam.functions[i];
    std::string used = row_of(spelling, *function.signature.result);
    for (const Type* parameter : function.signature.parameters) used += ", " + row_of(spelling, *parameter);
    calls += fmt::format(
        "void tickmark_bound{0}(void**);\n"
        "static int32_t tickmark_call{0}(const uint8_t* arguments, size_t size, tickmark_reply_t* reply) {{\n"
        "  static const struct tickmark_type* const types[] = {{{1}, NULL}};\n"
        "  return tickmark_serve(tickmark_bound{0}, types, \"{2}\", \"{3}\", arguments, reply);\n}}\n",
        i, used, identifier(function.name), spelling.prototype(function));
    functions +=
        fmt::format("{{\"{}\", \"{}\", tickmark_call{}}},\n", function.name, abi_signature(function.signature), i);
  }
  return fill_template(languages_assets().get("c/glue.c.in"),
                       {{"type_count", std::to_string(2 * spelling.types().size())},
                        {"types", types},
                        {"calls", calls},
                        {"functions", functions},
                        {"count", std::to_string(exam.functions.size())}});
}

}  // namespace tickmark::c
