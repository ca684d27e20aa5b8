// One solution that is built twice, for different requests.
#pragma once

#include <functional>
#include <memory>

#include "solution/builder.hpp"

namespace tickmark {

/// Sends each request for which `needs_second` holds to what `build_second` gives, which is built when it is first
/// needed and is never null, and every other request to `first`.
std::shared_ptr<const Runnable> two_plugins(std::shared_ptr<const Runnable> first,
                                            std::function<bool(const Request&)> needs_second,
                                            std::function<std::shared_ptr<const Runnable>()> build_second);

}  // namespace tickmark
