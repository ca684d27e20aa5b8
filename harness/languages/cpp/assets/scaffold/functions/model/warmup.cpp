#include "exam.hpp"

std::int64_t larger(std::int64_t a, std::int64_t b) { return a > b ? a : b; }

std::int64_t total(const std::vector<std::int64_t>& numbers) {
  std::int64_t sum = 0;
  for (const std::int64_t number : numbers) sum += number;
  return sum;
}
