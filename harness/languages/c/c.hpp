#pragma once

#include "languages/language.hpp"

namespace tickmark {

const Language& c_language();

}  // namespace tickmark
