// Lists and trees
#include "exam.h"

int64_t clamp(int64_t limit, int64_t n) {
  not_implemented();
}

IntList evens(IntList items) {
  not_implemented();
}

int64_t depth(Tree* tree) {
  not_implemented();
}
