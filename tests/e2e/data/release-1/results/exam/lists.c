#include "exam.h"

int64_t clamp(int64_t limit, int64_t n) { return n < 0 ? 0 : n > limit ? limit : n; }

IntList evens(IntList all) {
  IntList some = {0};
  for (size_t i = 0; i < all.length; ++i) {
    if (all.items[i] % 2 == 0) some = IntList_cons(all.items[i], some);
  }
  return some;
}

int64_t depth(Tree* tree) {
  if (tree->kind == Tree_Leaf) return 0;
  const int64_t left = depth(tree->Node.left), right = depth(tree->Node.right);
  return 1 + (left > right ? left : right);
}
