#pragma once

#include <string>
#include <vector>

#include "languages/c/spelling.hpp"

namespace tickmark::c {

/// The plugin's table and marshalling. For instance N it calls `tickmark_boundN`, which the adapter defines. The
/// destructors' numbers follow those.
std::string glue_source(const Interface& exam);

/// Whether the glue can watch arguments. It must then be linked with kWatchingFlag.
bool watches_any(const Interface& exam);
inline constexpr const char* kWatchingFlag =
    "-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=reallocarray,--wrap=free";
/// Whether an object is among the arguments that are watched.
bool watches_objects(const Instance& instance);

/// The glue's description of the struct or enum that exam.h declares for `type`, as C.
std::string exam_layout(const Spelling& spelling, const Type& type);

/// The function types that those structs hold. The adapter defines the `exam_finder` of each.
std::vector<const Type*> held_functions(const Spelling& spelling);
std::string exam_finder(const Spelling& spelling, const Type& function);

}  // namespace tickmark::c
