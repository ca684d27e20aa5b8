// What the adapter after a student's file shares with the glue. The glue defines the functions, and each can end the
// case. Nothing is included, since the file may have used any name of the library's or of exam.h's for itself.

enum tickmark_shape {
  tickmark_unit,  // It takes no memory.
  tickmark_bool,
  tickmark_char,
  tickmark_int,      // An Int, or a length.
  tickmark_big,      // An Integer, in one of C's own integer types.
  tickmark_integer,  // An Integer, as GMP's.
  tickmark_double,
  tickmark_float,  // Either of these may be in any floating type.
  tickmark_enum,
  tickmark_string,
  tickmark_list,
  tickmark_chain,     // A linked list. The `item` is a node, and its offset is that of the link.
  tickmark_record,    // Its `fields`, with nothing before them on the wire.
  tickmark_variant,   // A constructor, which is its `key` if there are several, and then that constructor's `fields`.
  tickmark_wrapped,   // The only constructor of its type. The `item` is the same place, for its only field.
  tickmark_pointer,   // If it points to a struct that ends in a flexible array, `capacity` is the size of an item.
  tickmark_optional,  // A pointer that is null for one constructor. The `item` is the same place, for the other.
  tickmark_function,
  tickmark_object,  // Of an abstract type. If it is a pointer for the function to fill, `capacity` is the size needed.
  tickmark_empty    // A parameter that receives its `item`, and so takes nothing from the wire.
};

struct tickmark_field {
  unsigned constructor;
  const struct tickmark_type* type;
  unsigned long offset;
};

// How values of one of the exam's types lie in one C type.
struct tickmark_type {
  enum tickmark_shape shape;
  // 0 for an array whose length varies.
  unsigned long size;
  const char* name;
  _Bool is_signed;
  // Of a string or list: whether its items lie in its own place, whether the function may add to them, and whether
  // another has the same `key`.
  _Bool is_inline, is_roomy, is_shared;
  // The number of items that it is declared with, or 0.
  unsigned long capacity;
  struct tickmark_field item;
  // Of a string or list, where the struct that holds it keeps its length and its capacity, if it does.
  struct tickmark_field key, room;
  unsigned constructors;
  // Of an enum: one for each constructor, or null if they count from 0.
  const long* values;
  const struct tickmark_field* fields;
  unsigned field_count;
  // Of a function: gives the one at this position among the spec's values.
  void* (*find)(unsigned);
  // Of an object: how many pointers lead to its struct, its type's position among the destructors, and whether the
  // function promises to leave it alone.
  unsigned stars, destructor;
  _Bool is_const;
};

void tickmark_end_case(int, const char*);
void tickmark_missing(void);
void tickmark_wrong_signature(const char* why);
void tickmark_require_own(const void*);
void tickmark_does_not_fit(long);
// Gives a new value of the type, made from the call's arguments.
void* tickmark_arguments(const struct tickmark_type*);
void tickmark_result(const struct tickmark_type*, void*);
// Fills in the result, given a frame that holds a helper's arguments. Gives 0 if the helper itself is to be called.
int tickmark_stand_in(unsigned row, const struct tickmark_type* arguments, const struct tickmark_type* result,
                      void* frame);
// Set to let the next call of a helper pass its stand-in by.
extern int tickmark_uses_own;
void tickmark_undefined(void);
// These come before the arguments are made, for each once it has been, and after the call. What is first watched at a
// negative position may change.
void tickmark_begin_watching(void);
void tickmark_watch(const void* cell, unsigned long size, int position);
void tickmark_end_watching(void);
// Set when a Double has passed through a float.
extern int tickmark_used_float;

#define TICKMARK_IS_SIGNED(type) ((type)-1 < (type)1)
