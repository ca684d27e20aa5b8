#include "exam.hpp"

std::int64_t larger(std::int64_t a, std::int64_t b) { return std::max(a, b); }

std::int64_t total(const std::vector<std::int64_t>& numbers) {
  std::int64_t sum = 0;
  for (const std::int64_t number : numbers) sum += number > 0 ? number : 0;
  return sum;
}
