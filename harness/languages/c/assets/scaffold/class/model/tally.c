#include <stdlib.h>

#include "exam.h"

typedef struct Tally {
  int64_t told;
  int64_t best;
} Tally;

Tally* Tally_new(void) { return calloc(1, sizeof(Tally)); }

void Tally_add(Tally* tally, int64_t number) {
  if (tally->told == 0 || number > tally->best) tally->best = number;
  ++tally->told;
}

int64_t Tally_count(Tally* tally) { return tally->told; }

int64_t Tally_largest(Tally* tally) {
  if (tally->told == 0) exam_fail();
  return tally->best;
}
