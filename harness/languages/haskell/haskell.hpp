#pragma once

#include "languages/language.hpp"

namespace tickmark {

const Language& haskell_language();

}  // namespace tickmark
