#include "languages/c/members.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "languages/c/arrangement.hpp"
#include "languages/c/lengths.hpp"
#include "languages/c/own_names.hpp"
#include "languages/c_family/doubts.hpp"
#include "languages/names.hpp"

namespace tickmark::c {
namespace {

/// The fields of a constructor, or the parts of a tuple.
struct FieldSet {
  std::vector<const Type*> types;
  std::vector<std::string> names;
  /// Otherwise the names are only those that exam.h would use, and members may go by their order.
  bool is_named = false;
  std::string title;
  bool is_tuple = false;
};

FieldSet fields_of(const Spelling& spelling, const Type& type, std::size_t position) {
  if (type.kind == Kind::tuple) {
    FieldSet parts{.types = type.parts, .title = type_text(type), .is_tuple = true};
    for (std::size_t i = 0; i < type.parts.size(); ++i) parts.names.emplace_back(tuple_member(i));
    return parts;
  }
  const Constructor& constructor = type.constructors[position];
  const bool is_named = type.kind == Kind::data &&
                        (!constructor.field_names.empty() || spelling.exam.field_names.contains(constructor.name));
  return {constructor.fields, spelling.members(constructor), is_named, constructor.name};
}

std::vector<Cell> within(const Cell& outer) {
  std::vector<Cell> cells = outer.type->cells;
  for (Cell& cell : cells) cell.name.insert(0, outer.name + '.');
  return cells;
}

/// With the members of each union in its place.
std::vector<Cell> flat_cells(const CType& own) {
  std::vector<Cell> cells;
  for (const Cell& cell : own.cells)
    std::ranges::copy(cell.type->is(CType::Form::overlay) ? within(cell) : std::vector{cell}, back_inserter(cells));
  return cells;
}

class MemberFinder {
 public:
  MemberFinder(Layouts& layouts, const CType& own) : layouts_(layouts), own_(own) {}

  void find(const FieldSet& fields, const std::vector<Cell>& cells, std::size_t constructor = 0) {
    const Holder holder{spell(own_), cells, describe(own_)};
    std::vector<Wanted> wanted;
    std::vector<std::size_t> named;
    std::vector<std::string> lacking;
    std::vector<std::string> found;
    for (std::size_t i = 0; i < fields.types.size(); ++i) {
      const auto cell = i < fields.names.size() ? find_cell(cells, fields.names[i]) : std::nullopt;
      if (!cell && is_unit(*fields.types[i])) continue;
      wanted.push_back({fields.types[i], Wanted::Use::member, i < fields.names.size() ? fields.names[i] : ""});
      cell&& std::ranges::count(named, *cell) == 0 ? named.push_back(*cell) : lacking.push_back(wanted.back().name);
    }
    if (fields.is_named && !lacking.empty()) {
      std::vector<std::string> others;
      for (std::size_t cell = 0; cell < cells.size(); ++cell) {
        if (std::ranges::count(named, cell) == 0) others.push_back(cells[cell].name);
      }
      throw Mismatch(fmt::format("{} has no member for the field {} of {}{}", holder.title, lacking[0], fields.title,
                                 others.empty() ? "" : ", but has " + join_words(others, "and")));
    }
    const auto places =
        lacking.empty() ? arrange(layouts_, holder, wanted, named) : by_position(fields, holder, wanted);
    for (std::size_t i = 0, next = 0; i < fields.types.size(); ++i) {
      if (is_unit(*fields.types[i]) && (i >= fields.names.size() || !find_cell(cells, fields.names[i]))) {
        found.push_back(fmt::format("{{{}, {}, 0}}", constructor, layouts_.add("unit", "0", "()", "")));
      } else {
        const Place& place = places[next++];
        found.push_back(holder.field(place.cell, row_at(layouts_, holder, *fields.types[i], place), constructor));
      }
    }
    std::ranges::copy(found, back_inserter(fields_));
  }

  /// Gives the `key` of a variant, and takes its member out of `cells`.
  std::string take_tag(const Type& type, std::vector<Cell>& cells) {
    std::optional<Mismatch> failure;
    for (auto cell = cells.begin(); cell != cells.end(); ++cell) {
      std::string row = flag_row(type, *cell);
      const bool is_called_so = has_word("kind tag type", bare(cell->name));
      if (row.empty() && (cell->type->is(CType::Form::enumeration) || (is_called_so && cell->type->is_number()))) {
        const auto mismatch = layouts_.attempt([&] { row = layouts_.enumeration(type, *cell->type); });
        if (!failure || is_called_so) failure = mismatch;
      }
      if (row.empty()) continue;
      const std::string key = Holder{spell(own_), {*cell}, describe(own_)}.field(0, row);
      cells.erase(cell);
      return fmt::format(".key = {}, ", key);
    }
    throw failure.value_or(Mismatch(
        fmt::format("{} has no enum that says which constructor of {} it holds", describe(own_), type_text(type))));
  }

  void find_constructors(const Type& type, const std::vector<Cell>& cells) {
    std::set<std::string> used;
    for (std::size_t position = 0; position < type.constructors.size(); ++position) {
      if (type.constructors[position].fields.empty()) continue;
      const FieldSet fields = fields_of(layouts_.spelling, type, position);
      const std::vector<Cell> its = cells_of(type, position, cells);
      for (const Cell& cell : its) used.insert(cell.name);
      if (its.empty() && !std::ranges::all_of(fields.types, [](const Type* field) { return is_unit(*field); }))
        throw Mismatch(fmt::format("{} has no member for the constructor {}", describe(own_), fields.title));
      if (its.size() == 1 && its[0].type->is(CType::Form::structure)) {
        const auto failure = layouts_.attempt([&] { find(fields, within(its[0]), position); });
        if (!failure) continue;
        if (fields.types.size() > 1) throw Mismatch(*failure);
      }
      find(its.size() == 1 && is_for(type, position, its[0]) ? FieldSet{fields.types} : fields, its, position);
    }
    for (const Cell& cell : cells) {
      if (used.contains(cell.name)) continue;
      throw Mismatch(fmt::format("the member {} of {} is no field of {}", cell.name, describe(own_), type_text(type)));
    }
  }

  [[nodiscard]] std::string text() const { return Layouts::field_list(fields_); }

 private:
  /// For fields that have no names. A constructor's may be in another order, as long as those of one type are not.
  std::vector<Place> by_position(const FieldSet& fields, const Holder& holder, const std::vector<Wanted>& wanted) {
    std::vector<Place> places;
    if (const auto failure = layouts_.attempt([&] { places = arrange(layouts_, holder, wanted); })) {
      if (fields.is_tuple || holder.cells.size() != wanted.size()) throw Mismatch(*failure);
      std::vector<std::size_t> chosen;
      for (const Wanted& field : wanted) {
        std::size_t cell = 0;
        while (cell < holder.cells.size() && (std::ranges::count(chosen, cell) > 0 || layouts_.attempt([&] {
                 layouts_.check(*field.type, *holder.cells[cell].type);
               })))
          ++cell;
        if (cell == holder.cells.size()) throw Mismatch(*failure);
        chosen.push_back(cell);
      }
      places = arrange(layouts_, holder, wanted, chosen);
      if (!std::ranges::is_sorted(chosen) && has_examiners_code(layouts_.spelling.exam, "c"))
        layouts_.doubt(field_order_doubt(holder.title, fields.title));
    }
    for (std::size_t later = 0; later < places.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        const std::vector names{holder.cells[places[earlier].cell].name, holder.cells[places[later].cell].name};
        const auto own_name = [](const std::string& name) { return name.substr(name.rfind('.') + 1); };
        if (!same_type(*wanted[earlier].type, *wanted[later].type) ||
            !looks_reversed({own_name(names[0]), own_name(names[1])}))
          continue;
        throw Mismatch(fmt::format("{} has {} before {}, so it is unclear which is which field of {}", holder.title,
                                   names[0], names[1], fields.title));
      }
    }
    return places;
  }

  /// For a member such as `is_leaf` or `has_value`, which tells two constructors apart. Otherwise "".
  std::string flag_row(const Type& type, const Cell& cell) {
    const bool is_flag = cell.type->is(CType::Form::boolean) || cell.type->is(CType::Form::integer);
    if (type.constructors.size() != 2 || !is_flag) return "";
    const std::string name = bare(cell.name);
    // A member that is named after a constructor with one field is that field.
    const auto says = [&](std::size_t position) {
      const Constructor& constructor = type.constructors[position];
      const bool can_be_bare = cell.type->is(CType::Form::boolean) && constructor.fields.size() != 1;
      return name == "is" + bare(constructor.name) || (can_be_bare && name == bare(constructor.name));
    };
    if (says(1) || (type.kind == Kind::maybe && has_word("hasvalue present ispresent valid isvalid found ok", name)))
      return layouts_.add("bool", fmt::format("sizeof({})", spell(*cell.type)), type_text(type), "");
    if (!says(0)) return "";
    return layouts_.add("enum", fmt::format("sizeof({})", spell(*cell.type)), type_text(type),
                        ".constructors = 2, .values = (const long[]){1, 0}");
  }

  [[nodiscard]] bool is_for(const Type& type, std::size_t position, const Cell& cell) const {
    return bare(cell.name) == bare(layouts_.spelling.identifier(type.constructors[position].name));
  }

  /// The member that is named after a constructor; or else those that are named after its fields, with their lengths.
  [[nodiscard]] std::vector<Cell> cells_of(const Type& type, std::size_t position,
                                           const std::vector<Cell>& cells) const {
    const auto has_fields = [](const Constructor& constructor) { return !constructor.fields.empty(); };
    if (std::ranges::count_if(type.constructors, has_fields) == 1) return cells;
    const auto own = std::ranges::find_if(cells, [&](const Cell& cell) { return is_for(type, position, cell); });
    if (own != cells.end()) return {*own};
    const auto is_field_of = [&](const Cell& cell, const Constructor& constructor) {
      return std::ranges::count(layouts_.spelling.members(constructor), bare(cell.name), bare) > 0;
    };
    const Constructor& constructor = type.constructors[position];
    const bool has_list = std::ranges::any_of(
        constructor.fields, [](const Type* field) { return resolve(*field).kind == Kind::list && !is_string(*field); });
    std::vector<Cell> found;
    std::ranges::copy_if(cells, back_inserter(found), [&](const Cell& cell) {
      return is_field_of(cell, constructor) || (has_list && may_be_length(cell) && names_a_length(cell.name) &&
                                                std::ranges::none_of(type.constructors, [&](const Constructor& other) {
                                                  return is_field_of(cell, other);
                                                }));
    });
    return found;
  }

  Layouts& layouts_;
  const CType& own_;
  std::vector<std::string> fields_;
};

Members members_in(Layouts& layouts, const Type& type, const CType& own, std::vector<Cell> cells) {
  MemberFinder finder(layouts, own);
  if (type.constructors.size() > 1) {
    const std::string key = finder.take_tag(type, cells);
    finder.find_constructors(type, cells);
    return {"variant", key + finder.text()};
  }
  const bool has_fields = type.kind == Kind::data || type.kind == Kind::tuple;
  finder.find(has_fields ? fields_of(layouts.spelling, type, 0) : FieldSet{{&type}}, cells);
  return {type.kind == Kind::data ? "variant" : "record", finder.text()};
}

}  // namespace

Members struct_members(Layouts& layouts, const Type& type, const CType& own) {
  const auto is_itself = [&](const Cell& cell) { return cell.type->has_items() && cell.type->target == &own; };
  if (type.kind == Kind::list && std::ranges::any_of(own.cells, is_itself))
    throw Mismatch(fmt::format("{} cannot hold {}", describe(own), type_text(type)));
  return members_in(layouts, type, own, flat_cells(own));
}

Members node_members(Layouts& layouts, const Type& item, const CType& node, const std::vector<Cell>& cells) {
  MemberFinder finder(layouts, node);
  const auto failure = layouts.attempt([&] { finder.find({{&item}}, cells); });
  if (!failure) return {"record", finder.text()};
  if (item.kind != Kind::data && item.kind != Kind::tuple) throw Mismatch(*failure);
  return members_in(layouts, item, node, cells);
}

std::string constructor_members(Layouts& layouts, const Type& type, std::size_t constructor, const CType& own) {
  MemberFinder finder(layouts, own);
  finder.find(fields_of(layouts.spelling, type, constructor), flat_cells(own));
  return finder.text();
}

bool has_tag(Layouts& layouts, const Type& type, const CType& own) {
  std::vector<Cell> cells = flat_cells(own);
  return !layouts.attempt([&] { MemberFinder(layouts, own).take_tag(type, cells); });
}

}  // namespace tickmark::c
