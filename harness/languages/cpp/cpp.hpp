#pragma once

#include "languages/language.hpp"

namespace tickmark {

const Language& cpp_language();

}  // namespace tickmark
