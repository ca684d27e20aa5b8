#include "languages/c/glue.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/c/declarations.hpp"
#include "languages/c_family/salvage.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::c {
namespace {

/// Row 2N of the table describes a value of type N. The next describes its struct, its items or its `kind`, if need be.
std::string row_of(std::size_t position) { return fmt::format("&tickmark_types[{}]", position); }

/// A row that stands outside the table.
std::string extra_row(std::string_view shape, std::string_view declared, std::string_view more = "") {
  return fmt::format("&(const struct tickmark_type){{tickmark_{}, sizeof({}), {}}}", shape, declared, more);
}

class TableWriter {
 public:
  explicit TableWriter(const Spelling& spelling) : spelling_(spelling) {
    for (const Type* type : spelling.types()) write(*type);
  }

  std::string text;

 private:
  void row(const Type& type, std::size_t second, std::string_view shape, std::string_view declared,
           std::string more = "") {
    if (!fields_.empty()) {
      more += fmt::format(".fields = (const struct tickmark_field[]){{{}}}, .field_count = {}", join(fields_, ", "),
                          fields_.size());
    }
    fields_.clear();
    text += fmt::format("[{}] = {{tickmark_{}, sizeof({}), {}, {}}},\n", 2 * spelling_.index(type) + second, shape,
                        declared, string_literal(type_text(type)), more);
  }

  void add_field(const Type& type, std::size_t constructor, std::size_t position, const std::string& member) {
    fields_.push_back(
        fmt::format("{{{}, {}, offsetof({}, {})}}", constructor, row_of(position), spelling_.name(type), member));
  }

  void add_field(const Type& type, std::size_t constructor, const Type& field, const std::string& member) {
    add_field(type, constructor, 2 * spelling_.index(field), member);
  }

  void write(const Type& type) {
    const std::string& name = spelling_.name(type);
    const std::size_t next = 2 * spelling_.index(type) + 1;
    const std::string flag = fmt::format(".key.type = {}, ", extra_row("bool", "bool"));
    switch (type.kind) {
      case Kind::unit: return row(type, 0, "unit", name);
      case Kind::int64: return row(type, 0, "int", "int64_t", ".is_signed = 1");
      case Kind::integer: return row(type, 0, "integer", name);
      case Kind::real: return row(type, 0, "double", "double");
      case Kind::single: return row(type, 0, "float", "float");
      case Kind::boolean: return row(type, 0, "bool", "bool");
      case Kind::character: return row(type, 0, "char", "char");
      case Kind::function: {
        const bool is_held = std::ranges::count(held_, &type) > 0;
        return row(type, 0, "function", name, is_held ? ".find = " + exam_finder(spelling_, type) : "");
      }
      case Kind::list:
        if (is_string(type)) return row(type, 0, "string", "char*");
        row(type, 1, "list", "void*",
            fmt::format(".item.type = {}, .key.type = {}", row_of(2 * spelling_.index(*type.parts[0])),
                        extra_row("int", "size_t")));
        add_field(type, 0, next, "items");
        return row(type, 0, "record", name);
      case Kind::maybe: add_field(type, 1, *type.parts[0], "value"); return row(type, 0, "variant", name, flag);
      case Kind::either:
        add_field(type, 0, *type.parts[0], "left");
        add_field(type, 1, *type.parts[1], "right");
        return row(type, 0, "variant", name, flag);
      case Kind::tuple:
        for (std::size_t i = 0; i < type.parts.size(); ++i) add_field(type, 0, *type.parts[i], tuple_member(i));
        return row(type, 0, "record", name);
      case Kind::data: return write_data(type);
      case Kind::abstract:
        return row(type, 0, "object", "void*", fmt::format(".stars = 1, .destructor = {}", spelling_.destructor(type)));
      case Kind::rational:
      case Kind::set:
      case Kind::map:
      case Kind::variable:
      case Kind::synonym: break;
    }
    unreachable();
  }

  void write_data(const Type& type) {
    const std::string& name = spelling_.name(type);
    const std::size_t count = type.constructors.size();
    const std::string constructors = fmt::format(".constructors = {}", count);
    if (is_enumeration(type)) return row(type, 0, "enum", name, constructors);
    if (is_boxed(type)) row(type, 0, "pointer", "void*", ".item.type = " + exam_layout(spelling_, type));
    for (std::size_t tag = 0; tag < count; ++tag) {
      const Constructor& constructor = type.constructors[tag];
      const std::string within = count > 1 ? spelling_.identifier(constructor.name) + '.' : "";
      const std::vector<std::string> members = spelling_.members(constructor);
      for (std::size_t i = 0; i < members.size(); ++i)
        add_field(type, tag, *constructor.fields[i], within + members[i]);
    }
    const std::string kind =
        extra_row("enum", fmt::format("(({}*)0)->kind", name), string_literal(type_text(type)) + ", " + constructors);
    row(type, is_boxed(type) ? 1 : 0, "variant", name, count > 1 ? fmt::format(".key.type = {}, ", kind) : "");
  }

  const Spelling& spelling_;
  const std::vector<const Type*> held_ = held_functions(spelling_);
  /// Of the next row.
  std::vector<std::string> fields_;
};

bool holds_objects(const Type* type) { return reaches(*type, Kind::abstract); }

/// A `tickmark_ownership`. A function that gives an object, or is given several, may have made one part of another.
std::string ownership_of(const Instance& instance) {
  const Function::Form form = instance.function->form;
  const std::vector<const Type*>& parameters = instance.signature.parameters;
  const auto taken = std::ranges::count_if(parameters, holds_objects);
  const bool borrows_first =
      !holds_objects(instance.signature.result) &&
      (form == Function::Form::method ||
       (taken == 1 && resolve(**std::ranges::find_if(parameters, holds_objects)).kind == Kind::abstract));
  return fmt::format("(struct tickmark_ownership){{{:d}, {:d}}}", borrows_first,
                     form == Function::Form::constructor ||
                         (taken == 0 && resolve(*instance.signature.result).kind == Kind::abstract));
}

std::string destructor_table(const Spelling& spelling) {
  std::string declarations;
  std::string rows;
  for (std::size_t i = 0; i < spelling.destructors().size(); ++i) {
    declarations += fmt::format("void tickmark_bound{}(void);\n", spelling.instances().size() + i);
    rows += fmt::format("tickmark_bound{}, ", spelling.instances().size() + i);
  }
  return fmt::format("{}static void (*const tickmark_destructors[])(void) = {{{}NULL}};\n", declarations, rows);
}

}  // namespace

bool watches_any(const Interface& exam) { return std::ranges::any_of(exam.functions, &Function::watches_arguments); }

bool watches_objects(const Instance& instance) {
  const std::vector<const Type*>& parameters = instance.signature.parameters;
  return instance.function->watches_arguments &&
         std::any_of(parameters.begin() + (instance.function->form == Function::Form::method ? 1 : 0), parameters.end(),
                     holds_objects);
}

std::string exam_layout(const Spelling& spelling, const Type& type) {
  return row_of(2 * spelling.index(type) + (is_boxed(type) ? 1 : 0));
}

std::vector<const Type*> held_functions(const Spelling& spelling) {
  std::vector<const Type*> found;
  const auto add = [&](const std::vector<const Type*>& parts) {
    for (const Type* part : parts) {
      if (resolve(*part).kind != Kind::function) continue;
      const Type* function = spelling.types()[spelling.index(*part)];
      if (std::ranges::count(found, function) == 0) found.push_back(function);
    }
  };
  for (const Type* type : spelling.types()) {
    if (type->kind != Kind::function) add(type->parts);
    for (const Constructor& constructor : type->constructors) add(constructor.fields);
  }
  return found;
}

std::string exam_finder(const Spelling& spelling, const Type& function) {
  return fmt::format("tickmark_find{}", spelling.index(function));
}

std::string glue_source(const Interface& exam) {
  const Spelling spelling(exam);
  std::string calls;
  std::string functions;
  for (std::size_t i = 0; i < spelling.instances().size(); ++i) {
    const Instance& instance = spelling.instances()[i];
    calls += fmt::format(
        "void tickmark_bound{0}(void);\n"
        "static int32_t tickmark_call{0}(const uint8_t* arguments, size_t size, tickmark_reply_t* reply) {{\n"
        "  return tickmark_serve(tickmark_bound{0}, \"{1}\", \"{2}\", {3}, arguments, size, reply);\n}}\n",
        i, instance.usual_name(), prototype(spelling, instance), ownership_of(instance));
    functions += fmt::format("{{{}, {}, tickmark_call{}}},\n", string_literal(instance.function->name),
                             string_literal(abi_signature(instance.signature)), i);
  }
  std::string value_names;
  for (const NamedValue& value : exam.values) value_names += string_literal(value.name) + ", ";
  std::string finders;
  for (const Type* function : held_functions(spelling))
    finders += fmt::format("void* {}(unsigned);\n", exam_finder(spelling, *function));
  return fill_template(languages_assets().get("c/glue.c.in"),
                       {{"value_names", value_names},
                        {"watches", watches_any(exam) ? "1" : "0"},
                        {"watches_objects", std::ranges::any_of(spelling.instances(), watches_objects) ? "1" : "0"},
                        {"destructors", destructor_table(spelling)},
                        {"finders", finders},
                        {"type_count", std::to_string(2 * spelling.types().size())},
                        {"types", TableWriter(spelling).text},
                        {"calls", calls},
                        {"functions", functions},
                        {"count", std::to_string(spelling.instances().size())}});
}

}  // namespace tickmark::c
