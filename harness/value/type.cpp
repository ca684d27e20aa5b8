#include "value/type.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"

namespace tickmark {
namespace {

std::vector<const Type*> direct_parts(const Type& type) {
  std::vector<const Type*> parts = type.parts;
  for (const Constructor& constructor : type.constructors) {
    parts.insert(parts.end(), constructor.fields.begin(), constructor.fields.end());
  }
  return parts;
}

/// Words and symbols, each followed by one space.
std::string spaced(const std::string& signature) {
  std::string words;
  for (std::size_t i = 0; i < signature.size(); ++i) {
    if (is_space(signature[i])) continue;
    words += signature[i];
    if (!is_word_character(signature[i]) || !is_word_character(signature[i + 1])) words += ' ';
  }
  return replace_all(words, "[ Char ] ", "String ");
}

}  // namespace

const Type& resolve(const Type& type) {
  const Type* target = &type;
  while (target->kind == Kind::synonym) target = target->parts[0];
  return *target;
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
  return type_text(a, Synonyms::expand) == type_text(b, Synonyms::expand);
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

bool is_recursive(const Type& type) {
  const Type& resolved = resolve(type);
  const auto inside = reachable_types(direct_parts(resolved));
  return std::ranges::find(inside, &resolved) != inside.end();
}

std::string type_text(const Type& type, Synonyms synonyms, bool as_argument) {
  switch (type.kind) {
    case Kind::int64: return "Int";
    case Kind::integer: return "Integer";
    case Kind::real: return "Double";
    case Kind::boolean: return "Bool";
    case Kind::character: return "Char";
    case Kind::data: return type.name;
    case Kind::synonym: return synonyms == Synonyms::keep ? type.name : type_text(resolve(type), synonyms, as_argument);
    case Kind::list: {
      const std::string item = type_text(*type.parts[0], synonyms);
      return item == "Char" ? "String" : '[' + item + ']';
    }
    case Kind::maybe: {
      const std::string text = "Maybe " + type_text(*type.parts[0], synonyms, true);
      return as_argument ? '(' + text + ')' : text;
    }
    case Kind::tuple: break;
  }
  std::string text;
  for (const Type* part : type.parts) text.append(text.empty() ? "(" : ", ").append(type_text(*part, synonyms));
  return text + ')';
}

std::string signature_text(const Signature& signature, Synonyms synonyms) {
  std::string text;
  for (const Type* parameter : signature.parameters) text.append(type_text(*parameter, synonyms)).append(" -> ");
  return text + type_text(*signature.result, synonyms);
}

std::string declaration_text(const Type& type, Synonyms synonyms) {
  if (type.kind == Kind::synonym) return "type " + type.name + " = " + type_text(*type.parts[0], synonyms);
  std::string text = "data " + type.name;
  for (const Constructor& constructor : type.constructors) {
    text.append(&constructor == type.constructors.data() ? " = " : " | ").append(constructor.name);
    for (const Type* field : constructor.fields) text.append(" ").append(type_text(*field, synonyms, true));
  }
  return text;
}

std::string abi_signature(const Signature& signature) {
  std::vector<const Type*> roots = signature.parameters;
  roots.push_back(signature.result);
  auto declared = reachable_types(roots);
  std::erase_if(declared, [](const Type* type) { return type->kind != Kind::data; });
  std::ranges::sort(declared, {}, &Type::name);
  std::string text = signature_text(signature, Synonyms::expand);
  for (const Type* type : declared) text.append("; ").append(declaration_text(*type, Synonyms::expand));
  return text;
}

bool same_abi_signature(const std::string& a, const std::string& b) { return a == b || spaced(a) == spaced(b); }

}  // namespace tickmark
