#include <stdint.h>

int64_t steps(int64_t n) {
  int64_t count = 0;
  for (; n != 1; ++count) n = n % 2 == 0 ? n / 2 : 3 * n + 1;
  return count;
}
