// The members of Layouts that match lists with arrays, pointers and linked nodes.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/layouts.hpp"
#include "languages/c/members.hpp"

namespace tickmark::c {
namespace {

using Form = CType::Form;

bool is_byte(const CType& own) {
  return own.is(Form::character) || (own.is(Form::integer) && has_word(own.words, "char"));
}

}  // namespace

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
