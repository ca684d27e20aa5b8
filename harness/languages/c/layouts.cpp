#include "languages/c/layouts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c/glue.hpp"
#include "languages/c/members.hpp"
#include "languages/c/own_names.hpp"
#include "languages/c_family/salvage.hpp"

namespace tickmark::c {
namespace {

using Form = CType::Form;

constexpr int kDeepestLayout = 200;
constexpr int kMostLayoutSteps = 100'000;

[[noreturn]] void throw_mismatch(const Type& type, const CType& own) {
  throw Mismatch(fmt::format("{} cannot hold {}", describe(own), type_text(type)));
}

std::string size_of(const CType& own) {
  if (own.is(Form::pointer)) return "sizeof(void*)";
  return own.is(Form::array) && (own.is_variable || own.bound.empty()) ? "0" : fmt::format("sizeof({})", spell(own));
}

std::string signedness(const CType& own) { return fmt::format(".is_signed = TICKMARK_IS_SIGNED({}), ", spell(own)); }

bool is_byte(const CType& own) {
  return own.is(Form::character) || (own.is(Form::integer) && has_word(own.words, "char"));
}

bool is_struct_or_pointer(const CType& own) { return own.is(Form::structure) || own.points_to(Form::structure); }

/// The field of a newtype, or of any other data type that has only one. Otherwise null.
const Type* sole_field(const Type& type) {
  const bool wraps =
      type.kind == Kind::data && type.constructors.size() == 1 && type.constructors[0].fields.size() == 1;
  return wraps && !is_recursive(type) ? type.constructors[0].fields[0] : nullptr;
}

std::string initialiser(std::string_view shape, const std::string& size, const std::string& name,
                        const std::string& more) {
  return fmt::format("{{.shape = tickmark_{}, .size = {}, .name = {}, {}}}", shape, size, string_literal(name), more);
}

}  // namespace

Layouts::Layouts(const Spelling& spelling, const FileScope& scope, std::string table, bool uses_header)
    : spelling(spelling), scope_(scope), table_(std::move(table)), uses_header_(uses_header) {}

std::string Layouts::add(std::string_view shape, const std::string& size, const std::string& name,
                         const std::string& more) {
  rows_.push_back(initialiser(shape, size, name, more));
  return fmt::format("&{}[{}]", table_, rows_.size() - 1);
}

std::string Layouts::field_list(const std::vector<std::string>& fields) {
  if (fields.empty()) return "";
  return fmt::format(".fields = (const struct tickmark_field[]){{{}}}, .field_count = {}, ", join(fields, ", "),
                     fields.size());
}

std::string Layouts::text() const {
  return fmt::format("static const struct tickmark_type {}[{}] = {{\n{}}};\n", table_, rows_.size(),
                     join(rows_, ",\n"));
}

std::optional<Mismatch> Layouts::attempt(const std::function<void()>& step) {
  const std::size_t rows = rows_.size();
  const std::size_t callbacks = callbacks_.size();
  const std::size_t doubts = doubts_.size();
  const int depth = depth_;
  try {
    step();
    return std::nullopt;
  } catch (const Mismatch& mismatch) {
    rows_.resize(rows);
    callbacks_.resize(callbacks);
    doubts_.resize(doubts);
    std::erase_if(known_, [&](const auto& entry) { return entry.second >= rows; });
    depth_ = depth;
    return mismatch;
  }
}

std::string Layouts::once(const std::string& purpose, const CType& own, const std::function<std::string()>& describe) {
  const auto [entry, is_new] = known_.try_emplace({purpose, &own}, rows_.size());
  const std::size_t position = entry->second;
  if (is_new) {
    rows_.emplace_back();
    std::string text = describe();
    rows_[position] = std::move(text);
  }
  return fmt::format("&{}[{}]", table_, position);
}

const CType* Layouts::exam_type(const Type& type) const {
  if (scope_.type_of("exam_sized_strings") == nullptr || !is_declared_in_header(type)) return nullptr;
  const CType* hidden = scope_.type_named("tickmark_library_" + spelling.name(type));
  return hidden != nullptr ? hidden : scope_.type_named(spelling.name(type));
}

Layouts::Row Layouts::row(const Type& written, const CType& own, const Lengths& lengths) {
  if (++depth_ > kDeepestLayout || ++steps_ > kMostLayoutSteps) throw Mismatch("its types are too complicated");
  const Type& type = resolve(written);
  const bool is_exams = &own == exam_type(type);
  relies_on_header_ = relies_on_header_ || is_exams;
  Row found = is_exams ? Row{exam_layout(spelling, type)} : match(type, own, lengths);
  --depth_;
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
    case Kind::unit:
    case Kind::rational:
    case Kind::set:
    case Kind::map:
    case Kind::abstract:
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

std::string Layouts::capacity(const CType& own) {
  if (own.bound.empty() || own.is_variable) return "";
  looks_inside_ = true;
  return fmt::format(".capacity = ({}), ", own.bound);
}

Layouts::Row Layouts::list(const Type& type, const CType& own, const Lengths& lengths) {
  if (own.is(Form::structure)) return by_struct(type, own);
  if (!own.has_items()) throw_mismatch(type, own);
  std::optional<Mismatch> as_whole;
  if (own.points_to(Form::structure)) {
    if (auto linked = linked_list(type, own, lengths)) return *linked;
    Row whole;
    as_whole = attempt([&] { whole = by_struct(type, own, lengths.is_roomy); });
    if (!as_whole) return whole;
  }
  std::string more = fmt::format("{}.is_inline = {:d}, .is_roomy = {:d}, .is_shared = {:d}, ", capacity(own),
                                 own.is(Form::array), lengths.is_roomy, lengths.is_shared[0]);
  if (!lengths.keys[0].empty()) more += fmt::format(".key = {}, ", lengths.keys[0]);
  if (!lengths.room.empty()) more += fmt::format(".room = {}, ", lengths.room);
  if (is_string(type)) {
    if (!is_byte(*own.target)) throw as_whole.value_or(Mismatch(describe(own) + " cannot hold a String"));
    return {add("string", size_of(own), type_text(type), more)};
  }
  if (lengths.keys[0].empty() && own.bound.empty() && !as_whole)
    throw Mismatch(fmt::format("{} has no length, so it cannot hold {}", describe(own), type_text(type)));
  Row item;
  const Lengths of_rows{.keys = {lengths.keys[1]}, .is_shared = {true}};
  if (const auto failure = attempt([&] { item = row(*type.parts[0], *own.target, of_rows); })) {
    const bool has_array =
        std::ranges::any_of(own.target->cells, [](const Cell& cell) { return cell.type->has_items(); });
    throw as_whole && has_array && resolve(*type.parts[0]).constructors.empty() ? *as_whole : *failure;
  }
  if (lengths.keys[0].empty() && own.bound.empty()) throw Mismatch(describe(own) + " has no length");
  return {add("list", size_of(own), type_text(type), fmt::format("{}.item.type = {}", more, item.address))};
}

std::optional<Layouts::Row> Layouts::linked_list(const Type& type, const CType& own, const Lengths& lengths) {
  const CType& node = *own.target;
  const auto is_link = [&](const Cell& cell) { return cell.type->is(Form::pointer) && cell.type->target == &node; };
  if (std::ranges::count_if(node.cells, is_link) != 1 || is_recursive(*type.parts[0])) return std::nullopt;
  looks_inside_ = true;
  const std::string item = once("node of " + type_text(type), node, [&] {
    std::vector<Cell> cells = node.cells;
    std::erase_if(cells, is_link);
    const Members members = node_members(*this, resolve(*type.parts[0]), node, cells);
    return initialiser(members.shape, size_of(node), type_text(type), members.text);
  });
  std::string more = fmt::format(".item = {{0, {}, __builtin_offsetof({}, {})}}, ", item, spell(node),
                                 std::ranges::find_if(node.cells, is_link)->name);
  if (!lengths.keys[0].empty()) more += ".key = " + lengths.keys[0];
  return Row{add("chain", size_of(own), type_text(type), more), true};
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
    callbacks_.push_back({fmt::format("{}_find{}", table_, callbacks_.size()), &type, own.target});
    return initialiser("function", size_of(own), type_text(type), ".find = " + callbacks_.back().finder);
  })};
}

std::vector<Dimension> Layouts::dimensions(const Type& written, const CType& own) {
  const Type& type = resolve(written);
  if (!own.has_items()) return {};
  if (own.points_to(Form::structure)) {
    Row alone;
    const bool stands_alone = own.bound.empty() && !attempt([&] { alone = row(type, own); });
    // A linked list may be counted.
    if (stands_alone)
      return type.kind == Kind::list && alone.takes_null ? std::vector<Dimension>{{&own}} : std::vector<Dimension>();
  }
  if (type.kind == Kind::maybe) return dimensions(*type.parts[0], own);
  if (const Type* field = sole_field(type)) return dimensions(*field, own);
  if (type.kind != Kind::list) return {};
  if (is_string(type)) return {{&own, own.is(Form::array) && own.is_variable, true}};
  std::vector<Dimension> found{{&own, own.bound.empty() || own.is_variable}};
  const std::vector<Dimension> inner = dimensions(*type.parts[0], *own.target);
  if (!inner.empty() && (!inner[0].is_text || inner[0].needs_length)) found.push_back(inner[0]);
  return found;
}

void Layouts::check(const Type& type, const CType& own) {
  Lengths lengths;
  std::fill_n(lengths.keys.begin(), dimensions(type, own).size(), "{0}");
  row(type, own, lengths);
}

}  // namespace tickmark::c
