#include "value/show.hpp"

#include "base/errors.hpp"
#include "base/text.hpp"
#include "value/encoding.hpp"
#include "value/lexer.hpp"

namespace tickmark {
namespace {

/// Empty if the parts follow a constructor's name, or there are none.
std::string_view brackets_around_parts(Kind kind) {
  switch (kind) {
    case Kind::list: return "[]";
    case Kind::tuple: return "()";
    case Kind::maybe:
    case Kind::data:
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::boolean:
    case Kind::character:
    case Kind::synonym: return "";
  }
  unreachable();
}

/// Appends `character` as it appears between `quote`s, before `next`.
void append_escaped(std::string& text, char character, char quote, char next) {
  const auto code = static_cast<unsigned char>(character);
  if (character != quote && character != '\\' && code >= ' ' && code < 127) {
    text += character;
    return;
  }
  text += '\\';
  if (code >= '\a' && code <= '\r') {
    text += "abtnvfr"[code - '\a'];
  } else if (code < ' ') {
    text += control_character_name(code);
  } else if (code < 127) {
    text += character;
  } else {
    text += code == 127 ? "DEL" : std::to_string(code);
  }
  // The empty escape keeps the next character from reading as part of this one.
  if ((code > 127 && is_digit(next)) || (code == 14 && next == 'H')) text += "\\&";
}

std::string head_text(const Node& node) {
  switch (node.type->kind) {
    case Kind::int64: return std::to_string(ByteReader(node.content).plain<std::int64_t>());
    case Kind::integer: return std::string(node.content);
    case Kind::real: return show_double(node.real());
    case Kind::boolean: return node.tag == 1 ? "True" : "False";
    case Kind::character: return show_character(node.content[0]);
    case Kind::maybe: return node.tag == 1 ? "Just" : "Nothing";
    case Kind::data: return node.type->constructors[node.tag].name;
    case Kind::list:
    case Kind::tuple:
    case Kind::synonym: return is_string(*node.type) ? show_string(node.content) : "[]";
  }
  unreachable();
}

/// A node whose children are being printed.
struct Open {
  std::uint32_t children_left;
  char separator;
  char closer;
};

}  // namespace

std::string show_string(std::string_view text) {
  std::string shown = "\"";
  for (std::size_t i = 0; i < text.size(); ++i)
    append_escaped(shown, text[i], '"', i + 1 < text.size() ? text[i + 1] : ' ');
  return shown + '"';
}

std::string show_character(char character) {
  std::string shown = "'";
  append_escaped(shown, character, '\'', ' ');
  return shown + '\'';
}

std::string show(const Type& type, std::string_view bytes, bool as_argument) {
  std::string text;
  std::vector<Open> open;
  for (ValueWalker walker(type, bytes); !walker.done();) {
    const Node node = walker.next();
    const bool argument = open.empty() ? as_argument : open.back().separator == ' ';
    if (node.child_count > 0) {
      if (const std::string_view brackets = brackets_around_parts(node.type->kind); !brackets.empty()) {
        text += brackets[0];
        open.push_back({node.child_count, ',', brackets[1]});
      } else {
        text.append(argument ? "(" : "").append(head_text(node)) += ' ';
        open.push_back({node.child_count, ' ', argument ? ')' : '\0'});
      }
      continue;
    }
    const std::string leaf = head_text(node);
    text += argument && leaf[0] == '-' ? '(' + leaf + ')' : leaf;
    for (; !open.empty() && --open.back().children_left == 0; open.pop_back()) {
      if (open.back().closer != '\0') text += open.back().closer;
    }
    if (!open.empty()) text += open.back().separator;
  }
  return text;
}

std::string show_call(std::string_view name, const Signature& signature, std::string_view arguments) {
  std::string text(name);
  for (const Type* parameter : signature.parameters) {
    text.append(" ").append(show(*parameter, take_value(*parameter, arguments), true));
  }
  return text;
}

}  // namespace tickmark
