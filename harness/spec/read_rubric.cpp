#include <fmt/format.h>

#include <set>

#include "base/sheet.hpp"
#include "base/text.hpp"
#include "spec/reading.hpp"

namespace tickmark {

std::vector<Criterion> read_rubric(const Field& field) {
  std::vector<Criterion> rubric;
  if (!field.is(YamlNode::Shape::map) || field.node().items.empty()) {
    field.error("\"by_hand\" needs a rubric, which gives the marks for each criterion",
                "write it like by_hand: {clarity: 2, comments: 1}");
    return rubric;
  }
  // A sheet of marks may spell a criterion in any case, so names must differ by more than that.
  std::set<std::string> names;
  for (const auto& [name, key, value] : field.entries()) {
    if (folded(name).empty() || contains(name, "\n")) {
      key.error(fmt::format("\"{}\" cannot be the name of a criterion", name), "use a few words on one line");
    } else if (!names.insert(folded(name)).second) {
      key.error(fmt::format("this rubric has two criteria called \"{}\"", name), "rename one");
    }
    const auto marks = value.marks();
    if (marks == Fraction()) value.error("a criterion must be worth some marks", "raise this, or remove the criterion");
    rubric.push_back({name, marks.value_or(0)});
  }
  return rubric;
}

}  // namespace tickmark
