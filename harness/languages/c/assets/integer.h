
// ----------------------------------------------------- Integer -----------------------------------------------------
//
// A whole number of any size. Each of these makes a new one, and GMP's mpz_ functions work too. Link with -lgmp.
#include <gmp.h>

typedef mpz_ptr Integer;

static inline Integer Integer_from(int64_t value) {
  Integer number = exam_alloc(sizeof *number);
  mpz_init_set_si(number, value);
  return number;
}

// Negative, zero or positive, as `a` is less than, equal to or greater than `b`.
static inline int Integer_compare(mpz_srcptr a, mpz_srcptr b) { return mpz_cmp(a, b); }

static inline char* Integer_to_string(mpz_srcptr number) { return mpz_get_str(NULL, 10, number); }

#define EXAM_INTEGER_OPERATION(name, operation)            \
  static inline Integer name(mpz_srcptr a, mpz_srcptr b) { \
    Integer result = Integer_from(0);                      \
    operation(result, a, b);                               \
    return result;                                         \
  }
EXAM_INTEGER_OPERATION(Integer_add, mpz_add)
EXAM_INTEGER_OPERATION(Integer_subtract, mpz_sub)
EXAM_INTEGER_OPERATION(Integer_multiply, mpz_mul)
// These two round towards zero, as / and % do.
EXAM_INTEGER_OPERATION(Integer_divide, mpz_tdiv_q)
EXAM_INTEGER_OPERATION(Integer_remainder, mpz_tdiv_r)
