#include "languages/cpp/own_classes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/cpp/part_matching.hpp"
#include "languages/cpp/rows.hpp"

namespace tickmark::cpp {
namespace {

bool declares_class(const OwnDeclaration& one) {
  return one.sort == OwnDeclaration::Sort::structure || one.sort == OwnDeclaration::Sort::alias || one.is_opaque_class;
}

/// One for each namespace that may be meant. The exact name comes before other spellings of it.
std::vector<const OwnDeclaration*> classes_called(const std::string& name, const OwnDeclarations& own) {
  const auto is_exact = [&](const OwnDeclaration& one) { return declares_class(one) && one.name == name; };
  const bool has_exact = std::ranges::any_of(own.all, is_exact);
  const auto fits = [&](const OwnDeclaration& one) {
    return !one.is_nested && declares_class(one) &&
           (has_exact ? one.name == name
                      : bare_name(one.name) == bare_name(name) || bare_type_name(one.name) == bare_name(name));
  };
  OwnDeclarations fitting;
  fitting.opened = own.opened;
  for (const OwnDeclaration& one : own.all) {
    if (fits(one)) fitting.all.push_back({.name = name, .scope = one.scope});
  }
  std::vector<const OwnDeclaration*> found;
  for (const std::string& scope : fitting.scopes_of(name)) {
    const OwnDeclaration* best = nullptr;
    for (const OwnDeclaration& one : own.all) {
      if (fits(one) && one.scope == scope && (best == nullptr || (one.is_definition && !best->is_definition)))
        best = &one;
    }
    found.push_back(best);
  }
  return found;
}

std::string implementation_code(const Type& type, std::size_t position, const std::string& name, bool is_template) {
  const std::vector<std::string> variables = numbered("E", type.arguments.size());
  std::vector<std::string> arguments;
  std::string object = std::to_string(position);
  for (const std::string& variable : variables) {
    object += ", " + variable;
    arguments.push_back(fmt::format("Respelt<{}, std::int64_t, Habit::plain>", variable));
  }
  // A student may write a template where the exam needs only a class for numbers.
  if (arguments.empty()) arguments.emplace_back("std::int64_t");
  return fmt::format("template <{}> struct Implementation<Object<{}>> {{ using type = {}{}; }};",
                     join(numbered("typename E", variables.size()), ", "), object, name,
                     is_template ? '<' + join(arguments, ", ") + '>' : "");
}

}  // namespace

OwnClasses::OwnClasses(const Interface& exam, const OwnDeclarations& own, const OwnDeclarations* driver,
                       const std::string& driver_scope)
    : exam_(exam) {
  for (std::size_t position = 0; position < exam.types.size(); ++position) {
    const Type& type = *exam.types[position];
    if (type.kind != Kind::abstract) continue;
    std::vector<const OwnDeclaration*>& found = candidates_[&type];
    if (driver != nullptr) found = classes_called(identifier(exam, type.name), *driver);
    const std::string scope = found.empty() ? "" : "::" + driver_scope;
    if (found.empty()) found = classes_called(identifier(exam, type.name), own);
    if (found.size() == 1)
      code_.push_back(implementation_code(type, position, scope + found[0]->full_name(), found[0]->is_template));
  }
}

const OwnDeclaration* OwnClasses::find(const Type& type) const {
  const std::vector<const OwnDeclaration*>& found = candidates_.at(&type);
  return found.size() == 1 ? found[0] : nullptr;
}

std::string OwnClasses::obstacle(const Signature& signature) const {
  for (const Type* type : reachable_types(signature.types())) {
    if (type->kind != Kind::abstract || find(*type->declaration) != nullptr) continue;
    if (lacks(*type->declaration)) return "no class or alias is called " + identifier(exam_, type->name);
    std::vector<std::string> names;
    for (const OwnDeclaration* one : candidates_.at(type->declaration)) names.push_back(one->full_name().substr(2));
    return fmt::format("it is not clear whether {} is meant", join_words(names, "or"));
  }
  return "";
}

OwnMember::OwnMember(const OwnDeclaration& owner, const std::string& name) {
  bool is_declared = false;
  bool is_public = false;
  for (const OwnDeclaration& member : owner.members) {
    if (member.name != name) {
      if (member.is_public && member.name != owner.name && bare_name(member.name) == bare_name(name))
        difference = fmt::format("{} has {}, but not {}", owner.name, member.name, name);
      continue;
    }
    if (member.sort == OwnDeclaration::Sort::function) overloads.push_back(&member);
    is_declared = true;
    is_public = is_public || member.is_public;
  }
  if (is_declared) difference = is_public ? "" : fmt::format("{} is not public", name);
  is_absent = !is_declared && difference.empty() && owner.sort == OwnDeclaration::Sort::structure && !owner.has_base;
}

}  // namespace tickmark::cpp
