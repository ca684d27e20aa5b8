// The generated C++ that all solutions to an exam share, and that students never see.
#pragma once

#include <string>

#include "exam/interface.hpp"

namespace tickmark::cpp {

/// tickmark_types.hpp, which declares every type that the glue needs, even if the examiner has replaced exam.hpp.
std::string types_header(const Interface& exam);

/// tickmark_bound.hpp, which declares for each row the function that the adapter defines and the glue calls.
std::string bound_header(const Interface& exam);

/// tickmark_fields.hpp, which gives the codec each constructor's fields.
std::string fields_header(const Interface& exam);

/// The plugin's table and marshalling.
std::string glue_source(const Interface& exam);

}  // namespace tickmark::cpp
