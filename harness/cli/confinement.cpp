#include "cli/confinement.hpp"

#include "cli/console.hpp"

namespace tickmark {

void warn_if_unconfined(const Layers& layers) {
  if (!layers.confine()) print_warning("the solution is not fully confined, because " + layers.shortfall());
}

}  // namespace tickmark
