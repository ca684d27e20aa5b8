#include "value/type_text.hpp"

#include <algorithm>
#include <set>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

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

std::string applied_text(std::string text, const std::vector<const Type*>& arguments, Synonyms synonyms,
                         bool as_argument = false) {
  for (const Type* argument : arguments) text.append(" ").append(type_text(*argument, synonyms, true));
  return as_argument && !arguments.empty() ? '(' + text + ')' : text;
}

std::string parameter_text(const Type& type, Synonyms synonyms) {
  const Kind kind = (synonyms == Synonyms::expand ? resolve(type) : type).kind;
  return type_text(type, synonyms, kind == Kind::function);
}

std::string written_text(const Constructor& constructor) {
  const auto& fields = constructor.fields;
  if (!constructor.field_names.empty()) {
    std::vector<std::string> named;
    named.reserve(fields.size());
    for (std::size_t i = 0; i < fields.size(); ++i)
      named.push_back(constructor.field_names[i] + " :: " + type_text(*fields[i]));
    return prefix_form(constructor.name) + " {" + join(named, ", ") + '}';
  }
  if (!is_operator(constructor.name) || fields.size() != 2)
    return applied_text(prefix_form(constructor.name), fields, Synonyms::keep);
  return parameter_text(*fields[0], Synonyms::keep) + ' ' + constructor.name + ' ' +
         parameter_text(*fields[1], Synonyms::keep);
}

std::string abi_declaration(const Type& type) {
  std::string text =
      applied_text((type.kind == Kind::abstract ? "abstract " : "data ") + type.name, type.arguments, Synonyms::expand);
  for (const Constructor& constructor : type.constructors) {
    text.append(&constructor == type.constructors.data() ? " = " : " | ");
    text += applied_text(prefix_form(constructor.name), constructor.fields, Synonyms::expand);
  }
  return text;
}

}  // namespace

std::string type_text(const Type& type, Synonyms synonyms, bool as_argument) {
  const auto applied = [&](std::string name) {
    return applied_text(std::move(name), type.arguments, synonyms, as_argument);
  };
  switch (type.kind) {
    case Kind::int64: return "Int";
    case Kind::integer: return "Integer";
    case Kind::real: return "Double";
    case Kind::single: return "Float";
    case Kind::rational: return "Rational";
    case Kind::boolean: return "Bool";
    case Kind::character: return "Char";
    case Kind::unit: return "()";
    case Kind::set: return applied("Set");
    case Kind::map: return applied("Map");
    case Kind::maybe: return applied("Maybe");
    case Kind::either: return applied("Either");
    case Kind::data:
    case Kind::abstract:
    case Kind::variable: return applied(type.name);
    case Kind::synonym:
      return synonyms == Synonyms::keep ? applied(type.name) : type_text(resolve(type), synonyms, as_argument);
    case Kind::list: {
      const std::string item = type_text(*type.parts[0], synonyms);
      return item == "Char" ? "String" : '[' + item + ']';
    }
    case Kind::function: {
      const std::string text = parameter_text(*type.parts[0], synonyms) + " -> " + type_text(*type.parts[1], synonyms);
      return as_argument ? '(' + text + ')' : text;
    }
    case Kind::tuple: {
      std::string text;
      for (const Type* part : type.parts) text.append(text.empty() ? "(" : ", ").append(type_text(*part, synonyms));
      return text + ')';
    }
  }
  unreachable();
}

std::string signature_text(const Signature& signature, Synonyms synonyms) {
  std::string text;
  if (synonyms == Synonyms::keep) {
    std::vector<std::string> context;
    context.reserve(signature.constraints.size());
    for (const auto& [type_class, type] : signature.constraints)
      context.push_back(applied_text(type_class, {type}, synonyms));
    if (!context.empty()) text = (context.size() == 1 ? context[0] : '(' + join(context, ", ") + ')') + " => ";
    if (signature.written != nullptr) return text + type_text(*signature.written);
  }
  for (const Type* parameter : signature.parameters) text.append(parameter_text(*parameter, synonyms)).append(" -> ");
  return text + type_text(*signature.result, synonyms);
}

std::string declaration_text(const Type& type) {
  const std::string head = applied_text(type.name, type.arguments, Synonyms::keep);
  if (type.kind == Kind::abstract) return "abstract " + head;
  if (type.kind == Kind::synonym) return "type " + head + " = " + type_text(*type.parts[0]);
  std::string text = (type.is_newtype ? "newtype " : "data ") + head;
  for (const Constructor& constructor : type.constructors)
    text.append(&constructor == type.constructors.data() ? " = " : " | ").append(written_text(constructor));
  return text;
}

std::string deriving_text(const Type& type) {
  return type.deriving ? " deriving (" + join(*type.deriving, ", ") + ')' : "";
}

std::string prefix_form(const std::string& name) { return is_operator(name) ? '(' + name + ')' : name; }

std::string abi_signature(const Signature& signature) {
  std::set<std::pair<std::string, const Type*>> declared;
  for (const Type* type : reachable_types(signature.types())) {
    if (type->kind == Kind::data || type->kind == Kind::abstract) declared.emplace(type->name, type->declaration);
  }
  std::string text = signature_text(signature, Synonyms::expand);
  for (const auto& [name, type] : declared) text.append("; ").append(abi_declaration(*type));
  return text;
}

bool same_abi_signature(const std::string& a, const std::string& b) { return a == b || spaced(a) == spaced(b); }

}  // namespace tickmark
