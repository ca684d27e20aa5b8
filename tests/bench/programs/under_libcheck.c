#include <check.h>
#include <stdint.h>

#include "cases.h"

int64_t steps(int64_t n);

START_TEST(counts_steps) { ck_assert_int_eq(steps(_i + 1), kSteps[_i]); }
END_TEST

int main(void) {
  TCase* cases = tcase_create("steps");
  tcase_add_loop_test(cases, counts_steps, 0, kCases);
  Suite* suite = suite_create("collatz");
  suite_add_tcase(suite, cases);
  SRunner* runner = srunner_create(suite);
  srunner_set_fork_status(runner, CK_FORK);
  srunner_run_all(runner, CK_NORMAL);
  return srunner_ntests_failed(runner) != 0;
}
