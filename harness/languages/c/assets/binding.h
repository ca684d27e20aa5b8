// What the adapter after a student's file may call. The glue defines these, and each can end the case.
// Nothing is included, since the file may have used any name of the library's or of exam.h's for itself.
_Static_assert(1, "This keeps a stray word at the end of the file from joining a declaration.");
void tickmark_end_case(int, const char*);
void tickmark_missing(void);
void tickmark_wrong_signature(void);
void tickmark_require_own(const void*);
void tickmark_does_not_fit(long);
void tickmark_malformed(const char*);
extern int tickmark_used_float;

#define TICKMARK_IS(...) __builtin_types_compatible_p(tickmark_own, __VA_ARGS__)

// An Int as the student's own integer type.
#define TICKMARK_NARROW(type, number)                                                          \
  ((long)(type)(number) == (number) && ((type)(number) > 0) == ((number) > 0) ? (type)(number) \
                                                                              : (tickmark_does_not_fit(number), 0))

// A variable, or a function with no parameters. The branch that is not chosen must compile too.
#define TICKMARK_CONSTANT(name)                            \
  __builtin_choose_expr(TICKMARK_IS(tickmark_type0), name, \
                        __builtin_choose_expr(TICKMARK_IS(tickmark_type0), tickmark_missing, name)())
