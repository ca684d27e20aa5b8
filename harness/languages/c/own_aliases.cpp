#include "languages/c/own_aliases.hpp"

#include <fmt/format.h>

#include <vector>

#include "languages/c/file_scope.hpp"
#include "languages/c/own_names.hpp"

namespace tickmark::c {
namespace {

struct OwnType {
  const CType* type = nullptr;
  std::vector<std::string> enumerators;
};

std::vector<OwnType> own_types_for(const Spelling& spelling, const Type& type, const FileScope& scope) {
  std::vector<OwnType> found;
  const std::string wanted = bare(type.kind == Kind::abstract ? spelling.name(type) : spelling.identifier(type.name));
  if (!is_enumeration(type)) {
    for (const CType* own : scope.all_of(CType::Form::structure)) {
      const std::string name = bare(own->words.substr(own->words.rfind(' ') + 1));
      if (name == wanted || name == wanted + 't') found.push_back({own});
    }
    return found;
  }
  std::vector<std::string> constructors;
  constructors.reserve(type.constructors.size());
  for (const Constructor& constructor : type.constructors)
    constructors.push_back(spelling.exam.plain_name(constructor.name));
  for (const CType* own : scope.all_of(CType::Form::enumeration)) {
    try {
      found.push_back({own, match_enumerators(*own, constructors, "")});
    } catch (const Mismatch&) {
      // It is for something else.
    }
  }
  return found;
}

}  // namespace

OwnAliases find_own_aliases(const Spelling& spelling, const CSource& unit) {
  OwnAliases aliases;
  for (const CodeToken& token : unit.tokens.all) {
    if (spelling.is_taken(token.text)) aliases.hidden.insert(token.text);
  }
  FileScope scope;
  scope.read(unit.text, unit.tokens);
  for (const Type* type : spelling.exam.types) {
    if (type->kind != Kind::data || !type->arguments.empty()) continue;
    const std::string name = spelling.identifier(type->name);
    const std::vector<OwnType> own = own_types_for(spelling, *type, scope);
    if (own.empty() && !aliases.hidden.contains(name)) continue;
    // exam.h's numbers for the constructors are not those of the solution's own type.
    aliases.hidden.insert(name);
    for (const Constructor& constructor : type->constructors) aliases.hidden.insert(spelling.tag(constructor));
    if (own.size() != 1) continue;
    if (scope.type_named(name) == nullptr && scope.type_of(name) == nullptr)
      aliases.text += fmt::format("typedef {} {};\n", own[0].type->words.empty() ? "int" : own[0].type->words, name);
    for (std::size_t i = 0; i < own[0].enumerators.size(); ++i)
      aliases.text += fmt::format("#define {} {}\n", spelling.tag(type->constructors[i]), own[0].enumerators[i]);
    aliases.has_enumerators = aliases.has_enumerators || is_enumeration(*type);
  }
  for (const Instance& destructor : spelling.destructors()) {
    const Type& type = *destructor.signature.parameters[0];
    const std::string& name = spelling.name(type);
    aliases.hidden.erase(name);
    const std::vector<OwnType> own = own_types_for(spelling, type, scope);
    if (own.size() == 1 && scope.type_named(name) == nullptr && scope.type_of(name) == nullptr)
      aliases.object_types += fmt::format("typedef {} {};\n", own[0].type->words, name);
  }
  return aliases;
}

}  // namespace tickmark::c
