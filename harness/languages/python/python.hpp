#pragma once

#include "languages/language.hpp"

namespace tickmark {

const Language& python_language();

}  // namespace tickmark
