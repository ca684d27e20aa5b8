#include "languages/c/layouts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c/glue.hpp"
#include "languages/c/members.hpp"
#include "languages/c/own_names.hpp"

namespace tickmark::c {
namespace {

using Form = CType::Form;

std::string signedness(const CType& own) { return fmt::format(".is_signed = TICKMARK_IS_SIGNED({}), ", spell(own)); }

bool is_struct_or_pointer(const CType& own) { return own.is(Form::structure) || own.points_to(Form::structure); }

}  // namespace

Layouts::Layouts(const Spelling& spelling, const FileScope& scope, std::string table, bool uses_header)
    : LayoutTable(std::move(table)), spelling(spelling), scope_(scope), uses_header_(uses_header) {}

const Type* Layouts::sole_field(const Type& type) {
  const bool wraps =
      type.kind == Kind::data && type.constructors.size() == 1 && type.constructors[0].fields.size() == 1;
  return wraps && !is_recursive(type) ? type.constructors[0].fields[0] : nullptr;
}

void Layouts::throw_mismatch(const Type& type, const CType& own) {
  throw Mismatch(fmt::format("{} cannot hold {}", describe(own), type_text(type)));
}

const CType* Layouts::exam_type(const Type& type) const {
  if (scope_.type_of("exam_sized_strings") == nullptr || !is_declared_in_header(type)) return nullptr;
  const CType* hidden = scope_.type_named("tickmark_library_" + spelling.name(type));
  return hidden != nullptr ? hidden : scope_.type_named(spelling.name(type));
}

Layouts::Row Layouts::row(const Type& written, const CType& own, const Lengths& lengths) {
  descend();
  const Type& type = resolve(written);
  const bool is_exams = &own == exam_type(type);
  relies_on_header_ = relies_on_header_ || is_exams;
  Row found = is_exams ? Row{exam_layout(spelling, type)} : match(type, own, lengths);
  ascend();
  return found;
}

Layouts::Row Layouts::match(const Type& type, const CType& own, const Lengths& lengths) {
  switch (type.kind) {
    case Kind::int64: return scalar("int", type, own, own.is_number());
    case Kind::integer:
      if (!own.is(Form::pointer) || own.target != scope_.type_named("__mpz_struct"))
        return scalar("big", type, own, own.is(Form::integer));
      return {add("integer", size_of(own), type_text(type), "")};
    case Kind::real: return scalar("double", type, own, own.is(Form::real));
    case Kind::single: return scalar("float", type, own, own.is(Form::real));
    case Kind::boolean: return boolean(type, own);
    case Kind::character: return scalar("char", type, own, own.is(Form::character) || own.is(Form::integer));
    case Kind::list: return list(type, own, lengths);
    case Kind::tuple: return tuple(type, own);
    case Kind::maybe: return maybe(type, own, lengths);
    case Kind::either: return by_struct(type, own);
    case Kind::data: return data(type, own, lengths);
    case Kind::function: return function(type, own);
    case Kind::abstract: return object(type, own, lengths.is_roomy);
    case Kind::unit:
    case Kind::rational:
    case Kind::set:
    case Kind::map:
    case Kind::variable:
    case Kind::synonym: throw_mismatch(type, own);
  }
  unreachable();
}

Layouts::Row Layouts::scalar(std::string_view shape, const Type& type, const CType& own, bool matches,
                             const std::string& more) {
  if (!matches) throw_mismatch(type, own);
  return {add(shape, size_of(own), type_text(type), signedness(own) + more)};
}

Layouts::Row Layouts::boolean(const Type& type, const CType& own) {
  // In `enum {TRUE, FALSE}`, 0 is true.
  if (own.enumerators.size() == 2 && bare(own.enumerators[0].name) == "true") {
    return scalar("enum", type, own, true,
                  fmt::format(".constructors = 2, .values = (const long[]){{{}, {}}}", own.enumerators[1].name,
                              own.enumerators[0].name));
  }
  return scalar("bool", type, own, own.is(Form::boolean) || own.is_number());
}

std::string Layouts::number(const CType& own) {
  if (own.is(Form::pointer)) return pointer_to(number(*own.target), *own.target);
  return add(own.is(Form::boolean) ? "bool" : "int", size_of(own), "length", signedness(own));
}

std::string Layouts::pointer_to(const std::string& item, const CType& target, bool is_roomy) {
  std::string more = ".item.type = " + item;
  const CType* last = target.is(Form::structure) && !target.cells.empty() ? target.cells.back().type : nullptr;
  if (last != nullptr && last->is(Form::array) && last->bound.empty())
    more += fmt::format(", .capacity = {}, .is_roomy = {:d}", size_of(*last->target), is_roomy);
  return add("pointer", "sizeof(void*)", describe(target), more);
}

Layouts::Row Layouts::nullable(const Type& type, std::size_t constructor, const std::string& item) {
  return {add("optional", "sizeof(void*)", type_text(type), fmt::format(".item = {{{}, {}, 0}}", constructor, item)),
          true};
}

std::string Layouts::enumeration(const Type& type, const CType& own) {
  std::vector<std::string> constructors;
  constructors.reserve(type.constructors.size());
  for (const Constructor& constructor : type.constructors)
    constructors.push_back(spelling.exam.plain_name(constructor.name));
  const std::string count = fmt::format(".constructors = {}, ", constructors.size());
  if (own.is(Form::integer) && uses_header_ && is_enumeration(type)) {
    relies_on_header_ = true;
    return scalar("enum", type, own, true, count).address;
  }
  looks_inside_ = true;
  std::vector<std::vector<std::string>> matches;
  if (own.is(Form::enumeration)) matches.push_back(match_enumerators(own, constructors, type_text(type)));
  for (const CType* other : own.is(Form::integer) ? scope_.all_of(Form::enumeration) : std::vector<const CType*>()) {
    if (other != exam_type(type)) attempt([&] { matches.push_back(match_enumerators(*other, constructors, "")); });
  }
  if (matches.size() != 1) throw_mismatch(type, own);
  return scalar("enum", type, own, true, fmt::format("{}.values = (const long[]){{{}}}", count, join(matches[0], ", ")))
      .address;
}

Layouts::Row Layouts::tuple(const Type& type, const CType& own) {
  if (is_struct_or_pointer(own) || !own.has_items()) return by_struct(type, own);
  const std::string count = std::to_string(type.parts.size());
  if (own.is(Form::array) && own.bound != count) throw_mismatch(type, own);
  std::vector<std::string> fields;
  for (std::size_t i = 0; i < type.parts.size(); ++i)
    fields.push_back(
        fmt::format("{{0, {}, {} * {}}}", row(*type.parts[i], *own.target).address, i, size_of(*own.target)));
  const std::string parts = add("record", count + " * " + size_of(*own.target), type_text(type), field_list(fields));
  return {own.is(Form::array) ? parts : pointer_to(parts, *own.target)};
}

Layouts::Row Layouts::maybe(const Type& type, const CType& own, const Lengths& lengths) {
  if (!own.is(Form::pointer)) return by_struct(type, own);
  Row found;
  if (own.points_to(Form::structure) && !attempt([&] { found = by_struct(type, own); })) return found;
  const auto failure = attempt([&] { found = row(*type.parts[0], own, lengths); });
  if (!failure && !found.takes_null) return nullable(type, 1, found.address);
  if (attempt([&] { found = row(*type.parts[0], *own.target); }))
    throw failure.value_or(
        Mismatch(fmt::format("a null {} could mean two things in {}", describe(own), type_text(type))));
  return nullable(type, 1, pointer_to(found.address, *own.target));
}

Layouts::Row Layouts::data(const Type& type, const CType& own, const Lengths& lengths) {
  if (is_enumeration(type)) return {enumeration(type, own)};
  Row found;
  const auto failure = attempt([&] { found = by_struct(type, own, lengths.is_roomy); });
  if (!failure) return found;
  if (const Type* field = sole_field(type);
      field && !own.is_variable && !attempt([&] { found = row(*field, own, lengths); }))
    return {add("wrapped", size_of(own), type_text(type), ".item.type = " + found.address), found.takes_null};
  const auto& constructors = type.constructors;
  const bool has_leaf = constructors.size() == 2 && (constructors[0].fields.empty() || constructors[1].fields.empty());
  if (!has_leaf || !own.points_to(Form::structure) || has_tag(*this, type, *own.target)) throw Mismatch(*failure);
  // As in most trees, a null pointer is the constructor that has no fields.
  const std::size_t constructor = constructors[0].fields.empty() ? 1 : 0;
  const std::string node = once("node of " + type_text(type), *own.target, [&] {
    return initialiser("record", size_of(*own.target), type_text(type),
                       constructor_members(*this, type, constructor, *own.target));
  });
  return nullable(type, constructor, pointer_to(node, *own.target));
}

Layouts::Row Layouts::by_struct(const Type& type, const CType& own, bool is_roomy) {
  if (!is_struct_or_pointer(own)) throw_mismatch(type, own);
  const CType& whole = own.is(Form::pointer) ? *own.target : own;
  std::string address;
  if (&whole == exam_type(type)) {
    address = row(type, whole).address;
  } else {
    if (std::ranges::any_of(spelling.types(), [&](const Type* other) { return exam_type(*other) == &whole; }))
      throw_mismatch(type, own);
    if (!whole.is_complete) throw Mismatch(fmt::format("the members of {} are not declared here", describe(whole)));
    looks_inside_ = true;
    address = once(type_text(type), whole, [&] {
      const Members members = struct_members(*this, type, whole);
      return initialiser(members.shape, size_of(whole), type_text(type), members.text);
    });
  }
  if (&whole == &own) return {address};
  return {pointer_to(address, whole, is_roomy)};
}

Layouts::Row Layouts::object(const Type& type, const CType& own, bool is_roomy) {
  // Under the type's own name, it may be anything.
  const CType* named = scope_.type_named(spelling.name(type));
  bool is_named = &own == named;
  int stars = 0;
  const CType* base = &own;
  for (; base->is(Form::pointer); base = base->target, ++stars) is_named = is_named || base->target == named;
  const bool is_opaque = base->is(Form::structure) || base->is(Form::overlay) || (base->is(Form::nothing) && stars > 0);
  if (!is_opaque && (!is_named || base->is(Form::unknown) || (base->is(Form::nothing) && stars == 0)))
    throw_mismatch(type, own);
  std::string more = fmt::format(".stars = {}, .destructor = {}, .is_const = {:d}, ", stars, spelling.destructor(type),
                                 stars > 0 && own.target_is_const);
  if (is_roomy && stars == 1 && base->is_complete) more += ".capacity = " + size_of(*base);
  return {add("object", size_of(own), type_text(type), more)};
}

Layouts::Row Layouts::function(const Type& type, const CType& own) {
  if (!own.points_to(Form::function)) throw_mismatch(type, own);
  return {once(type_text(type), own, [&] {
    Signature signature = signature_of(type);
    std::erase_if(signature.parameters, [](const Type* parameter) { return is_unit(*parameter); });
    const std::vector<Cell>& cells = own.target->cells;
    if (cells.size() != signature.parameters.size()) {
      throw Mismatch(
          fmt::format("a function of {} cannot stand for {}", counted(cells.size(), "parameter"), type_text(type)));
    }
    for (std::size_t i = 0; i < cells.size(); ++i) row(*signature.parameters[i], *cells[i].type);
    if (!is_unit(*signature.result) || !own.target->target->is(Form::nothing))
      row(*signature.result, *own.target->target);
    return initialiser("function", size_of(own), type_text(type), ".find = " + add_callback(type, *own.target));
  })};
}

}  // namespace tickmark::c
