#include "value/encoder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/bytes.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "value/read_number.hpp"
#include "value/type_reader.hpp"
#include "value/type_text.hpp"

namespace tickmark {
namespace {

constexpr const char* kNameTheFunction = "give the function a name under \"values\", and pass that";

std::string example(const Type& type) {
  switch (type.kind) {
    case Kind::real:
    case Kind::single: return "1.5";
    case Kind::rational: return "(1 % 3)";
    case Kind::boolean: return "True";
    case Kind::character: return "'a'";
    case Kind::unit: return "()";
    case Kind::list: return is_string(type) ? "\"abc\"" : "[] or [x, y]";
    case Kind::set: return "(fromList [x, y])";
    case Kind::map: return "(fromList [(key, value)])";
    case Kind::tuple: return "(x, y)";
    case Kind::maybe: return "Nothing or (Just x)";
    case Kind::either: return "(Left x) or (Right y)";
    case Kind::data: return type.constructors.empty() ? type.name : "one made with " + type.constructors[0].name;
    case Kind::abstract: return "a call that makes one, or the name that an earlier step gave it";
    case Kind::function: return "a name from \"values\"";
    case Kind::int64:
    case Kind::integer:
    case Kind::variable:
    case Kind::synonym: return "42 or (-1)";
  }
  unreachable();
}

bool names_constructor(const Token& token) { return token.kind == TokenKind::upper_name || token.text[0] == ':'; }

}  // namespace

void Encoder::fail_type(const Term& term, const Type& type) const {
  tokens_.fail_found(*term.token, "a value of type " + type_text(type),
                     "write a value such as " + example(resolve(type)));
}

void Encoder::fail_unknown(const Token& name) const {
  std::vector<std::string> names;
  names.reserve(vocabulary_.callables.size() + vocabulary_.values.size());
  for (const Callable& known : vocabulary_.callables) {
    if (!known.name.empty()) names.push_back(known.name);
  }
  for (const NamedValue* known : vocabulary_.values) names.push_back(known->name);
  tokens_.fail(name, fmt::format("unknown function{} \"{}\"", vocabulary_.values.empty() ? "" : " or value", name.text),
               suggest(name.text, names));
}

void Encoder::fail_unknown_object(const Token& name) const {
  std::vector<std::string> names;
  names.reserve(vocabulary_.results.size());
  for (const auto& result : vocabulary_.results) names.push_back(result.first);
  tokens_.fail(name, fmt::format("unknown object \"{}\"", name.text),
               names.empty() ? fmt::format("make it in an earlier step, as in \"{} = ...;\"", name.text)
                             : suggest(name.text, names));
}

const Callable& Encoder::method(const Term& term) const {
  if (const Callable* found = inference_.method_of(term)) return *found;
  const Term* object = term.parts[0];
  const Type* owner = inference_.owner_of(term);
  if (owner == nullptr) {
    if (object->form == Term::Form::method) static_cast<void>(method(*object));
    if (object->form == Term::Form::name && !vocabulary_.results.contains(object->token->text) &&
        vocabulary_.find_callable(object->token->text) == nullptr)
      fail_unknown_object(*object->token);
    tokens_.fail(*object->token, "this is not an object, so it has no methods", "call a function on it");
  }
  std::vector<std::string> names;
  for (const Callable& known : vocabulary_.callables) {
    if (known.name.starts_with(owner->name + '.')) names.push_back(known.name.substr(owner->name.size() + 1));
  }
  tokens_.fail(*term.token, fmt::format("{} has no method \"{}\"", owner->name, term.token->text),
               suggest(term.token->text, names));
}

void Encoder::check_count(const Term& term, std::size_t count) const {
  if (term.parts.size() == count) return;
  const std::string_view name = term.token->text;
  const bool is_method = term.form == Term::Form::method;
  const Callable* function = is_method ? inference_.method_of(term) : vocabulary_.find_callable(name);
  const std::size_t implied = is_method ? 1 : 0;
  if (term.is_bare_argument && function == nullptr)
    tokens_.fail(*term.token, fmt::format("{} and its fields need brackets here", name), "put them in ( )");
  if (term.is_bare_argument)
    tokens_.fail(*term.token, fmt::format("the call of {} needs brackets here", name), "put it in ( )");
  const bool too_few = term.parts.size() < count;
  tokens_.fail(too_few ? *term.after : *term.parts[count]->token,
               fmt::format("{} takes {}, but is given {}", name, counted(count - implied, "argument"),
                           too_few ? std::to_string(term.parts.size() - implied) : "more"),
               function == nullptr ? "check the brackets, and put spaces between arguments"
                                   : fmt::format("follow its type, {}, with spaces between arguments",
                                                 signature_text(function->signature)));
}

void Encoder::expect_arguments(const Term& term, const std::vector<const Type*>& types) {
  // A fault in an argument explains a wrong count better than the count does.
  if (term.parts.size() != types.size()) steps_.push_back({&term, nullptr, types.size()});
  for (std::size_t i = std::min(term.parts.size(), types.size()); i-- > 0;) steps_.push_back({term.parts[i], types[i]});
}

void Encoder::expect_record(const Term& term, const Constructor& constructor) {
  const auto& names = constructor.field_names;
  if (names.size() != constructor.fields.size())
    tokens_.fail(*term.token, constructor.name + " is not a record", "write its fields in order, with no names");
  std::vector<const Term*> fields(names.size());
  for (std::size_t i = 0; i < term.parts.size(); ++i) {
    const Token& label = *term.labels[i];
    const auto name = std::ranges::find(names, label.text);
    if (name == names.end())
      tokens_.fail(label, fmt::format("{} has no field \"{}\"", constructor.name, label.text),
                   suggest(label.text, names));
    if (std::exchange(fields[static_cast<std::size_t>(name - names.begin())], term.parts[i]) != nullptr)
      tokens_.fail(label, fmt::format("the field \"{}\" is given twice", label.text), "remove one");
  }
  for (std::size_t i = fields.size(); i-- > 0;) {
    if (fields[i] == nullptr)
      tokens_.fail(*term.token, fmt::format("this {} lacks the field \"{}\"", constructor.name, names[i]), "add it");
    steps_.push_back({fields[i], constructor.fields[i]});
  }
}

void Encoder::encode_constructor(const Term& term, const Type& written, const std::vector<Constructor>& constructors) {
  const Token& name = *term.token;
  if (!names_constructor(name)) fail_type(term, written);
  const auto constructor = std::ranges::find(constructors, name.text, &Constructor::name);
  if (constructor == constructors.end()) {
    std::vector<std::string> names;
    names.reserve(constructors.size());
    for (const Constructor& known : constructors) names.push_back(known.name);
    tokens_.fail(name, fmt::format("unknown constructor \"{}\" for type {}", name.text, type_text(written)),
                 suggest(name.text, names));
  }
  made_.bytes += static_cast<char>(constructor - constructors.begin());
  term.form == Term::Form::record ? expect_record(term, *constructor) : expect_arguments(term, constructor->fields);
}

std::string Encoder::character(const Term& term, const Type& written) {
  if (term.token->kind != TokenKind::character) fail_type(term, written);
  const bool unicode = resolve(written).is_unicode;
  std::string bytes = tokens_.unquote(*term.token, unicode);
  if (!bytes.empty() && bytes.size() == (unicode ? utf8_length(bytes) : 1)) return bytes;
  if (unicode) tokens_.fail(*term.token, "a Char is exactly one character", "use one, or a String");
  tokens_.fail(*term.token, "a Char is exactly one byte", "use one ASCII character or an escape");
}

void Encoder::encode_items(const Term& term, const Type& written) {
  const Type& item = *resolve(written).parts[0];
  const bool of_characters = resolve(item).kind == Kind::character;
  std::string text;
  if (of_characters && term.token->kind == TokenKind::string) {
    text = tokens_.unquote(*term.token, resolve(item).is_unicode);
    if (resolve(item).is_unicode && !is_utf8(text))
      tokens_.fail(*term.token, "this text is not UTF-8", "type it again");
  } else if (term.form != Term::Form::list) {
    fail_type(term, written);
  } else if (is_string(written) && resolve(item).is_unicode) {
    // Its length is in bytes, so each character must be known now.
    for (const Term* part : term.parts) text += character(*part, item);
  } else {
    append_plain(made_.bytes, static_cast<std::uint32_t>(term.parts.size()));
    for (std::size_t i = term.parts.size(); i-- > 0;) steps_.push_back({term.parts[i], &item});
    return;
  }
  const auto starts_character = [&](char c) { return !resolve(item).is_unicode || !continues_character(c); };
  append_plain(made_.bytes, static_cast<std::uint32_t>(
                                is_string(written) ? std::ssize(text) : std::ranges::count_if(text, starts_character)));
  made_.bytes += text;
}

void Encoder::encode_named_value(const Term& term, const NamedValue& value, const Type& wanted) {
  if (!term.parts.empty())
    tokens_.fail(*term.token, fmt::format("the value {} cannot be given arguments in a case", value.name),
                 "give the whole of this a name under \"values\"");
  if (!same_type(*value.type, wanted)) {
    tokens_.fail(
        *term.token,
        fmt::format("expected a value of type {}, but {} is {}", type_text(wanted), value.name, type_text(*value.type)),
        "use a value of that type");
  }
  made_.bytes += value.bytes;
  made_.names.insert(value.name);
}

void Encoder::encode_inner_call(const Term& term, const Type& wanted) {
  const Token& name = *term.token;
  if (call_depth_ == kDeepestCall)
    tokens_.fail(name, fmt::format("calls may nest at most {} deep", kDeepestCall), "write the value out");
  Call inner = Encoder(tokens_, vocabulary_, inference_, call_depth_ + 1).call(term);
  const Type& result = *inner.signature.result;
  if (!same_type(result, wanted)) {
    tokens_.fail(
        name,
        fmt::format("expected a value of type {}, but {} gives {}", type_text(wanted), name.text, type_text(result)),
        "use a value or a call of that type");
  }
  inner.gap = made_.bytes.size();
  made_.names.insert(inner.arguments.names.begin(), inner.arguments.names.end());
  made_.inner_calls.push_back(std::move(inner));
}

bool Encoder::encode_result_name(const Term& term, const Type& wanted) {
  const std::string name(term.token->text);
  if (term.token->kind != TokenKind::lower_name || !term.parts.empty() || contains(name, ".")) return false;
  if (names_parts_ && (vocabulary_.find_callable(name) != nullptr || vocabulary_.find_value(name) != nullptr))
    tokens_.fail(*term.token, fmt::format("the name \"{}\" is taken", name), "call this result something else");
  if (!names_parts_ && !(is_pattern_ && name == "_")) {
    const auto result = vocabulary_.results.find(name);
    if (result == vocabulary_.results.end()) return false;
    if (!same_type(*result->second, wanted)) {
      tokens_.fail(
          *term.token,
          fmt::format("expected a value of type {}, but {} is {}", type_text(wanted), name, type_text(*result->second)),
          "use a value of that type");
    }
  }
  made_.inner_calls.push_back({.signature = {.result = &wanted}, .gap = made_.bytes.size(), .result_name = name});
  return true;
}

/// Gives whether the name stood for a value or a call, and not for anything of the type's own.
bool Encoder::encode_name(const Term& term, const Type& written) {
  const Type& type = resolve(written);
  const Token& name = *term.token;
  if (encode_result_name(term, written)) return true;
  if (const NamedValue* value = vocabulary_.find_value(name.text)) {
    encode_named_value(term, *value, written);
    return true;
  }
  if (type.kind == Kind::function)
    tokens_.fail_found(name, "a named function of type " + type_text(written), kNameTheFunction);
  const Callable* function = vocabulary_.find_callable(name.text);
  const bool is_notation = type.kind == Kind::rational ? has_word("% /", name.text)
                                                       : (type.kind == Kind::set || type.kind == Kind::map) &&
                                                             has_word("fromList empty", name.text);
  if (is_notation && (function == nullptr || resolve(*function->signature.result).kind != type.kind)) return false;
  if (function == nullptr) {
    if (type.kind == Kind::abstract && term.parts.empty() && !names_constructor(name)) fail_unknown_object(name);
    const bool has_names = !vocabulary_.values.empty() || (!vocabulary_.callables.empty() && !term.is_bare_argument);
    if (has_names && !names_constructor(name)) fail_unknown(name);
    return false;
  }
  if (std::ranges::count(type.constructors, name.text, &Constructor::name) > 0) return false;
  encode_inner_call(term, written);
  return true;
}

void Encoder::encode(const Term& term, const Type& written) {
  const Type& type = resolve(written);
  if (term.stated_type != nullptr && !same_type(*term.stated_type, type)) {
    tokens_.fail(*term.token,
                 fmt::format("expected a value of type {}, not {}", type_text(written), type_text(*term.stated_type)),
                 "correct the type after ::");
  }
  if (term.form == Term::Form::name && encode_name(term, written)) return;
  if (term.form == Term::Form::method) return encode_inner_call(term, written);
  switch (type.kind) {
    case Kind::character: made_.bytes += character(term, written); return;
    case Kind::list: return encode_items(term, written);
    case Kind::set:
    case Kind::map:
      if (term.token->text == "empty" && term.parts.empty()) return append_plain(made_.bytes, std::uint32_t{0});
      if (term.token->text != "fromList") fail_type(term, written);
      check_count(term, 1);
      return encode_items(*term.parts[0], written);
    case Kind::unit:
    case Kind::tuple:
      if (term.form != Term::Form::tuple) fail_type(term, written);
      if (term.parts.size() != type.parts.size()) {
        tokens_.fail(*term.token,
                     fmt::format("expected a value of type {}, but this has {}", type_text(written),
                                 counted(term.parts.size(), "part")),
                     "write one value for each part");
      }
      if (type.kind == Kind::unit) made_.bytes += '\0';
      return expect_arguments(term, type.parts);
    case Kind::boolean: return encode_constructor(term, written, {{"False"}, {"True"}});
    case Kind::maybe:
    case Kind::either:
    case Kind::data: return encode_constructor(term, written, type.constructors);
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::single:
    case Kind::rational:
      if (const auto number = read_number(type.kind, term, tokens_)) {
        made_.bytes += *number;
        return;
      }
      break;
    case Kind::abstract:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: break;
  }
  fail_type(term, written);
}

Expression Encoder::finish(std::vector<const Type*> types) {
  while (!steps_.empty()) {
    const Step step = steps_.back();
    steps_.pop_back();
    step.type == nullptr ? check_count(*step.term, step.count) : encode(*step.term, *step.type);
  }
  made_.types = std::move(types);
  if (made_.inner_calls.empty()) made_.bytes = settle(made_.types, made_.bytes);
  return std::move(made_);
}

Expression Encoder::value(const Term& term, const Type& type) {
  steps_.push_back({&term, &type});
  return finish({&type});
}

Expression Encoder::pattern(const Term& term, const Type& type, bool names_parts) {
  is_pattern_ = true;
  names_parts_ = names_parts;
  return value(term, type);
}

Call Encoder::call(const Term& term) {
  const Token& name = *term.token;
  const bool is_method = term.form == Term::Form::method;
  if (term.form != Term::Form::name && !is_method) tokens_.fail_found(name, "the name of a function");
  if (!is_method && vocabulary_.find_value(name.text) != nullptr)
    tokens_.fail(name, fmt::format("{} is one of the spec's values, so it cannot be examined", name.text),
                 "call a function");
  const Callable* function = is_method ? &method(term) : vocabulary_.find_callable(name.text);
  if (function == nullptr) fail_unknown(name);
  Call made{static_cast<std::size_t>(function - vocabulary_.callables.data()), function->signature};
  if (is_polymorphic(made.signature)) {
    made.signature = inference_.instance(term, *function);
    if (reaches(*made.signature.result, Kind::function))
      tokens_.fail(name, fmt::format("here {} would return a function, which cannot be compared", name.text),
                   kUseADriver);
  }
  expect_arguments(term, made.signature.parameters);
  made.arguments = finish(made.signature.parameters);
  return made;
}

}  // namespace tickmark
