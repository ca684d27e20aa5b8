// Makes each import find the student's own module, wherever in their work it lies.
#pragma once

#include <string>

#include "languages/own_files.hpp"

namespace tickmark::python {

/// The solution's folder is kept as it is. A module that a search path would have found, as one set by an editor or by
/// `sys.path.append`, is copied to `_elsewhere/`, which is searched after the standard library.
Layout lay_out_imports(std::string source, const OwnFiles& own);

}  // namespace tickmark::python
