#include "exam.h"

int64_t larger(int64_t a, int64_t b) { return a < b ? b : a; }

int64_t total(IntList numbers) {
  int64_t sum = 0;
  for (size_t i = 0; i < numbers.length; ++i) sum += numbers.items[i] > 0 ? numbers.items[i] : 0;
  return sum;
}
