// A named function that only hidden cases use is compiled into a second plugin, which no visible case loads.
#pragma once

#include <functional>
#include <memory>

#include "solution/builder.hpp"

namespace tickmark {

/// `exam` without its secret values.
Interface without_secrets(Interface exam);

bool has_secret_function(const Interface& exam);

/// Sends each request that passes one of `exam`'s secret functions to what `build_whole` gives, which is built when it
/// is first needed and may be null, and every other request to `ordinary`. `exam` must outlive it.
std::shared_ptr<const Runnable> with_secret_functions(const Interface& exam, std::shared_ptr<const Runnable> ordinary,
                                                      std::function<std::shared_ptr<const Runnable>()> build_whole);

}  // namespace tickmark
