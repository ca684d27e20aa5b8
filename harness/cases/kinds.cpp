#include "cases/kinds.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "cases/call/kind.hpp"
#include "cases/run/kind.hpp"
#include "cases/steps/kind.hpp"

namespace tickmark {

bool CaseReading::names_faulty_function(std::string_view text) const {
  return interface.functions.empty() || std::ranges::any_of(faulty_functions, [&](const std::string& name) {
           // A method is called by the part of its name after the dot.
           return contains(text, is_operator(name) || !contains(name, ".") ? name : name.substr(name.find('.')));
         });
}

Generation read_generation(const Field& generator, std::int64_t largest_size) {
  constexpr std::size_t kUsualCount = 50;
  Generation generation;
  if (!generator["count"] || generator["count"].node().text != "all")
    generation.count = generator["count"].integer(1, kMostGenerated).value_or(kUsualCount);
  generation.size = static_cast<std::size_t>(generator["size"].integer(0, largest_size).value_or(generation.size));
  return generation;
}

const std::vector<const CaseKind*>& case_kinds() {
  static const std::vector<const CaseKind*> kinds{&run_kind(), &steps_kind(), &call_kind()};
  return kinds;
}

bool calls_no_function(const Field& questions) {
  if (!questions.is(YamlNode::Shape::list) || questions.node().items.empty()) return false;
  return std::ranges::all_of(questions.list(), [](const Field& group) {
    if (group["groups"]) return calls_no_function(group["groups"]);
    return run_kind().claims_group(group, {}) || (!group["cases"] && !group["generate"]);
  });
}

const CaseKind& kind_of_group(const Field& group, const Interface& interface) {
  return **std::ranges::find_if(case_kinds(),
                                [&](const CaseKind* kind) { return kind->claims_group(group, interface); });
}

const CaseKind& kind_of_own_case(const Field& item, const Interface& interface) {
  return **std::ranges::find_if(case_kinds(),
                                [&](const CaseKind* kind) { return kind->claims_own_case(item, interface); });
}

}  // namespace tickmark
