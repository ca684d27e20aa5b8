#include "languages/c/frame.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/lengths.hpp"
#include "languages/c/own_names.hpp"
#include "languages/c_family/doubts.hpp"

namespace tickmark::c {
namespace {

class Binder {
 public:
  /// How a result that comes back through parameters is laid out.
  enum class Plan {
    whole,
    flagged,  ///< A Maybe: the function returns whether there is a value.
    spread,   ///< A tuple: there is a parameter for each part.
  };

  Binder(Layouts& layouts, const Instance& instance, const Passing& passing, Holder frame, const CType& own, Plan plan,
         bool is_stand_in)
      : layouts_(layouts),
        instance_(instance),
        passing_(passing),
        result_(resolve(*instance.signature.result)),
        frame_(std::move(frame)),
        returned_(frame_.cells.size() - 1),
        // A helper that is a stub seems to return a status.
        gives_count_(returned().is(CType::Form::integer) &&
                     (!own.returns_status || (is_stand_in && !is_string(result_)))),
        plan_(plan),
        is_stand_in_(is_stand_in) {}

  FrameRows bind() {
    list_wanted();
    Holder parameters = frame_;
    if (wanted_.empty() || wanted_.back().use != Use::returned) parameters.cells.pop_back();
    places_ = arrange(layouts_, parameters, wanted_);
    for (std::size_t i = 0; i < wanted_.size(); ++i) {
      const bool is_passed = wanted_[i].use == Use::argument || wanted_[i].use == Use::in_place;
      if (is_passed) bound_.cells.emplace_back(positions_[i], places_[i].cell);
      if (is_passed && is_stand_in_) find_specs_length(places_[i]);
    }
    const std::string unit = fmt::format("{{0, {}, 0}}", layouts_.add("unit", "0", "()", ""));
    for (std::size_t i = 0; i <= wanted_.size(); ++i) {
      arguments_.insert(arguments_.end(), static_cast<std::size_t>(std::ranges::count(units_before_, i)), unit);
      if (i < wanted_.size()) add(wanted_[i], places_[i]);
    }
    const std::string size = fmt::format("sizeof({})", frame_.type);
    const std::string key =
        plan_ == Plan::flagged ? fmt::format(".key = {}, ", frame_.field(returned_, layouts_.number(returned()))) : "";
    bound_.arguments = layouts_.add("record", size, "", Layouts::field_list(arguments_));
    bound_.result = layouts_.add(key.empty() ? "record" : "variant", size, "",
                                 key + Layouts::field_list(results_.empty() ? std::vector{unit} : results_));
    return bound_;
  }

 private:
  using Use = Wanted::Use;

  [[nodiscard]] const CType& returned() const { return *frame_.cells[returned_].type; }

  void list_wanted() {
    const std::vector<const Type*>& parameters = instance_.signature.parameters;
    const std::vector<std::string>& names = instance_.function->parameter_names;
    const auto want_result = [&](Use use, const std::string& name) {
      for (const Type* type : plan_ == Plan::whole ? std::vector{&result_} : result_.parts)
        wanted_.push_back({type, use, name});
    };
    for (std::size_t i = 0; i <= parameters.size(); ++i) {
      if (passing_.out_parameter == i && !is_unit(result_)) want_result(Use::out, "");
      positions_.resize(wanted_.size());
      if (i == parameters.size()) break;
      const std::string name = names.empty() ? "" : names[i];
      if (is_unit(*parameters[i])) {
        units_before_.push_back(wanted_.size());
      } else if (passing_.in_place == i) {
        want_result(Use::in_place, name);
      } else {
        wanted_.push_back({parameters[i], Use::argument, name});
      }
      positions_.resize(wanted_.size(), i);
    }
    if (!passing_.in_place && !passing_.out_parameter && !is_unit(result_)) want_result(Use::returned, "");
  }

  /// An array that is read needs its length, even if that is one of the spec's own parameters.
  void find_specs_length(Place& array) const {
    if (array.dimensions.empty() || !array.dimensions[0].needs_length || array.lengths[0]) return;
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < wanted_.size(); ++i) {
      if (resolve(*wanted_[i].type).kind == Kind::int64 && names_a_length(wanted_[i].name))
        found.push_back(places_[i].cell);
    }
    const CType& own = *array.dimensions[0].array;
    if (const auto named = own.is_variable ? find_cell(frame_.cells, own.bound) : std::nullopt) found = {*named};
    if (found.size() != 1) throw Mismatch("nothing gives the length of " + frame_.mention(array.cell));
    array.lengths[0] = found[0];
  }

  [[nodiscard]] std::string field(const Type& type, const Place& place, bool is_roomy,
                                  std::size_t constructor = 0) const {
    return frame_.field(place.cell, row_at(layouts_, frame_, type, place, is_roomy), constructor);
  }

  void add_empty(std::size_t cell, const std::string& row) {
    arguments_.push_back(frame_.field(cell, layouts_.add("empty", "0", "", ".item.type = " + row)));
  }

  void add(const Wanted& wanted, const Place& place) {
    if (wanted.use == Use::argument) return arguments_.push_back(field(*wanted.type, place, false));
    if (wanted.use == Use::in_place) return add_in_place(*wanted.type, place);
    for (const auto cell : place.lengths) {
      if (cell) add_empty(*cell, layouts_.number(*frame_.cells[*cell].type));
    }
    if (wanted.use == Use::out) return add_out(*wanted.type, place);
    results_.push_back(field(*wanted.type, place, false));
  }

  static bool is_text(const Place& place) { return !place.dimensions.empty() && place.dimensions[0].is_text; }

  /// Whether it is an array that is not text, and not a linked list.
  static bool is_counted(const Place& place) {
    return !place.dimensions.empty() && !is_text(place) &&
           (place.dimensions[0].needs_length || !place.dimensions[0].array->bound.empty());
  }

  [[nodiscard]] bool is_pointer(std::optional<std::size_t> cell) const {
    return cell && frame_.cells[*cell].type->is(CType::Form::pointer);
  }

  [[nodiscard]] bool takes_null(const Type& type, const Place& place) const {
    Lengths any{.keys = {"{0}", "{0}"}};
    return !place.is_indirect && layouts_.row(type, *frame_.cells[place.cell].type, any).takes_null;
  }

  void add_in_place(const Type& type, const Place& place) {
    const CType& own = *frame_.cells[place.cell].type;
    // A copy of a list's struct still shares its items.
    const bool shares_items = resolve(type).kind == Kind::list && returned().is(CType::Form::nothing) &&
                              (own.cells.empty() || std::ranges::any_of(own.cells, [](const Cell& cell) {
                                 return cell.type->is(CType::Form::pointer);
                               }));
    if (own.is(CType::Form::pointer) ? own.target_is_const : !shares_items)
      throw Mismatch(frame_.mention(place.cell) + " cannot be changed in place");
    Place after = place;
    const bool may_be_count = gives_count_ && plan_ == Plan::whole && !is_pointer(place.lengths[0]);
    if (is_text(place) && place.lengths[0] && may_be_count)
      throw Mismatch("it is unclear whether what it returns is the new length of " + frame_.mention(place.cell));
    if (is_text(place) && !is_pointer(place.lengths[0])) after.lengths[0].reset();
    if (is_counted(place) && may_be_count) after.lengths[0] = returned_;
    if (is_counted(place) && returned().is(CType::Form::integer) && plan_ == Plan::whole &&
        !is_pointer(place.lengths[0]))
      layouts_.doubt(returned_number_doubt(instance_.name, may_be_count));
    if (is_counted(place) && !after.lengths[0] && place.dimensions[0].needs_length)
      after.lengths[0] = sole_length(place);
    // The first node of a list or tree may change, and then it is returned.
    if (takes_null(type, place) && returned().is(CType::Form::pointer) && returned().target == own.target)
      after.cell = returned_;
    const bool is_roomy = !is_counted(place) || place.room || may_be_count || is_pointer(place.lengths[0]);
    arguments_.push_back(field(type, place, is_roomy));
    results_.push_back(field(type, after, is_roomy));
    if (after.cell != returned_ && plan_ == Plan::whole) bound_.receiver = place.cell;
  }

  void add_out(const Type& type, Place place) {
    const CType& own = *frame_.cells[place.cell].type;
    const bool has_rows_of_unknown_size =
        !place.is_indirect && place.dimensions.size() > 1 && place.dimensions[1].needs_length;
    if (!own.is(CType::Form::pointer) || own.target_is_const || takes_null(type, place) || has_rows_of_unknown_size)
      throw Mismatch(frame_.mention(place.cell) + " cannot receive the result");
    if (is_text(place)) place.lengths[0].reset();
    if (is_counted(place) && !place.lengths[0]) {
      if (gives_count_ && plan_ == Plan::whole) {
        place.lengths[0] = returned_;
      } else if (place.dimensions[0].needs_length) {
        place.lengths[0] = sole_length(place);
      }
    }
    const std::string row = row_at(layouts_, frame_, type, place, true);
    add_empty(place.cell, row);
    if (plan_ == Plan::whole) bound_.receiver = place.cell;
    results_.push_back(frame_.field(place.cell, row, plan_ == Plan::flagged ? 1 : 0));
  }

  /// For an array whose length is neither returned nor stored: the one that its brackets name, or that the spec passes,
  /// or else that of the only array which is passed.
  [[nodiscard]] std::size_t sole_length(const Place& array) const {
    const CType& own = *array.dimensions[0].array;
    std::vector<std::size_t> found;
    for (std::size_t i = 0; i < places_.size(); ++i) {
      const bool is_passed = wanted_[i].use == Use::argument;
      if (is_passed && is_counted(places_[i]) && places_[i].lengths[0]) found.push_back(*places_[i].lengths[0]);
      if (is_passed && passing_.in_place && resolve(*wanted_[i].type).kind == Kind::int64 &&
          names_a_length(wanted_[i].name))
        found.push_back(places_[i].cell);
    }
    if (const auto named = own.is_variable ? find_cell(frame_.cells, own.bound) : std::nullopt) found = {*named};
    if (found.empty() || std::ranges::count(found, found[0]) < std::ssize(found) || array.room || array.is_indirect)
      throw Mismatch(frame_.mention(array.cell) + " receives an array, and its length is neither returned nor stored");
    return found[0];
  }

  Layouts& layouts_;
  const Instance& instance_;
  const Passing& passing_;
  const Type& result_;
  const Holder frame_;
  const std::size_t returned_;
  const bool gives_count_;
  const Plan plan_;
  const bool is_stand_in_;
  FrameRows bound_;
  std::vector<Wanted> wanted_;
  /// Of each of those in the spec's signature.
  std::vector<std::size_t> positions_;
  /// Positions in `wanted_`.
  std::vector<std::size_t> units_before_;
  std::vector<Place> places_;
  std::vector<std::string> arguments_;
  std::vector<std::string> results_;
};

}  // namespace

FrameRows lay_out_frame(Layouts& layouts, const Instance& instance, const Holder& frame, const CType& own,
                        bool is_stand_in) {
  using Plan = Binder::Plan;
  Passing passing = instance.function->passing;
  const Kind kind = resolve(*instance.signature.result).kind;
  std::vector<Plan> plans{Plan::whole};
  if (passing.out_parameter && kind == Kind::maybe && frame.cells.back().type->is(CType::Form::boolean))
    plans.insert(plans.begin(), Plan::flagged);
  if ((passing.out_parameter || passing.in_place) && kind == Kind::tuple) plans.insert(plans.begin(), Plan::spread);
  FrameRows rows;
  const auto try_plan = [&](Plan plan) {
    return layouts.attempt([&] { rows = Binder(layouts, instance, passing, frame, own, plan, is_stand_in).bind(); });
  };
  std::optional<Mismatch> failure;
  for (const Plan plan : plans) {
    failure = try_plan(plan);
    if (!failure) return rows;
  }
  // As Stack_init does, it may fill an object that its caller supplies.
  const bool makes_object = instance.function->form == Function::Form::constructor ||
                            std::ranges::none_of(instance.signature.parameters, [](const Type* parameter) {
                              return reaches(*parameter, Kind::abstract);
                            });
  if (kind == Kind::abstract && makes_object && !passing.out_parameter && !passing.in_place) {
    passing.out_parameter = 0;
    if (!try_plan(Plan::whole)) return rows;
  }
  throw Mismatch(*failure);
}

}  // namespace tickmark::c
