#include "exam.hpp"

std::int64_t clamp(std::int64_t limit, std::int64_t n) { return std::clamp<std::int64_t>(n, 0, limit); }

std::vector<std::int64_t> evens(std::vector<std::int64_t> all) {
  std::erase_if(all, [](std::int64_t n) { return n % 2 != 0; });
  return all;
}

std::int64_t depth(const Tree& tree) {
  if (tree.is<Leaf>()) return 0;
  return 1 + std::max(depth(tree.as<Node>().left), depth(tree.get_if<Node>()->right));
}
