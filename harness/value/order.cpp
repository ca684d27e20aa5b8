#include "value/order.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <cmath>

#include "base/errors.hpp"
#include "value/encoding.hpp"

namespace tickmark {
namespace {

std::weak_ordering compare_heads(const Node& a, const Node& b) {
  switch (a.type->kind) {
    case Kind::int64:
      return ByteReader(a.content).plain<std::int64_t>() <=> ByteReader(b.content).plain<std::int64_t>();
    case Kind::integer: return cmp(mpz_class(std::string(a.content)), mpz_class(std::string(b.content))) <=> 0;
    case Kind::rational: return cmp(mpq_class(a.fraction()), mpq_class(b.fraction())) <=> 0;
    case Kind::real:
    case Kind::single:
      if (std::isnan(a.real()) || std::isnan(b.real())) return std::isnan(a.real()) <=> std::isnan(b.real());
      return (a.real() > b.real()) <=> (a.real() < b.real());
    case Kind::boolean:
    case Kind::maybe:
    case Kind::either:
    case Kind::data: return a.tag <=> b.tag;
    case Kind::character:
    case Kind::unit:
    case Kind::list:
    case Kind::set:
    case Kind::map:
    case Kind::tuple:
    case Kind::abstract:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return a.content <=> b.content;
  }
  unreachable();
}

bool has_set_or_map(const Type& type) {
  return std::ranges::any_of(reachable_types({&type}),
                             [](const Type* inside) { return inside->kind == Kind::set || inside->kind == Kind::map; });
}

/// Sorts the collection that ends `bytes`, whose items begin at `starts`.
void sort_items(const Type& type, const std::vector<std::size_t>& starts, Lists lists, std::string& bytes) {
  const std::string old = bytes.substr(starts[0]);
  std::vector<std::string_view> items(starts.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    const std::size_t end = i + 1 < items.size() ? starts[i + 1] : bytes.size();
    items[i] = std::string_view(old).substr(starts[i] - starts[0], end - starts[i]);
  }
  // A Map's pair begins with its key.
  const Type& key = lists == Lists::keep ? *type.arguments[0] : *type.parts[0];
  std::ranges::stable_sort(
      items, [&](std::string_view a, std::string_view b) { return std::is_lt(compare_values(key, a, b)); });
  if (lists == Lists::keep) {
    const auto same = [&](std::string_view a, std::string_view b) { return std::is_eq(compare_values(key, a, b)); };
    items.erase(items.begin(), std::unique(items.rbegin(), items.rend(), same).base());
  }
  bytes.resize(starts[0] - sizeof(std::uint32_t));
  append_plain(bytes, static_cast<std::uint32_t>(items.size()));
  for (const std::string_view item : items) bytes += item;
}

}  // namespace

std::weak_ordering compare_values(const Type& type, std::string_view a, std::string_view b) {
  struct Shared {
    std::uint32_t children_left;
    /// What decides if the children that both have are equal.
    std::weak_ordering lengths;
  };
  std::vector<Shared> open;
  ValueWalker other(type, b);
  for (ValueWalker one(type, a); !one.done();) {
    const Node x = one.next();
    const Node y = other.next();
    if (const auto order = compare_heads(x, y); std::is_neq(order)) return order;
    if (!open.empty()) --open.back().children_left;
    open.push_back({std::min(x.child_count, y.child_count), x.child_count <=> y.child_count});
    for (; !open.empty() && open.back().children_left == 0; open.pop_back()) {
      if (std::is_neq(open.back().lengths)) return open.back().lengths;
    }
  }
  return std::weak_ordering::equivalent;
}

std::string in_order(const Type& type, std::string_view value, Lists lists) {
  if (lists == Lists::keep && !has_set_or_map(type)) return std::string(value);
  struct Unfinished {
    /// Null unless its children are to be sorted.
    const Type* collection;
    std::uint32_t children_left;
    std::vector<std::size_t> starts;
  };
  std::string ordered;
  std::vector<Unfinished> open;
  for (ValueWalker walker(type, value); !walker.done();) {
    if (!open.empty()) {
      --open.back().children_left;
      if (open.back().collection != nullptr) open.back().starts.push_back(ordered.size());
    }
    const std::string_view before = walker.rest();
    const Node node = walker.next();
    ordered += before.substr(0, before.size() - walker.rest().size());
    const bool sorts =
        node.child_count > 1 && is_collection(*node.type) && (node.type->kind != Kind::list || lists == Lists::sort);
    open.push_back({sorts ? node.type : nullptr, node.child_count});
    for (; !open.empty() && open.back().children_left == 0; open.pop_back()) {
      if (open.back().collection != nullptr) sort_items(*open.back().collection, open.back().starts, lists, ordered);
    }
  }
  return ordered;
}

std::string admit_value(const Type& type, std::string& bytes) {
  if (std::string fault = encoding_fault(type, bytes); !fault.empty()) return fault;
  if (!has_set_or_map(type)) return "";
  const std::size_t size = bytes.size();
  bytes = in_order(type, bytes);
  return bytes.size() == size ? "" : "a Set or Map holds the same item or key twice";
}

}  // namespace tickmark
