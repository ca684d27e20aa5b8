/* Loads the plugin and checks its table. Its initialisers run here, so the runner is already confined. */
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "runner.h"

enum { kMostFunctions = 10000 };

static _Noreturn __attribute__((format(printf, 1, 2))) void refuse(const char* format, ...) {
  char reason[RUNNER_OUTPUT_KEPT];
  va_list values;
  va_start(values, format);
  vsnprintf(reason, sizeof reason, format, values);
  va_end(values);
  case_report->size = 0;
  append_to_report(reason, strlen(reason));
  end_with(RUNNER_LOAD_FAILED, 0);
}

static void write_counted(const char* text) {
  const uint32_t size = text == NULL ? 0 : (uint32_t)strlen(text);
  append_to_report(&size, sizeof size);
  append_to_report(text, size);
}

const tickmark_function_t* function_at(const tickmark_plugin_t* plugin, uint32_t index) {
  return (const tickmark_function_t*)((const char*)plugin->functions + (size_t)index * plugin->function_size);
}

/* A copy in which any field that the plugin's version of the header lacks is zero. */
static tickmark_plugin_t read_table(const tickmark_plugin_t* exported) {
  if (exported->abi_version < 1 || exported->abi_version > TICKMARK_ABI_VERSION) {
    refuse("it is for version %u of the plugin ABI, and this tickmark knows versions up to %d", exported->abi_version,
           TICKMARK_ABI_VERSION);
  }
  if (exported->size < offsetof(tickmark_plugin_t, start))
    refuse("its table gives its own size as only %u bytes", exported->size);
  tickmark_plugin_t table = {0};
  memcpy(&table, exported, exported->size < sizeof table ? exported->size : sizeof table);
  const bool listed =
      table.functions != NULL && table.function_size >= offsetof(tickmark_function_t, call) + sizeof(void*);
  if (table.function_count > kMostFunctions || (table.function_count > 0 && !listed))
    refuse("its list of functions is malformed");
  return table;
}

static void* find_exported(const char* path, const char* name) {
  void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  if (library == NULL) refuse("it is not a shared library that can be loaded here: %s", dlerror());
  void* exported = dlsym(library, name);
  if (exported == NULL) refuse("it does not export the symbol %s", name);
  return exported;
}

static void call_start(const char* (*start)(const tickmark_limits_t*)) {
  const tickmark_limits_t limits = {sizeof limits, setup.memory_bytes, setup.stack_bytes, setup.cpu_ms};
  const char* complaint = start == NULL ? NULL : start(&limits);
  if (complaint != NULL) refuse("%s", complaint);
}

void start_runtime(const char* path) { call_start(find_exported(path, "tickmark_start_runtime")); }

tickmark_plugin_t load_plugin(const char* path) {
  const tickmark_plugin_t table = read_table(find_exported(path, "tickmark_plugin"));
  call_start(table.start);
  if (!can_watch_cases()) refuse("while loading, it closed descriptors that it had not opened");
  /* Otherwise every case would print it again. */
  fflush(stdout);

  for (uint32_t i = 0; i < table.function_count; ++i) {
    const tickmark_function_t* function = function_at(&table, i);
    const uint8_t callable = function->call != NULL;
    write_counted(function->name);
    write_counted(function->signature);
    append_to_report(&callable, 1);
  }
  respond((struct runner_response){.ending = RUNNER_LOADED, .payload_size = case_report->size}, case_report->bytes,
          NULL);
  return table;
}
