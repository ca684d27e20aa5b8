#include "value/encoding.hpp"

#include <fmt/format.h>
#include <gmpxx.h>

#include <algorithm>

#include "base/text.hpp"
#include "value/type_text.hpp"

namespace tickmark {
namespace {

bool is_canonical_integer(std::string_view text) {
  if (text == "0") return true;
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && text[0] != '0' && std::ranges::all_of(text, is_digit);
}

std::uint8_t checked_tag(std::uint8_t tag, std::size_t count, const Type& type) {
  if (tag >= count) throw MalformedValue{fmt::format("{} has no constructor number {}", type_text(type), tag)};
  return tag;
}

std::string_view checked_integer(ByteReader& reader) {
  const std::string_view digits = reader.counted();
  if (!is_canonical_integer(digits)) throw MalformedValue{"an Integer is not in plain decimal"};
  return digits;
}

std::string_view checked_rational(ByteReader& reader) {
  const std::string_view start = reader.rest();
  const mpz_class numerator(std::string(checked_integer(reader)), 10);
  const mpz_class denominator(std::string(checked_integer(reader)), 10);
  if (denominator <= 0 || gcd(numerator, denominator) != 1) throw MalformedValue{"a Rational is not in lowest terms"};
  return start.substr(0, start.size() - reader.rest().size());
}

std::size_t character_size(const Type& character, std::string_view bytes) {
  if (!character.is_unicode || bytes.empty()) return 1;
  if (const std::size_t size = utf8_length(bytes)) return size;
  throw MalformedValue{"a Char is only part of a character in UTF-8"};
}

}  // namespace

std::string Node::fraction() const {
  ByteReader reader(content);
  const std::string numerator(reader.counted());
  return numerator + '/' + std::string(reader.counted());
}

ValueWalker::ValueWalker(const Type& type, std::string_view bytes) : reader_(bytes), pending_{{&type, 1}} {}

void ValueWalker::expect_children(Node& node, const std::vector<const Type*>& children) {
  node.child_count = static_cast<std::uint32_t>(children.size());
  for (auto child = children.rbegin(); child != children.rend(); ++child) pending_.push_back({*child, 1});
}

void ValueWalker::read_into(Node& node) {
  const Type& type = *node.type;
  switch (type.kind) {
    case Kind::abstract:
    case Kind::int64:
    case Kind::single:
    case Kind::real: node.content = reader_.take(8); break;
    case Kind::rational: node.content = checked_rational(reader_); break;
    case Kind::character: node.content = reader_.take(character_size(type, reader_.rest())); break;
    case Kind::unit: checked_tag(reader_.plain<std::uint8_t>(), 1, type); break;
    case Kind::function: node.content = reader_.counted(); break;
    case Kind::boolean:
      node.content = reader_.take(1);
      node.tag = checked_tag(static_cast<std::uint8_t>(node.content[0]), 2, type);
      break;
    case Kind::integer: node.content = checked_integer(reader_); break;
    case Kind::list:
    case Kind::set:
    case Kind::map:
      if (is_string(type)) {
        node.content = reader_.counted();
        if (resolve(*type.parts[0]).is_unicode && !is_utf8(node.content))
          throw MalformedValue{
              fmt::format("the String \"{}\" is not UTF-8", abbreviate(repair_utf8(node.content), 80))};
        break;
      }
      node.child_count = reader_.plain<std::uint32_t>();
      if (node.child_count > 0) pending_.push_back({type.parts[0], node.child_count});
      break;
    case Kind::tuple: expect_children(node, type.parts); break;
    case Kind::maybe:
    case Kind::either:
    case Kind::data:
      node.tag = checked_tag(reader_.plain<std::uint8_t>(), type.constructors.size(), type);
      expect_children(node, type.constructors[node.tag].fields);
      break;
    case Kind::variable:
    case Kind::synonym: throw MalformedValue{"no value has the type " + type.name};
  }
}

Node ValueWalker::next() {
  Node node{&resolve(*pending_.back().type)};
  if (--pending_.back().count == 0) pending_.pop_back();
  try {
    read_into(node);
  } catch (const BytesEnded&) {
    throw MalformedValue{fmt::format("the bytes end inside a value of type {}", type_text(*node.type))};
  }
  return node;
}

std::string_view take_value(const Type& type, std::string_view& bytes) {
  ValueWalker walker(type, bytes);
  while (!walker.done()) walker.next();
  const std::string_view value = bytes.substr(0, bytes.size() - walker.rest().size());
  bytes = walker.rest();
  return value;
}

std::string object_number(std::size_t step, std::size_t position) {
  std::string bytes;
  append_plain(bytes, static_cast<std::uint32_t>(step));
  append_plain(bytes, static_cast<std::uint32_t>(position));
  return bytes;
}

std::string encoding_fault(const Type& type, std::string_view bytes) {
  try {
    take_value(type, bytes);
  } catch (MalformedValue& malformed) {
    return std::move(malformed.cause);
  }
  return bytes.empty() ? "" : "the value is followed by " + counted(bytes.size(), "spare byte");
}

std::vector<std::string_view> list_items(const Type& list_type, std::string_view bytes) {
  // Every value has a byte at least, and a String's count is of bytes.
  std::vector<std::string_view> items;
  for (bytes.remove_prefix(sizeof(std::uint32_t)); !bytes.empty();)
    items.push_back(take_value(*resolve(list_type).parts[0], bytes));
  return items;
}

bool is_collection(const Type& type) {
  const Kind kind = resolve(type).kind;
  return (kind == Kind::list || kind == Kind::set || kind == Kind::map) && !is_string(type);
}

std::vector<Node> nodes_of(Kind kind, const std::vector<const Type*>& types, std::string_view bytes) {
  std::vector<Node> found;
  for (const Type* type : types) {
    ValueWalker walker(*type, bytes);
    while (!walker.done()) {
      if (const Node node = walker.next(); node.type->kind == kind) found.push_back(node);
    }
    bytes = walker.rest();
  }
  return found;
}

}  // namespace tickmark
