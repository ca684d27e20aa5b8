#include "value/show.hpp"

#include "base/errors.hpp"
#include "base/text.hpp"
#include "value/encoding.hpp"
#include "value/lexer.hpp"
#include "value/type_text.hpp"

namespace tickmark {
namespace {

/// Appends a character as it appears between `quote`s, before `next`.
void append_escaped(std::string& text, char32_t code, bool unicode, char quote, char next) {
  const auto character = static_cast<char>(code);
  if (code < 127 ? character != quote && character != '\\' && code >= ' ' : unicode && is_visible_character(code)) {
    text += utf8_of(code);
    return;
  }
  text += '\\';
  if (code >= '\a' && code <= '\r') {
    text += "abtnvfr"[code - '\a'];
  } else if (code < ' ') {
    text += control_character_name(static_cast<unsigned char>(code));
  } else if (code < 127) {
    text += character;
  } else {
    text += code == 127 ? "DEL" : std::to_string(code);
  }
  // The empty escape keeps the next character from reading as part of this one.
  if ((code > 127 && is_digit(next)) || (code == 14 && next == 'H')) text += "\\&";
}

std::string in_quotes(std::string_view text, bool unicode, char quote) {
  std::string shown(1, quote);
  while (!text.empty()) {
    const std::size_t size = unicode ? std::max<std::size_t>(utf8_length(text), 1) : 1;
    const char32_t code = size == 1 ? static_cast<unsigned char>(text[0]) : first_code_point(text);
    text.remove_prefix(size);
    append_escaped(shown, code, unicode, quote, text.empty() ? ' ' : text[0]);
  }
  return shown + quote;
}

/// How tightly a text holds together, or how tightly its place needs it to.
enum class Hold { loose, operand, argument };

/// How a node is printed: `start`, its children with `between` them, and `end`.
struct Layout {
  std::string start;
  Hold holds = Hold::argument;
  std::string between;
  std::string_view end;
  /// What the children's places need.
  Hold needs = Hold::loose;
  /// Of a record.
  const std::vector<std::string>* labels = nullptr;
};

Layout number_layout(std::string text) {
  const Hold holds = text[0] == '-' ? Hold::loose : Hold::argument;
  return {std::move(text), holds};
}

Layout constructor_layout(const Constructor& constructor) {
  const std::string name = prefix_form(constructor.name);
  if (constructor.fields.empty()) return {name};
  if (!constructor.field_names.empty())
    return {name + " {", Hold::operand, ", ", "}", Hold::loose, &constructor.field_names};
  if (is_operator(constructor.name) && constructor.fields.size() == 2)
    return {"", Hold::loose, ' ' + constructor.name + ' ', "", Hold::operand};
  return {name + ' ', Hold::operand, " ", "", Hold::argument};
}

Layout layout_of(const Node& node, const ObjectNames& objects) {
  const Type& type = *node.type;
  switch (type.kind) {
    case Kind::int64: return number_layout(std::to_string(ByteReader(node.content).plain<std::int64_t>()));
    case Kind::integer: return number_layout(std::string(node.content));
    case Kind::real: return number_layout(show_double(node.real()));
    case Kind::single: return number_layout(show_float(node.real()));
    case Kind::rational: {
      const std::string text = node.fraction();
      return {text[0] == '-' ? '(' + replace_all(text, "/", ") % ") : replace_all(text, "/", " % "), Hold::loose};
    }
    case Kind::boolean: return {node.tag == 1 ? "True" : "False"};
    case Kind::character: return {show_character(node.content, type.is_unicode)};
    case Kind::abstract: {
      const auto named = objects.find(node.content);
      return {named == objects.end() ? "_" : named->second};
    }
    case Kind::function: return {std::string(node.content)};
    case Kind::maybe:
    case Kind::either:
    case Kind::data: return constructor_layout(type.constructors[node.tag]);
    case Kind::list:
      if (is_string(type)) return {show_string(node.content, resolve(*type.parts[0]).is_unicode)};
      return {"[", Hold::argument, ",", "]"};
    case Kind::set:
    case Kind::map: return {"fromList [", Hold::operand, ",", "]"};
    case Kind::unit:
    case Kind::tuple: return {"(", Hold::argument, ",", ")"};
    case Kind::variable:
    case Kind::synonym: break;
  }
  unreachable();
}

/// A node whose children are being printed.
struct Open {
  Layout layout;
  std::uint32_t children;
  bool is_bracketed;
  std::uint32_t begun = 0;
};

}  // namespace

std::string show_string(std::string_view text, bool unicode) { return in_quotes(text, unicode, '"'); }

std::string show_character(std::string_view character, bool unicode) { return in_quotes(character, unicode, '\''); }

std::string show(const Type& type, std::string_view bytes, bool as_argument, const ObjectNames& objects) {
  std::string text;
  std::vector<Open> open;
  for (ValueWalker walker(type, bytes); !walker.done();) {
    Hold needed = as_argument ? Hold::argument : Hold::loose;
    if (!open.empty()) {
      Open& parent = open.back();
      if (parent.begun > 0) text += parent.layout.between;
      if (parent.layout.labels != nullptr) text.append((*parent.layout.labels)[parent.begun]).append(" = ");
      ++parent.begun;
      needed = parent.layout.needs;
    }
    const Node node = walker.next();
    Layout layout = layout_of(node, objects);
    const bool is_bracketed = layout.holds < needed;
    text.append(is_bracketed ? "(" : "").append(layout.start);
    open.push_back({std::move(layout), node.child_count, is_bracketed});
    for (; !open.empty() && open.back().begun == open.back().children; open.pop_back())
      text.append(open.back().layout.end).append(open.back().is_bracketed ? ")" : "");
  }
  return text;
}

std::string show_call(std::string_view name, const Signature& signature, std::string_view arguments,
                      const ObjectNames& objects) {
  const bool is_infix = is_operator(name) && signature.parameters.size() == 2 && name != "-";
  std::vector<std::string> words;
  words.reserve(signature.parameters.size() + 1);
  for (const Type* parameter : signature.parameters)
    words.push_back(show(*parameter, take_value(*parameter, arguments), true, objects));
  words.insert(words.begin() + (is_infix ? 1 : 0), is_infix ? std::string(name) : prefix_form(std::string(name)));
  return join(words, " ");
}

}  // namespace tickmark
