#include "exam/notation_faults.hpp"

#include "base/text.hpp"

namespace tickmark {

void report(const Field& field, const SyntaxError& error, std::size_t start) {
  const bool cut_short = field.node().ends_at_comment() && contains(error.cause, "never closed");
  field.faults().error(
      field.node().place_of(start + error.offset), error.cause,
      cut_short ? "YAML took \" #\" as the start of a comment; put the whole case in quotes" : error.fix);
}

}  // namespace tickmark
