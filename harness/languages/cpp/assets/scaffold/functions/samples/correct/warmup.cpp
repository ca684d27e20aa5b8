#include "exam.hpp"

std::int64_t larger(std::int64_t a, std::int64_t b) { return std::max(a, b); }

std::int64_t total(const std::vector<std::int64_t>& numbers) {
  std::int64_t sum = 0;
  for (std::size_t i = 0; i < numbers.size(); ++i) sum += numbers[i];
  return sum;
}
