#include "languages/c/c_type.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace tickmark::c {
namespace {

/// Typedefs can make a short file declare a type whose full name is enormous.
constexpr int kMostPartsSpelt = 200;

std::string spell_within(const CType& type, int& parts) {
  using enum CType::Form;
  if (++parts > kMostPartsSpelt) throw Mismatch("one of its types is too complicated");
  const auto target = [&] { return (type.target_is_const ? "const " : "") + spell_within(*type.target, parts); };
  switch (type.form) {
    case pointer: return fmt::format("__typeof__({}*)", target());
    case array: return fmt::format("__typeof__({}[{}])", target(), type.bound);
    case function: {
      std::vector<std::string> parameters;
      parameters.reserve(type.cells.size());
      for (const Cell& cell : type.cells) parameters.push_back(spell_within(*cell.type, parts));
      return fmt::format("__typeof__({}({}))", target(), parameters.empty() ? "void" : join(parameters, ", "));
    }
    case enumeration:
    case structure:
    case overlay:
      if (!type.words.empty()) return type.words;
      if (type.origin.empty()) throw Mismatch("one of its types has no name");
      return fmt::format("__typeof__({}{}{})", std::string(static_cast<std::size_t>(type.steps), '*'),
                         type.holder == nullptr ? "" : fmt::format("(({}*)0)->", spell_within(*type.holder, parts)),
                         type.origin);
    case nothing:
    case boolean:
    case character:
    case integer:
    case real: return type.words;
    case unknown: throw Mismatch(describe(type) + " cannot be passed");
  }
  unreachable();
}

}  // namespace

std::string spell(const CType& type) {
  int parts = 0;
  return spell_within(type, parts);
}

std::string describe(const CType& type) {
  std::string suffix;
  const CType* base = &type;
  for (; base->has_items(); base = base->target) suffix.insert(0, base->is(CType::Form::pointer) ? "*" : "[]");
  if (base->is(CType::Form::function)) return "a function";
  if (base->is(CType::Form::boolean)) return "bool" + suffix;
  if (!base->words.empty()) return replace_all(base->words, "tickmark_library_", "") + suffix;
  return (base->is(CType::Form::enumeration) ? "an unnamed enum" : "an unnamed struct") + suffix;
}

}  // namespace tickmark::c
