#include "value/type.hpp"

#include <algorithm>
#include <unordered_set>

namespace tickmark {
namespace {

std::vector<const Type*> direct_parts(const Type& type) {
  std::vector<const Type*> parts = type.parts;
  for (const Constructor& constructor : type.constructors) {
    parts.insert(parts.end(), constructor.fields.begin(), constructor.fields.end());
  }
  return parts;
}

bool same_pointee(const Type* a, const Type* b) { return same_type(*a, *b); }

void add_variables(const Type& type, std::vector<const Type*>& found) {
  if (type.kind == Kind::variable && std::ranges::count(found, &type) == 0) found.push_back(&type);
  for (const Type* argument : type.arguments) add_variables(*argument, found);
}

}  // namespace

std::vector<const Type*> Signature::types() const {
  std::vector<const Type*> all = parameters;
  all.push_back(result);
  return all;
}

const Type& resolve(const Type& type) {
  const Type* target = &type;
  while (target->kind == Kind::synonym) target = target->parts[0];
  return *target;
}

Signature signature_of(const Type& type) {
  Signature signature{.result = &type, .written = &type};
  while (resolve(*signature.result).kind == Kind::function) {
    const Type& function = resolve(*signature.result);
    signature.parameters.push_back(function.parts[0]);
    signature.result = function.parts[1];
  }
  return signature;
}

bool is_string(const Type& type) {
  const Type& resolved = resolve(type);
  return resolved.kind == Kind::list && resolve(*resolved.parts[0]).kind == Kind::character;
}

bool is_enumeration(const Type& type) {
  const Type& resolved = resolve(type);
  return resolved.kind == Kind::data && direct_parts(resolved).empty();
}

bool same_type(const Type& a, const Type& b) {
  const Type& one = resolve(a);
  const Type& other = resolve(b);
  return &one == &other || (one.kind == other.kind && one.name == other.name &&
                            std::ranges::equal(one.arguments, other.arguments, same_pointee));
}

bool same_signature(const Signature& a, const Signature& b) {
  return same_type(*a.result, *b.result) && std::ranges::equal(a.parameters, b.parameters, same_pointee);
}

bool is_operator(std::string_view name) {
  return !name.empty() && name.find_first_not_of(kOperatorSymbols) == std::string_view::npos;
}

std::vector<const Type*> reachable_types(const std::vector<const Type*>& roots) {
  std::vector<const Type*> found;
  std::unordered_set<const Type*> seen;
  const auto add = [&](const std::vector<const Type*>& types) {
    for (const Type* type : types) {
      if (seen.insert(type).second) found.push_back(type);
    }
  };
  add(roots);
  for (std::size_t next = 0; next < found.size(); ++next) add(direct_parts(*found[next]));
  return found;
}

bool reaches(const Type& type, Kind kind) {
  return std::ranges::any_of(reachable_types({&type}), [&](const Type* inside) { return inside->kind == kind; });
}

bool reaches(const Signature& signature, Kind kind) {
  return std::ranges::count(reachable_types(signature.types()), kind, &Type::kind) > 0;
}

bool is_recursive(const Type& type) {
  const Type& resolved = resolve(type);
  const auto inside = reachable_types(direct_parts(resolved));
  return std::ranges::find(inside, &resolved) != inside.end();
}

std::vector<const Type*> variables_of(const Signature& signature) {
  std::vector<const Type*> found;
  for (const Type* type : signature.types()) add_variables(*type, found);
  return found;
}

}  // namespace tickmark
