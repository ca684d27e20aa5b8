#include "exam.h"

int64_t larger(int64_t a, int64_t b) { return a < b ? b : a; }

int64_t total(IntList numbers) {
  int64_t sum = 0;
  for (size_t left = numbers.length; left > 0; --left) sum += numbers.items[left - 1];
  return sum;
}
