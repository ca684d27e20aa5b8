#include "value/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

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

}  // namespace

ValueWalker::ValueWalker(const Type& type, std::string_view bytes) : reader_(bytes), pending_{{&type, 1}} {}

void ValueWalker::expect_children(Node& node, const std::vector<const Type*>& children) {
  node.child_count = static_cast<std::uint32_t>(children.size());
  for (auto child = children.rbegin(); child != children.rend(); ++child) pending_.push_back({*child, 1});
}

void ValueWalker::read_into(Node& node) {
  const Type& type = *node.type;
  switch (type.kind) {
    case Kind::int64:
    case Kind::real: node.content = reader_.take(8); break;
    case Kind::character: node.content = reader_.take(1); break;
    case Kind::boolean:
      node.content = reader_.take(1);
      node.tag = checked_tag(static_cast<std::uint8_t>(node.content[0]), 2, type);
      break;
    case Kind::integer:
      node.content = reader_.counted();
      if (!is_canonical_integer(node.content)) throw MalformedValue{"an Integer is not in plain decimal"};
      break;
    case Kind::list:
      if (is_string(type)) {
        node.content = reader_.counted();
        break;
      }
      node.child_count = reader_.plain<std::uint32_t>();
      if (node.child_count > 0) pending_.push_back({type.parts[0], node.child_count});
      break;
    case Kind::tuple: expect_children(node, type.parts); break;
    case Kind::maybe:
      node.tag = checked_tag(reader_.plain<std::uint8_t>(), 2, type);
      if (node.tag == 1) expect_children(node, type.parts);
      break;
    case Kind::data:
      node.tag = checked_tag(reader_.plain<std::uint8_t>(), type.constructors.size(), type);
      expect_children(node, type.constructors[node.tag].fields);
      break;
    case Kind::synonym: break;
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

std::string encoding_fault(const Type& type, std::string_view bytes) {
  try {
    take_value(type, bytes);
  } catch (MalformedValue& malformed) {
    return std::move(malformed.cause);
  }
  return bytes.empty() ? "" : "the value is followed by " + counted(bytes.size(), "spare byte");
}

std::vector<std::string_view> list_items(const Type& list_type, std::string_view bytes) {
  ByteReader reader(bytes);
  std::vector<std::string_view> items(reader.plain<std::uint32_t>());
  bytes = reader.rest();
  for (std::string_view& item : items) item = take_value(*resolve(list_type).parts[0], bytes);
  return items;
}

}  // namespace tickmark
