/* The whole contract between tickmark and a plugin: a shared library that holds one solution to one exam.
 *
 * A plugin exports one symbol, `tickmark_plugin`. It is loaded into a confined process, the runner, which calls
 * `start` once and then forks for each case. The child calls `after_fork`, then one function, or one for each of the
 * case's steps, and ends. So a function need free nothing, and nothing that it changes is seen by the next case. There
 * is only ever one thread.
 *
 * Compatibility: fields are only appended, to every structure here, and a plugin built against any released
 * version of this header keeps loading.
 *
 * Values cross as flat bytes, outermost part first, with numbers little-endian and no padding:
 *
 *   Int           8 bytes, two's complement
 *   Integer       a 4-byte length, then that many ASCII bytes: decimal, "-" if negative, no leading zeros
 *   Double, Float 8 bytes, an IEEE 754 double
 *   Rational      the numerator and then the denominator, as Integers, in lowest terms with the denominator above 0
 *   Bool          1 byte, 0 or 1
 *   Char          1 byte; or, if the spec's strings are Unicode, the character's 1 to 4 bytes of UTF-8
 *   String        a 4-byte length, then that many bytes, which are UTF-8 if the spec's strings are Unicode
 *   ()            1 byte, 0
 *   list          a 4-byte count, then each item
 *   Set, Map      as the list of the items, or of the (key, value) pairs, with no item or key twice. An argument is in
 *                 the ascending order that Haskell would derive, and a result may be in any order.
 *   tuple         each part
 *   Maybe         byte 0 for Nothing; byte 1 and then the value for Just
 *   Either        byte 0 for Left or 1 for Right, then the value
 *   data, newtype 1 byte, the constructor's position from 0, then each field
 *   abstract      8 bytes, which `keep_object` writes and `find_object` reads
 *   function      the name that it has among the spec's values, as a String. No result holds a function.
 */
#ifndef TICKMARK_PLUGIN_H
#define TICKMARK_PLUGIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define TICKMARK_ABI_VERSION 1

/* The row that starts a whole program. It is given the program's arguments, without its name. Descriptors 0 and 1 are
 * then the run's standard input and output. It returns the exit status as its value, or calls `exit`. */
#define TICKMARK_PROGRAM_NAME "tickmark_main"
#define TICKMARK_PROGRAM_SIGNATURE "[String] -> Int"

/* How a call ended. With any status that is not a value, the bytes written are a message for the student. */
enum {
  TICKMARK_VALUE = 0,           /* The bytes written are the encoded result. */
  TICKMARK_ERROR = 1,           /* It failed in the language's own way. Only this satisfies "== error". */
  TICKMARK_NOT_IMPLEMENTED = 2, /* It reached a stub, or a function that was never defined. */
  TICKMARK_OUT_OF_MEMORY = 3,
  TICKMARK_OUT_OF_STACK = 4,
  TICKMARK_OUT_OF_TIME = 5,      /* The runtime proved that it would never end. */
  TICKMARK_MALFORMED = 6,        /* What it returned is not a value of the result type. */
  TICKMARK_EXITED = 7,           /* It asked for the process to end. */
  TICKMARK_WRONG_SIGNATURE = 8,  /* The student's function has another type, so it was not called. */
  TICKMARK_DOES_NOT_COMPILE = 9, /* It reached code that does not compile. */
  TICKMARK_CRASHED = 10,         /* The runtime caught what would be a crash elsewhere. */
  TICKMARK_FLOAT_VALUE = 11,     /* As TICKMARK_VALUE, but its Doubles have only single precision. */
  /* As TICKMARK_ERROR, but a line comes before the message. It holds the language's id, and then the names of the
   * exception's class and of those that it extends, separated by spaces: "python KeyError LookupError Exception". */
  TICKMARK_NAMED_ERROR = 12,
  /* For a lazy language, from a `release`: every step gave its value, but an object from the last holds an error that
   * nothing has raised. The message is the line above. This satisfies "== error", and is otherwise ignored. */
  TICKMARK_LATENT_ERROR = 13
};

/* Where a call puts its result. Owned by the runner, and valid until the call ends. */
typedef struct tickmark_reply {
  /* Appends bytes. If the result grows past the runner's limit, the case ends there and this does not return. */
  void (*write)(struct tickmark_reply* reply, const void* bytes, size_t size);
  /* Drops what was written and ends the case at once with `status` and the NUL-terminated `message`. */
  void (*fail)(struct tickmark_reply* reply, int32_t status, const char* message);
  /* Appends the number of a value of an abstract type, which stays in this process for the case's later steps. After
   * the last step, each `release` that is not NULL is called on its object, the latest first. */
  void (*keep_object)(struct tickmark_reply* reply, void* object, void (*release)(void* object));
  /* The object whose number is the 8 bytes at `number`. If no step gave it, the case ends there. */
  void* (*find_object)(struct tickmark_reply* reply, const uint8_t* number);
  /* For a stand-in: asks what the function in this row of the table should give for these encoded arguments.
   *   TICKMARK_VALUE            `answer` is the encoded result.
   *   TICKMARK_NAMED_ERROR      The call should fail. `answer` is the line that this status describes, or is empty.
   *   TICKMARK_NOT_IMPLEMENTED  There is no answer, and the solution's own function should be called.
   * `answer` is valid until the next question. If the question cannot be answered, the case ends there. */
  int32_t (*ask)(struct tickmark_reply* reply, uint32_t row, const uint8_t* arguments, size_t size,
                 const uint8_t** answer, size_t* answer_size);
  /* Says that this call has changed the argument at `position`, which counts from 0. */
  void (*changed_argument)(struct tickmark_reply* reply, uint32_t position);
  /* 1 if this call is one of a case's steps, where a function of type () may return anything, and otherwise 0. */
  uint32_t is_step;
} tickmark_reply_t;

typedef struct tickmark_function {
  /* The name in the spec. A polymorphic function has a row for each type at which it is examined. */
  const char* name;
  /* The type with synonyms expanded, then each declaration that it reaches, sorted by name, after "; ":
   *   "Tree -> [Int]; data Tree = Leaf | Node Tree Int Tree"
   * A declaration keeps its parameters, but is always written with "data", and without field names or deriving.
   * An abstract type's is "abstract Stack", and a method's type starts with its object: "Stack -> Int -> ()".
   * White space between symbols does not count, and String may be written [Char]. If this differs from the
   * spec's, the function is never called. */
  const char* signature;
  /* `arguments` are the encoded arguments, one after another, borrowed for the call. Returns a status.
   * No exception may leave it. NULL means that the function is not implemented. */
  int32_t (*call)(const uint8_t* arguments, size_t size, tickmark_reply_t* reply);
} tickmark_function_t;

/* What each case may use, for runtimes that manage their own heap or stack. */
typedef struct tickmark_limits {
  uint64_t size; /* sizeof this structure in the runner */
  uint64_t memory_bytes;
  uint64_t stack_bytes;
  uint64_t cpu_milliseconds;
} tickmark_limits_t;

typedef struct tickmark_plugin_table {
  uint32_t abi_version;   /* TICKMARK_ABI_VERSION */
  uint32_t size;          /* sizeof(tickmark_plugin_t) */
  uint32_t function_size; /* sizeof(tickmark_function_t) */
  uint32_t function_count;
  const tickmark_function_t* functions;
  /* Optional. Returns NULL, or a message that says why the solution cannot be loaded. */
  const char* (*start)(const tickmark_limits_t* limits);
  /* Optional. Runs in each case's process, before the function. */
  void (*after_fork)(void);
  /* Optional. Runs there last of all, if every call gave a value. It may still end the case, with the reply's `fail`.
   */
  void (*after_case)(void);
} tickmark_plugin_t;

__attribute__((visibility("default"))) extern const tickmark_plugin_t tickmark_plugin;

#ifdef __cplusplus
}
#endif

#endif
