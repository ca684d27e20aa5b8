#include "cases/kinds.hpp"

#include <algorithm>

#include "cases/call/kind.hpp"

namespace tickmark {

const std::vector<const CaseKind*>& case_kinds() {
  static const std::vector<const CaseKind*> kinds{&call_kind()};
  return kinds;
}

const CaseKind& kind_of_group(const Field& group) {
  return **std::ranges::find_if(case_kinds(), [&](const CaseKind* kind) { return kind->claims_group(group); });
}

const CaseKind& kind_of_own_case(const Field& item) {
  return **std::ranges::find_if(case_kinds(), [&](const CaseKind* kind) { return kind->claims_own_case(item); });
}

}  // namespace tickmark
