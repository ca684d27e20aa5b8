#include "languages/c/arrangement.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/lengths.hpp"
#include "languages/c/own_names.hpp"

namespace tickmark::c {
namespace {

constexpr int kMostChoicesTried = 2000;

class Arranger {
 public:
  Arranger(Layouts& layouts, const Holder& holder, const std::vector<Wanted>& wanted)
      : layouts_(layouts), holder_(holder), cells_(holder.cells), wanted_(wanted) {}

  /// Tries each way to go on in order from the cell `next`.
  void choose_in_order(std::vector<std::size_t> chosen, std::size_t next) {
    if (chosen.size() == wanted_.size()) return consider(chosen);
    for (std::size_t cell = next; cell + wanted_.size() - chosen.size() <= cells_.size(); ++cell) {
      chosen.push_back(cell);
      if (wanted_[chosen.size() - 1].use != Use::returned || cell + 1 == cells_.size())
        choose_in_order(chosen, cell + 1);
      chosen.pop_back();
      if (!may_be_length(cells_[cell])) break;
    }
  }

  void consider(const std::vector<std::size_t>& chosen) {
    if (++tried_ > kMostChoicesTried) throw Mismatch("it has too many parameters or members to tell them apart");
    const auto failure = layouts_.attempt([&] { read(chosen); });
    if (failure && !failure_) failure_ = failure;
  }

  std::vector<Place> best() {
    if (readings_.empty()) throw failure_.value_or(wrong_number());
    std::ranges::stable_sort(readings_, std::greater(), &Reading::evidence);
    if (readings_.size() == 1 || readings_[0].evidence - readings_[1].evidence >= kConvincing)
      return readings_[0].places;
    std::vector<std::string> doubtful;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      if (readings_[0].roles[cell] != readings_[1].roles[cell]) doubtful.push_back(name_of(cell));
    }
    throw Mismatch(fmt::format(
        "it is unclear which of {} is the length of which array{}, so give each length a name such as {}",
        join_words(doubtful, "and"), holder_.title.empty() ? "" : " in " + holder_.title, "items_length for items"));
  }

 private:
  using Use = Wanted::Use;
  using Role = Extent::Role;
  struct Reading {
    std::vector<Place> places;
    /// By cell, for telling two readings apart.
    std::vector<std::string> roles;
    int evidence = 0;
  };

  [[nodiscard]] std::string name_of(std::size_t cell) const {
    return cells_[cell].name.empty() ? fmt::format("parameter {}", cell + 1) : cells_[cell].name;
  }

  [[nodiscard]] Mismatch wrong_number() const {
    if (!holder_.title.empty()) {
      return Mismatch(fmt::format("{} has {} for {}", holder_.title, counted(cells_.size(), "member"),
                                  counted(wanted_.size(), "field")));
    }
    const std::size_t returned = !wanted_.empty() && wanted_.back().use == Use::returned ? 1 : 0;
    return Mismatch("it has " + counted(cells_.size() - returned, "parameter"));
  }

  Place place_of(const Wanted& wanted, std::size_t cell) {
    const CType& own = *cells_[cell].type;
    Place place{cell};
    const auto failure = layouts_.attempt([&] {
      // An object stays where it was filled, since it may point into itself.
      const bool stays = resolve(*wanted.type).kind == Kind::abstract && own.points_to(CType::Form::structure);
      if (stays && wanted.use == Use::out && !own.target->is_complete)
        throw Mismatch(fmt::format("the members of {} are not declared here", describe(*own.target)));
      if ((wanted.use == Use::in_place || wanted.use == Use::out) && own.is(CType::Form::pointer) && !stays) {
        const auto indirect = layouts_.attempt([&] { layouts_.check(*wanted.type, *own.target); });
        place.is_indirect = !indirect;
        if (indirect && layouts_.attempt([&] { layouts_.check(*wanted.type, own); }) &&
            resolve(*wanted.type).kind != Kind::list)
          throw Mismatch(*indirect);
      }
      if (!place.is_indirect) layouts_.check(*wanted.type, own);
    });
    if (failure && contains(failure->what(), " cannot hold ") && !contains(failure->what(), ": "))
      throw Mismatch(fmt::format("{} differs: {}", holder_.mention(cell), failure->what()));
    if (failure) throw Mismatch(*failure);
    place.dimensions = layouts_.dimensions(*wanted.type, place.is_indirect ? *own.target : own);
    return place;
  }

  [[nodiscard]] std::vector<Extent> extents_of(const Wanted& wanted, const Place& place, bool has_lists) const {
    std::vector<Extent> found;
    for (std::size_t depth = 0; depth < place.dimensions.size(); ++depth) {
      const Dimension& dimension = place.dimensions[depth];
      Extent extent{place.cell, depth, Role::length, dimension.needs_length};
      if (wanted.use == Use::returned || wanted.use == Use::out) {
        extent.role = Role::stored;
        // The length of what a parameter receives may be returned instead.
        if (wanted.use == Use::out && depth == 0) extent.is_needed = false;
        if (wanted.use == Use::returned) extent.array.reset();
        if (wanted.use == Use::returned && dimension.is_text) continue;
      } else {
        if (wanted.use == Use::in_place && depth == 0) extent.role = Role::changing;
        extent.must_be_named =
            dimension.is_text && depth == 0 && (has_lists || (wanted.use == Use::member && wanted_.size() > 1));
        if (dimension.array->is_variable) extent.pinned = find_cell(cells_, dimension.array->bound);
        if (depth == 0 && spec_passes_length()) extent.is_needed = false;
      }
      found.push_back(extent);
    }
    if (!found.empty() && wanted.use != Use::argument && wanted.use != Use::returned)
      found.push_back({.array = place.cell, .role = Role::room, .must_be_named = wanted.use != Use::out});
    return found;
  }

  /// Whether one of the spec's own parameters is, by its name, a length.
  [[nodiscard]] bool spec_passes_length() const {
    return std::ranges::any_of(wanted_,
                               [](const Wanted& other) {
                                 return other.use == Use::argument && resolve(*other.type).kind == Kind::int64 &&
                                        names_a_length(other.name);
                               }) &&
           std::ranges::count_if(wanted_, [](const Wanted& other) { return other.use != Use::returned; }) ==
               std::ssize(cells_) - (wanted_.back().use == Use::returned ? 1 : 0);
  }

  void read(const std::vector<std::size_t>& chosen) {
    Reading base{.roles = std::vector<std::string>(cells_.size())};
    std::vector<std::size_t> spare;
    for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
      if (std::ranges::count(chosen, cell) == 0) spare.push_back(cell);
    }
    bool has_lists = false;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      const Place& place = base.places.emplace_back(place_of(wanted_[i], chosen[i]));
      has_lists = has_lists || (!place.dimensions.empty() && !place.dimensions[0].is_text);
      if (!wanted_[i].name.empty() && bare(wanted_[i].name) == bare(cells_[chosen[i]].name)) base.evidence += kSameName;
    }
    std::vector<Extent> extents;
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      std::ranges::copy(extents_of(wanted_[i], base.places[i], has_lists), std::back_inserter(extents));
      owners.resize(extents.size(), i);
    }
    const auto is_length = [&](std::size_t cell) { return may_be_length(cells_[cell]); };
    const auto pairings =
        std::ranges::all_of(spare, is_length) ? pair_lengths(cells_, spare, extents) : std::vector<Pairing>();
    for (const Pairing& pairing : pairings) {
      Reading& reading = readings_.emplace_back(base);
      reading.evidence += pairing.evidence;
      for (std::size_t i = 0; i < extents.size(); ++i) {
        const std::optional<std::size_t> cell = pairing.cells[i];
        // A parameter of the spec's keeps its own value.
        if (!cell || (extents[i].depth == 0 && std::ranges::count(chosen, *cell) > 0)) continue;
        Place& place = reading.places[owners[i]];
        (extents[i].role == Role::room ? place.room : place.lengths.at(extents[i].depth)) = cell;
        if (std::ranges::count(pairing.cells, cell) > 1) place.is_shared.at(extents[i].depth) = true;
        reading.roles[*cell] += fmt::format("{} ", i);
      }
    }
    if (!pairings.empty()) return;
    const auto needy = std::ranges::find_if(extents, [](const Extent& one) { return one.is_needed && !one.pinned; });
    if (needy != extents.end() && std::ranges::none_of(spare, is_length)) {
      throw Mismatch(holder_.mention(chosen[owners[static_cast<std::size_t>(needy - extents.begin())]]) +
                     " is an array, and nothing gives its length");
    }
    if (spare.empty()) throw wrong_number();
    const auto odd = std::ranges::find_if(
        spare, [&](std::size_t cell) { return !is_length(cell) || !names_a_length(cells_[cell].name); });
    throw Mismatch(holder_.mention(odd != spare.end() ? *odd : spare.back()) +
                   " is neither in the exam's type nor the length of an array");
  }

  Layouts& layouts_;
  const Holder& holder_;
  const std::vector<Cell>& cells_;
  const std::vector<Wanted>& wanted_;
  std::vector<Reading> readings_;
  std::optional<Mismatch> failure_;
  int tried_ = 0;
};

}  // namespace

std::string Holder::member(std::size_t cell) const {
  return title.empty() ? fmt::format("tickmark_cell{}", cell) : cells[cell].name;
}

std::string Holder::field(std::size_t cell, const std::string& row, std::size_t constructor) const {
  return fmt::format("{{{}, {}, __builtin_offsetof({}, {})}}", constructor, row, type, member(cell));
}

std::string Holder::mention(std::size_t cell) const {
  const std::string& name = cells[cell].name;
  if (!title.empty()) return fmt::format("the member {} of {}", name, title);
  if (name == "return") return "the result";
  return name.empty() ? fmt::format("parameter {}", cell + 1) : "the parameter " + name;
}

std::vector<Place> arrange(Layouts& layouts, const Holder& holder, const std::vector<Wanted>& wanted,
                           const std::optional<std::vector<std::size_t>>& named) {
  Arranger arranger(layouts, holder, wanted);
  named ? arranger.consider(*named) : arranger.choose_in_order({}, 0);
  return arranger.best();
}

std::string row_at(Layouts& layouts, const Holder& holder, const Type& type, const Place& place, bool is_roomy) {
  const auto number_at = [&](std::optional<std::size_t> cell) {
    return cell ? holder.field(*cell, layouts.number(*holder.cells[*cell].type)) : "";
  };
  Lengths lengths{
      {number_at(place.lengths[0]), number_at(place.lengths[1])}, place.is_shared, number_at(place.room), is_roomy};
  // An argument's length may be one of the spec's own parameters.
  if (lengths.keys[0].empty() && !place.dimensions.empty() && place.dimensions[0].needs_length) lengths.keys[0] = "{0}";
  const CType& own = *holder.cells[place.cell].type;
  if (!place.is_indirect) return layouts.row(type, own, lengths).address;
  return layouts.pointer_to(layouts.row(type, *own.target, lengths).address, *own.target, is_roomy);
}

}  // namespace tickmark::c
