/* The plugin of every Python solution: starts an interpreter, and hands each call to tickmark_runtime.py. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>

#include "functions.h"
#include "tickmark_plugin.h"

static PyObject* load_function;
static PyObject* call_function;
static tickmark_reply_t* current_reply;

/* Python keeps its frames in small blocks from the allocator of its much larger arenas. Counting those ends runaway
 * recursion at once, where a RecursionError would take far longer to unwind than it took to arise. */
enum { kSmallestArena = 256 * 1024 };
static PyObjectArenaAllocator system_blocks;
static size_t frame_bytes;
static size_t most_frame_bytes;

/* Blocks that are kept for use again. A case that need not ask the kernel for one can run in the runner's twin. */
enum { kFrameBlock = 16 * 1024, kArena = 1024 * 1024, kSpareFrameBlocks = 16 };
static struct spare {
  void* block;
  size_t size;
} spares[kSpareFrameBlocks + 1];

/* The first of that size that holds a block, or the first that holds none. */
static struct spare* find_spare(size_t size, bool is_full) {
  for (struct spare* spare = spares; spare < spares + sizeof spares / sizeof *spares; ++spare) {
    if (spare->size == size && (spare->block != NULL) == is_full) return spare;
  }
  return NULL;
}

static void fill_spares(void) {
  for (size_t i = 0; i <= kSpareFrameBlocks; ++i) {
    spares[i].size = i < kSpareFrameBlocks ? kFrameBlock : kArena;
    spares[i].block = system_blocks.alloc(system_blocks.ctx, spares[i].size);
  }
}

static void* take_block(void* context, size_t size) {
  if (size < kSmallestArena) frame_bytes += size;
  if (frame_bytes > most_frame_bytes && current_reply != NULL)
    current_reply->fail(current_reply, TICKMARK_OUT_OF_STACK, "");
  struct spare* spare = find_spare(size, true);
  if (spare == NULL) return system_blocks.alloc(context, size);
  void* block = spare->block;
  spare->block = NULL;
  return block;
}

static void release_block(void* context, void* block, size_t size) {
  if (size < kSmallestArena) frame_bytes -= size;
  struct spare* spare = find_spare(size, false);
  if (spare != NULL) {
    spare->block = block;
  } else {
    system_blocks.free(context, block, size);
  }
}

static void count_frames(const tickmark_limits_t* limits) {
  /* The frames are on the heap, and need room there for what they refer to. */
  most_frame_bytes = (limits->stack_bytes < limits->memory_bytes ? limits->stack_bytes : limits->memory_bytes) / 5;
  PyObject_GetArenaAllocator(&system_blocks);
  PyObject_SetArenaAllocator(&(PyObjectArenaAllocator){system_blocks.ctx, take_block, release_block});
}

/* What the student prints goes through C's buffer, which the runner flushes however the case ends. */
static PyObject* write_output(PyObject* self, PyObject* data) {
  (void)self;
  Py_buffer view;
  if (PyObject_GetBuffer(data, &view, PyBUF_SIMPLE) != 0) return NULL;
  const Py_ssize_t size = view.len;
  fwrite_unlocked(view.buf, 1, (size_t)size, stdout);
  PyBuffer_Release(&view);
  return PyLong_FromSsize_t(size);
}

/* Gives a status and the answer. Like the two below, it is only for use in a case. */
static PyObject* ask(PyObject* self, PyObject* arguments) {
  (void)self;
  unsigned row = 0;
  const char* data = NULL;
  Py_ssize_t size = 0;
  if (!PyArg_ParseTuple(arguments, "Iy#", &row, &data, &size)) return NULL;
  const uint8_t* answer = (const uint8_t*)"";
  size_t answer_size = 0;
  const int status = current_reply->ask(current_reply, row, (const uint8_t*)data, (size_t)size, &answer, &answer_size);
  return Py_BuildValue("iy#", status, answer, (Py_ssize_t)answer_size);
}

static PyObject* find_object(PyObject* self, PyObject* number) {
  (void)self;
  return Py_NewRef(current_reply->find_object(current_reply, (const uint8_t*)PyBytes_AS_STRING(number)));
}

static PyObject* changed_argument(PyObject* self, PyObject* position) {
  (void)self;
  current_reply->changed_argument(current_reply, (uint32_t)PyLong_AsLong(position));
  Py_RETURN_NONE;
}

static PyMethodDef host_functions[] = {{"write", write_output, METH_O, NULL},
                                       {"ask", ask, METH_VARARGS, NULL},
                                       {"find_object", find_object, METH_O, NULL},
                                       {"changed_argument", changed_argument, METH_O, NULL},
                                       {NULL, NULL, 0, NULL}};

static PyStatus start_interpreter(void) {
  PyPreConfig early;
  PyPreConfig_InitIsolatedConfig(&early);
  early.utf8_mode = 1;
  PyStatus status = Py_PreInitialize(&early);
  if (PyStatus_Exception(status)) return status;
  PyConfig config;
  PyConfig_InitIsolatedConfig(&config);
  config.use_hash_seed = 1;
  config.hash_seed = 0;
  config.site_import = 0;
  config.write_bytecode = 0;
  config.buffered_stdio = 0;
  /* From this it finds its standard library. */
  status = PyConfig_SetBytesString(&config, &config.program_name, PYTHON_PROGRAM);
  if (!PyStatus_Exception(status)) status = Py_InitializeFromConfig(&config);
  PyConfig_Clear(&config);
  return status;
}

/* From 3.12 Python limits recursion through C, as under @cache, far below the exam's stack. The runner catches a real
 * overflow, so the limit is lifted, and a solution goes as deep under each version. */
static void allow_deep_recursion(const tickmark_limits_t* limits) {
  (void)limits;
#if PY_VERSION_HEX >= 0x030E0100
  /* More than there is, since Python aborts where it is told that the stack ends. */
  const size_t size = 2 * limits->stack_bytes;
  PyUnstable_ThreadState_SetStackProtection(PyThreadState_Get(), (char*)__builtin_frame_address(0) - size, size);
#elif PY_VERSION_HEX >= 0x030C0000 && PY_VERSION_HEX < 0x030E0000
  PyThreadState_Get()->c_recursion_remaining = INT_MAX / 2;
#endif
}

static const char* describe_exception(void) {
  PyObject *type, *value, *traceback;
  PyErr_Fetch(&type, &value, &traceback);
  PyErr_NormalizeException(&type, &value, &traceback);
  PyObject* text = PyObject_Repr(value);
  const char* message = text == NULL ? NULL : PyUnicode_AsUTF8(text);
  return message == NULL ? "Python failed" : message;
}

/* Runs none of the student's code, so a fork server may call it once for all its runners. */
__attribute__((visibility("default"))) const char* tickmark_start_runtime(const tickmark_limits_t* limits) {
  /* Extension modules expect the interpreter's symbols to be global, and the runner loads a plugin's as local. */
  if (dlopen(PYTHON_LIBRARY, RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL) == NULL) return dlerror();
  count_frames(limits);
  const PyStatus status = start_interpreter();
  if (PyStatus_Exception(status)) return status.err_msg != NULL ? status.err_msg : "Python did not start";
  allow_deep_recursion(limits);
  PyObject* host = PyModule_New("tickmark_host");
  if (host == NULL || PyModule_AddFunctions(host, host_functions) != 0) return describe_exception();
  PyList_Insert(PySys_GetObject("path"), 0, PyUnicode_FromString("support/tickmark"));
  PyObject* runtime = PyImport_ImportModule("tickmark_runtime");
  if (runtime != NULL) {
    load_function = PyObject_CallMethod(runtime, "start", "NK", host, (unsigned long long)limits->stack_bytes);
  }
  return load_function == NULL ? describe_exception() : NULL;
}

static const char* start(const tickmark_limits_t* limits) {
  const char* complaint = load_function == NULL ? tickmark_start_runtime(limits) : NULL;
  if (complaint != NULL) return complaint;
  call_function = PyObject_CallNoArgs(load_function);
  fill_spares();
  return call_function == NULL ? describe_exception() : NULL;
}

/* `objects` lists each with the offset in `payload` at which its number belongs. They are never released. */
static void write_payload(const Py_buffer* payload, PyObject* objects, tickmark_reply_t* reply) {
  const char* bytes = payload->buf;
  size_t written = 0;
  for (Py_ssize_t i = 0; i < PyList_GET_SIZE(objects); ++i) {
    PyObject* placed = PyList_GET_ITEM(objects, i);
    const size_t offset = PyLong_AsSize_t(PyTuple_GET_ITEM(placed, 0));
    reply->write(reply, bytes + written, offset - written);
    reply->keep_object(reply, PyTuple_GET_ITEM(placed, 1), NULL);
    written = offset;
  }
  reply->write(reply, bytes + written, (size_t)payload->len - written);
}

static int32_t call(int function, const uint8_t* arguments, size_t size, tickmark_reply_t* reply) {
  current_reply = reply;
  PyObject* answer =
      PyObject_CallFunction(call_function, "iy#I", function, arguments, (Py_ssize_t)size, reply->is_step);
  int status = TICKMARK_CRASHED;
  Py_buffer payload;
  PyObject* objects = NULL;
  if (answer == NULL || !PyArg_ParseTuple(answer, "iy*O!", &status, &payload, &PyList_Type, &objects)) {
    if (PyErr_ExceptionMatches(PyExc_MemoryError)) return TICKMARK_OUT_OF_MEMORY;
    reply->fail(reply, TICKMARK_CRASHED, describe_exception());
  }
  write_payload(&payload, objects, reply);
  return status;
}

#define DEFINE_CALL(index, name, signature)                                                     \
  static int32_t call_##index(const uint8_t* arguments, size_t size, tickmark_reply_t* reply) { \
    return call(index, arguments, size, reply);                                                 \
  }
#define LIST_CALL(index, name, signature) {name, signature, call_##index},

EACH_FUNCTION(DEFINE_CALL)
static const tickmark_function_t functions[] = {EACH_FUNCTION(LIST_CALL)};

/* No after_fork: with one thread Python has nothing to mend, and its hooks would reseed the random module. */
const tickmark_plugin_t tickmark_plugin = {.abi_version = TICKMARK_ABI_VERSION,
                                           .size = sizeof(tickmark_plugin_t),
                                           .function_size = sizeof(tickmark_function_t),
                                           .function_count = sizeof functions / sizeof *functions,
                                           .functions = functions,
                                           .start = start};
