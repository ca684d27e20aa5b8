#include <stdio.h>

int main(void) {
  int best = 0;
  if (scanf("%d", &best) != 1) return 1;
  for (int number = 0; scanf("%d", &number) == 1;) {
    if (number > best) best = number;
  }
  printf("Largest: %d\n", best);
}
