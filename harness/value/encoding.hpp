// A value is held as the flat bytes that cross the plugin ABI (abi/tickmark_plugin.h), beside its type.
// Nothing here recurses on a value's depth.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/bytes.hpp"
#include "value/type.hpp"

namespace tickmark {

/// One part of a value, without its children.
struct Node {
  /// Never a synonym.
  const Type* type = nullptr;
  /// The bytes of a number, Bool, Char or object; an Integer's digits; a function's name; a String, which has no
  /// children.
  std::string_view content;
  /// The constructor's position, for data, Maybe and Either.
  std::uint8_t tag = 0;
  std::uint32_t child_count = 0;

  [[nodiscard]] bool is_real() const { return type->kind == Kind::real || type->kind == Kind::single; }
  /// A Rational as "1/3".
  [[nodiscard]] std::string fraction() const;
  [[nodiscard]] double real() const { return ByteReader(content).plain<double>(); }
};

/// Thrown by ValueWalker for bytes that encode no value of the type.
struct MalformedValue {
  std::string cause;
};

/// Visits the nodes of the value at the start of `bytes`, each before its children.
class ValueWalker {
 public:
  ValueWalker(const Type& type, std::string_view bytes);

  [[nodiscard]] bool done() const { return pending_.empty(); }
  Node next();
  /// The bytes not yet read.
  [[nodiscard]] std::string_view rest() const { return reader_.rest(); }

 private:
  struct Pending {
    const Type* type;
    std::uint32_t count;
  };
  void read_into(Node& node);
  void expect_children(Node& node, const std::vector<const Type*>& children);

  ByteReader reader_;
  std::vector<Pending> pending_;
};

/// The encoding of the object that comes at `position` among those in a step's result. Both count from 0.
std::string object_number(std::size_t step, std::size_t position);

/// Why `bytes` are not exactly one value of `type`, or "" if they are. Other functions take checked values only.
std::string encoding_fault(const Type& type, std::string_view bytes);

/// Takes one value from the start of `bytes`.
std::string_view take_value(const Type& type, std::string_view& bytes);

/// The items of a list, String, Set or Map.
std::vector<std::string_view> list_items(const Type& list_type, std::string_view bytes);

/// Whether `type` is a list, a Set or a Map, and no String.
bool is_collection(const Type& type);

/// Each part of this kind in the values, which lie one after another.
std::vector<Node> nodes_of(Kind kind, const std::vector<const Type*>& types, std::string_view bytes);

}  // namespace tickmark
