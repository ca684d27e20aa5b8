#include "value/read.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "base/bytes.hpp"
#include "base/diagnostics.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

Call read_call_at(TokenStream& tokens, const std::vector<Callable>& callables, int depth);

/// Reads by the type that it expects, with a stack of what is still to come in place of recursion.
class ValueReader {
 public:
  ValueReader(TokenStream& tokens, const std::vector<Callable>& callables, Expression& into, int call_depth)
      : tokens_(tokens), callables_(callables), into_(into), bytes_(into.bytes), call_depth_(call_depth) {}

  void read(const Type& type, bool as_argument) {
    steps_.push_back({as_argument ? Step::argument : Step::value, &type});
    while (!steps_.empty()) {
      const Step step = steps_.back();
      steps_.pop_back();
      switch (step.action) {
        case Step::value: begin_value(*step.type, false); break;
        case Step::argument: begin_value(*step.type, true); break;
        case Step::comma: tokens_.expect(","); break;
        case Step::close: tokens_.expect(")"); break;
        case Step::after_item: after_item(step); break;
      }
    }
  }

 private:
  struct Step {
    enum Action { value, argument, comma, close, after_item } action;
    const Type* type = nullptr;
    /// Where a list's count is kept.
    std::size_t count_offset = 0;
  };

  [[noreturn]] void fail_type(const Type& type) const {
    tokens_.fail_expected("a value of type " + type_text(type), "write a value such as " + example(resolve(type)));
  }

  static std::string example(const Type& type) {
    switch (type.kind) {
      case Kind::real: return "1.5";
      case Kind::boolean: return "True";
      case Kind::character: return "'a'";
      case Kind::list: return is_string(type) ? "\"abc\"" : "[] or [x, y]";
      case Kind::tuple: return "(x, y)";
      case Kind::maybe: return "Nothing or (Just x)";
      case Kind::data: return type.constructors.empty() ? type.name : "one made with " + type.constructors[0].name;
      case Kind::int64:
      case Kind::integer:
      case Kind::synonym: return "42 or (-1)";
    }
    unreachable();
  }

  void begin_value(const Type& written, bool as_argument) {
    const Type& type = resolve(written);
    while (tokens_.peek().text == "(" && !tokens_.peek().opens_tuple) {
      tokens_.take();
      steps_.push_back({Step::close});
      as_argument = false;
    }
    if (tokens_.peek().kind == TokenKind::lower_name) return read_inner_call(written, as_argument);
    switch (type.kind) {
      case Kind::character: return read_character(written);
      case Kind::list: return begin_list(written);
      case Kind::tuple: return begin_tuple(written);
      case Kind::boolean: return begin_constructor(written, {{"False"}, {"True"}}, as_argument);
      case Kind::maybe: return begin_constructor(written, {{"Nothing"}, {"Just", type.parts}}, as_argument);
      case Kind::data: return begin_constructor(written, type.constructors, as_argument);
      case Kind::int64:
      case Kind::integer:
      case Kind::real:
      case Kind::synonym: return read_number(written);
    }
    unreachable();
  }

  void read_inner_call(const Type& wanted, bool as_argument) {
    const Token& name = tokens_.peek();
    const auto known = std::ranges::find(callables_, name.text, &Callable::name);
    if (known == callables_.end() && (callables_.empty() || as_argument)) fail_type(wanted);
    if (known != callables_.end() && as_argument && !known->signature.parameters.empty()) {
      tokens_.fail(name, fmt::format("the call of {} needs brackets here", name.text), "put it in ( )");
    }
    if (call_depth_ == kDeepestCall) {
      tokens_.fail(name, fmt::format("calls may nest at most {} deep", kDeepestCall), "write the value out");
    }
    Call call = as_argument ? Call{static_cast<std::size_t>(known - callables_.begin())}
                            : read_call_at(tokens_, callables_, call_depth_ + 1);
    if (as_argument) tokens_.take();
    const Type& result = *callables_[call.function].signature.result;
    if (!same_type(result, wanted)) {
      tokens_.fail(
          name,
          fmt::format("expected a value of type {}, but {} gives {}", type_text(wanted), name.text, type_text(result)),
          "use a value or a call of that type");
    }
    call.gap = bytes_.size();
    into_.inner_calls.push_back(std::move(call));
  }

  void read_number(const Type& written) {
    const Kind kind = resolve(written).kind;
    const bool negative = tokens_.accept("-");
    const Token& token = tokens_.peek();
    const bool whole = token.kind == TokenKind::number && std::ranges::all_of(token.text, is_digit);
    const bool real = token.kind == TokenKind::number || token.text == "Infinity" || token.text == "NaN";
    if (kind == Kind::real ? !real : !whole) fail_type(written);
    tokens_.take();
    const std::string sign = negative ? "-" : "";
    if (kind == Kind::integer) {
      const std::size_t first = token.text.find_first_not_of('0');
      append_counted(bytes_, first == std::string_view::npos ? "0" : sign + std::string(token.text.substr(first)));
    } else if (kind == Kind::int64) {
      const auto number = parse_integer(sign + std::string(token.text));
      if (!number)
        tokens_.fail(token, "this number does not fit in the 64 bits of an Int", "use a smaller one, or Integer");
      append_plain(bytes_, *number);
    } else {
      double number = 0;
      if (std::from_chars(token.text.begin(), token.text.end(), number).ec != std::errc()) {
        tokens_.fail(token, "this number is beyond the range of a Double", "write Infinity or 0 if that is meant");
      }
      append_plain(bytes_, negative ? -number : number);
    }
  }

  void read_character(const Type& written) {
    if (tokens_.peek().kind != TokenKind::character) fail_type(written);
    const Token& token = tokens_.take();
    const std::string character = tokens_.unquote(token);
    if (character.size() != 1)
      tokens_.fail(token, "a Char is exactly one byte", "use one ASCII character or an escape");
    bytes_ += character;
  }

  void begin_list(const Type& written) {
    if (is_string(written) && tokens_.peek().kind == TokenKind::string) {
      return append_counted(bytes_, tokens_.unquote(tokens_.take()));
    }
    if (!tokens_.accept("[")) fail_type(written);
    const Step after{Step::after_item, resolve(written).parts[0], bytes_.size()};
    append_plain(bytes_, std::uint32_t{0});
    if (!tokens_.accept("]")) expect_item(after);
  }

  void expect_item(const Step& after) {
    const std::uint32_t count =
        ByteReader(std::string_view(bytes_).substr(after.count_offset)).plain<std::uint32_t>() + 1;
    std::memcpy(&bytes_[after.count_offset], &count, sizeof count);
    steps_.push_back(after);
    steps_.push_back({Step::value, after.type});
  }

  void after_item(const Step& step) {
    if (tokens_.accept(",")) return expect_item(step);
    if (!tokens_.accept("]")) tokens_.fail_expected(R"("," or "]")");
  }

  void begin_tuple(const Type& written) {
    if (!tokens_.accept("(")) fail_type(written);
    const auto& parts = resolve(written).parts;
    for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
      steps_.push_back({part == parts.rbegin() ? Step::close : Step::comma});
      steps_.push_back({Step::value, *part});
    }
  }

  void begin_constructor(const Type& written, const std::vector<Constructor>& constructors, bool as_argument) {
    if (tokens_.peek().kind != TokenKind::upper_name) fail_type(written);
    const Token& name = tokens_.take();
    const auto constructor = std::ranges::find(constructors, name.text, &Constructor::name);
    if (constructor == constructors.end()) {
      std::vector<std::string> names;
      names.reserve(constructors.size());
      for (const Constructor& known : constructors) names.push_back(known.name);
      tokens_.fail(name, fmt::format("unknown constructor \"{}\" for type {}", name.text, type_text(written)),
                   suggest(name.text, names));
    }
    if (as_argument && !constructor->fields.empty()) {
      tokens_.fail(name, fmt::format("{} and its fields need brackets here", name.text), "put them in ( )");
    }
    bytes_ += static_cast<char>(constructor - constructors.begin());
    const auto& fields = constructor->fields;
    for (auto field = fields.rbegin(); field != fields.rend(); ++field) steps_.push_back({Step::argument, *field});
  }

  TokenStream& tokens_;
  const std::vector<Callable>& callables_;
  Expression& into_;
  std::string& bytes_;
  int call_depth_;
  std::vector<Step> steps_;
};

Call read_call_at(TokenStream& tokens, const std::vector<Callable>& callables, int depth) {
  if (tokens.peek().kind != TokenKind::lower_name && tokens.peek().kind != TokenKind::upper_name) {
    tokens.fail_expected("the name of a function");
  }
  const Token& name = tokens.take();
  const auto function = std::ranges::find(callables, name.text, &Callable::name);
  if (function == callables.end()) {
    std::vector<std::string> names;
    names.reserve(callables.size());
    for (const Callable& known : callables) names.push_back(known.name);
    tokens.fail(name, fmt::format("unknown function \"{}\"", name.text), suggest(name.text, names));
  }
  const auto& parameters = function->signature.parameters;
  const auto fail_count = [&](std::string_view given) {
    tokens.fail(tokens.peek(),
                fmt::format("{} takes {}, but is given {}", name.text, counted(parameters.size(), "argument"), given),
                fmt::format("follow its type, {}, with spaces between arguments", signature_text(function->signature)));
  };
  Call call{static_cast<std::size_t>(function - callables.begin())};
  ValueReader reader(tokens, callables, call.arguments, depth);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (!tokens.at_atom()) fail_count(std::to_string(i));
    reader.read(*parameters[i], true);
  }
  if (tokens.at_atom()) fail_count("more");
  return call;
}

}  // namespace

Expression read_expression(const Type& type, TokenStream& tokens, const std::vector<Callable>& callables) {
  Expression expression;
  ValueReader(tokens, callables, expression, 0).read(type, false);
  return expression;
}

std::string read_value(const Type& type, std::string_view text) {
  TokenStream tokens(text);
  Expression expression = read_expression(type, tokens, {});
  tokens.expect_end();
  return std::move(expression.bytes);
}

Call read_call(TokenStream& tokens, const std::vector<Callable>& callables) {
  return read_call_at(tokens, callables, 0);
}

Call read_call(std::string_view text, const std::vector<Callable>& callables) {
  TokenStream tokens(text);
  Call call = read_call(tokens, callables);
  tokens.expect_end();
  return call;
}

}  // namespace tickmark
