#include "languages/c/binding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark::c {
namespace {

/// C cannot take a function's type apart, so each accepted signature is tried in turn.
constexpr std::size_t kMostSignatures = 1300;
constexpr std::size_t kMostForms = 6;

/// The result, or a parameter.
struct Slot {
  const Type* type;
  /// The types that a student may write for it: the exam's own, and then the likeliest first.
  std::vector<std::string> forms;
};

Slot make_slot(const Spelling& spelling, const Type& written, bool is_parameter) {
  const Type& type = resolve(written);
  const std::string& name = spelling.name(type);
  switch (type.kind) {
    case Kind::int64: return {&type, {"long", "int", "long long", "unsigned long", "unsigned", "unsigned long long"}};
    case Kind::integer: return {&type, {"mpz_ptr", "mpz_srcptr"}};
    case Kind::real: return {&type, {"double", "float", "long double"}};
    case Kind::boolean: return {&type, {"_Bool", "int"}};
    case Kind::character: return {&type, {"char", "int", "unsigned char"}};
    case Kind::list:
    case Kind::tuple:
    case Kind::maybe:
    case Kind::data:
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: break;
  }
  if (is_string(type)) return {&type, {"const char*", "char*"}};
  if (is_enumeration(type)) return {&type, {name, "int"}};
  if (is_boxed(type)) return {&type, {name + '*', "const " + name + '*'}};
  if (!is_parameter) return {&type, {name}};
  return {&type, {name, "const " + name + '*', name + '*'}};
}

/// Numbers the signatures: first each mixture of the slots' forms, as the digits of a number, and then, where there
/// would be too many of those, each form of Int that was left out, used throughout.
class Signatures {
 public:
  explicit Signatures(const std::vector<Slot>& slots) : slots_(slots) {
    while (mixtures_before(slots.size()) > kMostSignatures) --mixed_;
    mixtures_ = mixtures_before(slots.size());
  }

  [[nodiscard]] std::size_t count() const { return mixtures_ + kMostForms - mixed_; }

  [[nodiscard]] const std::string& form(std::size_t signature, std::size_t slot) const {
    const std::size_t unmixed = is_int(slot) ? signature - mixtures_ + mixed_ : 0;
    return slots_[slot].forms[signature < mixtures_ ? signature / mixtures_before(slot) % radix(slot) : unmixed];
  }

  /// The position of that form, as C, for the signature numbered `tickmark_match`.
  [[nodiscard]] std::string form_expression(std::size_t slot) const {
    return fmt::format("tickmark_match < {} ? tickmark_match / {} % {} : {}", mixtures_, mixtures_before(slot),
                       radix(slot), is_int(slot) ? fmt::format("tickmark_match - {} + {}", mixtures_, mixed_) : "0");
  }

 private:
  [[nodiscard]] bool is_int(std::size_t slot) const { return slots_[slot].type->kind == Kind::int64; }
  [[nodiscard]] std::size_t radix(std::size_t slot) const { return std::min(slots_[slot].forms.size(), mixed_); }

  [[nodiscard]] std::size_t mixtures_before(std::size_t end) const {
    std::size_t product = 1;
    for (std::size_t slot = 0; slot < end; ++slot) product = std::min(product * radix(slot), kMostSignatures + 1);
    return product;
  }

  const std::vector<Slot>& slots_;
  std::size_t mixed_ = kMostForms;
  std::size_t mixtures_ = 0;
};

/// Finds the student's signature, and declares for each slot its `tickmark_formN` and `tickmark_typeN`.
std::string choose_forms(const std::vector<Slot>& slots, const std::string& name) {
  const Signatures signatures(slots);
  // The comma turns a function or an array into a pointer, and drops a constant's const.
  std::string text = fmt::format("typedef __typeof__((void)0, {}) tickmark_own;\nenum {{ tickmark_match =\n", name);
  for (std::size_t i = 0; i < signatures.count(); ++i) {
    std::vector<std::string> parameters;
    for (std::size_t slot = 1; slot < slots.size(); ++slot) parameters.push_back(signatures.form(i, slot));
    if (parameters.empty()) text += fmt::format("TICKMARK_IS({}) ? {} : ", signatures.form(i, 0), i);
    text += fmt::format("TICKMARK_IS({}(*)({})) ? {} :\n", signatures.form(i, 0),
                        parameters.empty() ? "void" : join(parameters, ","), i);
  }
  text += "-1 };\n_Static_assert(tickmark_match >= 0, \"\");\n";
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    const std::vector<std::string>& forms = slots[slot].forms;
    std::string value = "0";
    for (std::size_t form = 0; form < forms.size(); ++form)
      value = fmt::format("__builtin_choose_expr(tickmark_form{} == {}, *({}*)0, {})", slot, form, forms[form], value);
    text += fmt::format("enum {{ tickmark_form{0} = {1} }};\ntypedef __typeof__({2}) tickmark_type{0};\n", slot,
                        signatures.form_expression(slot), value);
  }
  return text;
}

std::string argument(const Slot& slot, std::size_t position) {
  const std::string place = fmt::format("tickmark_places[{}]", position);
  std::string value = fmt::format("*({}*){}", slot.forms[0], place);
  if (slot.type->kind == Kind::int64) return fmt::format("TICKMARK_NARROW(tickmark_type{}, {})", position, value);
  if (is_struct(*slot.type))
    return fmt::format("__builtin_choose_expr(tickmark_form{}, {}, {})", position, place, value);
  return value;
}

std::string store_result(const Slot& slot) {
  std::string text;
  if (slot.type->kind == Kind::int64)
    text =
        "if (tickmark_result > 0 && (long)tickmark_result < 0) tickmark_malformed(\"a number too large for an "
        "Int\");\n";
  if (slot.type->kind == Kind::character)
    text =
        "if (tickmark_result < -128 || tickmark_result > 255) tickmark_malformed(\"a number too large for a Char\");\n";
  return text + fmt::format("*({}*)tickmark_places[0] = {}tickmark_result;\n", slot.forms[0],
                            is_struct(*slot.type) ? "" : '(' + slot.forms[0] + ')');
}

}  // namespace

std::string binding_body(const Spelling& spelling, const Function& function) {
  std::vector<Slot> slots{make_slot(spelling, *function.signature.result, false)};
  std::vector<std::string> arguments;
  for (const Type* type : function.signature.parameters) {
    slots.push_back(make_slot(spelling, *type, true));
    arguments.push_back(argument(slots.back(), slots.size() - 1));
  }
  // Without exam.h, a type that has the name of one of the exam's is the student's own, and is laid out otherwise.
  const bool needs_header = std::ranges::any_of(slots, [](const Slot& slot) {
    return is_struct(*slot.type) || slot.type->kind == Kind::data || slot.type->kind == Kind::integer;
  });
  const std::string name = identifier(function.name);
  const std::string value = arguments.empty() ? fmt::format("TICKMARK_CONSTANT({})", name)
                                              : fmt::format("({})({})", name, join(arguments, ", "));
  std::string precision;
  for (std::size_t slot = 0; slot < slots.size(); ++slot) {
    if (slots[slot].type->kind == Kind::real)
      precision += fmt::format("tickmark_used_float |= sizeof(tickmark_type{}) < sizeof(double);\n", slot);
  }
  return fmt::format("{}{}tickmark_require_own(&{});\ntickmark_type0 tickmark_result = {};\n{}",
                     needs_header ? "(void)sizeof(struct exam_block);\n" : "", choose_forms(slots, name), name, value,
                     precision + store_result(slots[0]));
}

}  // namespace tickmark::c
