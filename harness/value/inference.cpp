#include "value/inference.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "value/read.hpp"

namespace tickmark {
namespace {

/// A Rational can be written as any other number is, a Double as an Integer is, and that as an Int is.
int generality(Kind number) {
  return number == Kind::rational ? 3 : number == Kind::real ? 2 : number == Kind::integer ? 1 : 0;
}

Kind number_for(const Term& literal) {
  const std::string_view text = literal.token->text;
  if (!std::ranges::all_of(text, is_digit)) return Kind::real;
  return parse_integer((literal.is_negative ? "-" : "") + std::string(text)) ? Kind::int64 : Kind::integer;
}

}  // namespace

Inference::Guess Inference::make(Kind kind, std::vector<Guess> arguments, const Type* declaration) {
  slots_.push_back({slots_.size(), kind, declaration, std::move(arguments)});
  return slots_.size() - 1;
}

Inference::Guess Inference::unknown() { return make(Kind::variable); }

Inference::Guess Inference::known(const Type& type) {
  Variables none;
  return guess_for(type, none);
}

Inference::Guess Inference::guess_for(const Type& written, Variables& variables) {
  const Type& type = resolve(written);
  if (type.kind == Kind::variable) return variables.contains(&type) ? variables[&type] : variables[&type] = unknown();
  std::vector<Guess> arguments;
  arguments.reserve(type.arguments.size());
  for (const Type* argument : type.arguments) arguments.push_back(guess_for(*argument, variables));
  return make(type.kind, std::move(arguments), type.declaration);
}

Inference::Guess Inference::root(Guess guess) {
  for (; slots_[guess].same_as != guess; guess = slots_[guess].same_as)
    slots_[guess].same_as = slots_[slots_[guess].same_as].same_as;
  return guess;
}

void Inference::prefer(Guess guess, Kind number) {
  Kind& fallback = slots_[root(guess)].fallback;
  fallback = std::ranges::max(fallback, number, {}, generality);
}

void Inference::unify(Guess a, Guess b) {
  for (std::vector<std::pair<Guess, Guess>> pairs{{a, b}}; !pairs.empty();) {
    Slot* one = &slots_[root(pairs.back().first)];
    Slot* other = &slots_[root(pairs.back().second)];
    pairs.pop_back();
    if (one->kind == Kind::variable) std::swap(one, other);
    const bool alike = one->kind == other->kind && one->declaration == other->declaration &&
                       one->arguments.size() == other->arguments.size();
    if (one == other || (!alike && other->kind != Kind::variable)) continue;
    other->same_as = one->same_as;
    prefer(one->same_as, other->fallback);
    for (std::size_t i = 0; i < other->arguments.size(); ++i)
      pairs.emplace_back(one->arguments[i], other->arguments[i]);
  }
}

void Inference::expect_parts(const Term& term, const std::vector<Guess>& types) {
  for (std::size_t i = std::min(term.parts.size(), types.size()); i-- > 0;) tasks_.push_back({term.parts[i], types[i]});
}

void Inference::visit_call(const Term& term, const Callable& function, Guess type, std::optional<Guess> object) {
  Variables& variables = calls_[&term];
  std::vector<Guess> parameters;
  parameters.reserve(function.signature.parameters.size());
  for (const Type* parameter : function.signature.parameters) parameters.push_back(guess_for(*parameter, variables));
  const Guess result = guess_for(*function.signature.result, variables);
  if (term.stated_head_type != nullptr) {
    Guess whole = result;
    for (std::size_t i = parameters.size(); i-- > 0;) whole = make(Kind::function, {parameters[i], whole});
    unify(whole, known(*term.stated_head_type));
  }
  unify(type, result);
  for (const auto& [type_class, constrained] : function.signature.constraints) {
    if (has_word("Fractional Floating RealFrac RealFloat", type_class))
      prefer(guess_for(*constrained, variables), Kind::real);
  }
  expect_parts(term, parameters);
  if (!object || parameters.empty()) return;
  // It has been visited already, and its task is the last.
  tasks_.pop_back();
  unify(parameters[0], *object);
}

void Inference::visit_method(const Term& term, Guess type, int depth) {
  if (depth > kDeepestCall) throw SyntaxError{0, "too many methods are called one on another", "use several steps"};
  const Guess object = unknown();
  term.parts[0]->form == Term::Form::method ? visit_method(*term.parts[0], object, depth + 1)
                                            : visit(*term.parts[0], object);
  const Slot& slot = slots_[root(object)];
  if (slot.kind == Kind::abstract) owners_[&term] = slot.declaration;
  if (const Callable* method = method_of(term)) visit_call(term, *method, type, object);
}

const Type* Inference::owner_of(const Term& call) const {
  const auto found = owners_.find(&call);
  return found == owners_.end() ? nullptr : found->second;
}

const Callable* Inference::method_of(const Term& call) const {
  const Type* owner = owner_of(call);
  return owner == nullptr ? nullptr : vocabulary_.find_callable(owner->name + '.' + std::string(call.token->text));
}

bool Inference::visit_constructor(const Term& term, Guess type) {
  const std::string_view name = term.token->text;
  const bool is_either = slots_[root(type)].kind == Kind::either;
  const Type* declaration = is_either ? nullptr : vocabulary_.types->declaration_with(name);
  if (declaration == nullptr) {
    const Guess held = unknown();
    if (name == "Just" || name == "Nothing") {
      unify(type, make(Kind::maybe, {held}));
    } else if (name == "Left" || name == "Right") {
      unify(type, make(Kind::either, {name == "Left" ? held : unknown(), name == "Right" ? held : unknown()}));
    } else {
      return false;
    }
    expect_parts(term, {held});
    return true;
  }
  Variables variables;
  unify(type, guess_for(*declaration, variables));
  const Constructor& constructor = *std::ranges::find(declaration->constructors, name, &Constructor::name);
  std::vector<Guess> fields;
  for (std::size_t i = 0; i < term.parts.size(); ++i) {
    const auto& names = constructor.field_names;
    const auto at = term.labels.empty()
                        ? i
                        : static_cast<std::size_t>(std::ranges::find(names, term.labels[i]->text) - names.begin());
    fields.push_back(at < constructor.fields.size() ? guess_for(*constructor.fields[at], variables) : unknown());
  }
  expect_parts(term, fields);
  return true;
}

void Inference::visit_collection(const Term& term, Guess type) {
  const bool lists_pairs =
      !term.parts.empty() && !term.parts[0]->parts.empty() && term.parts[0]->parts[0]->form == Term::Form::tuple;
  const Kind kind = slots_[root(type)].kind;
  const bool is_map = kind == Kind::map || (kind != Kind::set && lists_pairs);
  const std::vector<Guess> arguments = is_map ? std::vector{unknown(), unknown()} : std::vector{unknown()};
  unify(type, make(is_map ? Kind::map : Kind::set, arguments));
  expect_parts(term, {make(Kind::list, {is_map ? make(Kind::tuple, arguments) : arguments[0]})});
}

void Inference::visit_name(const Term& term, Guess type) {
  const std::string_view name = term.token->text;
  if (const NamedValue* value = vocabulary_.find_value(name)) return unify(type, known(*value->type));
  if (visit_constructor(term, type)) return;
  if (const Callable* function = vocabulary_.find_callable(name)) return visit_call(term, *function, type);
  if (const auto result = results_.find(name); result != results_.end()) return unify(type, result->second);
  if (name == "True" || name == "False") unify(type, make(Kind::boolean));
  if (name == "Infinity" || name == "NaN") prefer(type, Kind::real);
  if (name == "%" || name == "/") prefer(type, Kind::rational);
  if (name == "fromList" || name == "empty") collections_.push_back({&term, type});
}

void Inference::visit(const Term& term, Guess type) {
  if (term.stated_type != nullptr) unify(type, known(*term.stated_type));
  std::vector<Guess> parts(term.parts.size());
  switch (term.form) {
    case Term::Form::name:
    case Term::Form::record: return visit_name(term, type);
    case Term::Form::method: return visit_method(term, type);
    case Term::Form::literal:
      if (term.token->kind == TokenKind::character) return unify(type, make(Kind::character));
      if (term.token->kind == TokenKind::string) return unify(type, make(Kind::list, {make(Kind::character)}));
      return prefer(type, number_for(term));
    case Term::Form::list: {
      const Guess item = unknown();
      std::ranges::fill(parts, item);
      unify(type, make(Kind::list, {item}));
      break;
    }
    case Term::Form::tuple:
      std::ranges::generate(parts, [&] { return unknown(); });
      unify(type, make(parts.empty() ? Kind::unit : Kind::tuple, parts));
  }
  expect_parts(term, parts);
}

void Inference::run() {
  while (!tasks_.empty() || !collections_.empty()) {
    const bool is_collection = tasks_.empty();
    std::vector<Task>& from = is_collection ? collections_ : tasks_;
    const auto [term, type] = from.back();
    from.pop_back();
    is_collection ? visit_collection(*term, type) : visit(*term, type);
  }
}

void Inference::expect(const Term& term, Guess type) {
  tasks_.push_back({&term, type});
  run();
}

void Inference::share(const Term& call, const Term& other) { calls_[&call] = calls_[&other]; }

void Inference::fix(const Term& call, const Signature& instance) {
  const Callable* function = vocabulary_.find_callable(call.token->text);
  if (function == nullptr) return;
  const std::vector<const Type*> written = function->signature.types();
  const std::vector<const Type*> fixed = instance.types();
  for (std::size_t i = 0; i < std::min(written.size(), fixed.size()); ++i)
    unify(guess_for(*written[i], calls_[&call]), known(*fixed[i]));
}

const Type* Inference::type_of(Guess guess, int& budget) {
  if (--budget < 0) throw SyntaxError{0, "the type of this call is too large, or holds itself", "simplify it"};
  const Slot& slot = slots_[root(guess)];
  if (slot.kind == Kind::variable) return vocabulary_.types->make(slot.fallback);
  std::vector<const Type*> arguments;
  arguments.reserve(slot.arguments.size());
  for (const Guess argument : slot.arguments) arguments.push_back(type_of(argument, budget));
  return vocabulary_.types->make(slot.kind, std::move(arguments), slot.declaration);
}

Signature Inference::instance(const Term& call, const Callable& function) {
  TypeTable::Bindings bindings;
  int budget = TypeTable::kLargestType / 5;
  for (const Type* variable : variables_of(function.signature))
    bindings[variable] = type_of(guess_for(*variable, calls_[&call]), budget);
  return vocabulary_.types->instantiate(function.signature, bindings);
}

bool is_instance(const Signature& instance, const Callable& function, TypeTable& types) {
  const Vocabulary vocabulary{{function}, {}, &types};
  const Token name{function.name};
  const Term call{Term::Form::name, &name};
  Inference inference(vocabulary);
  inference.fix(call, instance);
  try {
    return same_signature(inference.instance(call, function), instance);
  } catch (const SyntaxError&) {
    return false;
  }
}

}  // namespace tickmark
