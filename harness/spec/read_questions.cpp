#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "spec/grammar_reader.hpp"
#include "spec/read_case.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

constexpr std::size_t kUsualCount = 50;
constexpr std::int64_t kLargestSize = 1000;

std::vector<std::string> with_group_keys(std::vector<std::string> keys) {
  keys.insert(keys.end(), {"cases", "generate", "hidden", "scoring", "hint", "compare", "tolerance", "accept",
                           "withheld", "drawn"});
  return keys;
}

/// Adds up stated marks, unless one of them is missing or faulty.
class Sum {
 public:
  Fraction add(const Field& field) {
    const auto marks = field.marks();
    known_ = known_ && marks;
    total_ += marks.value_or(0);
    return marks.value_or(0);
  }
  void check(const Field& field, const Fraction& stated, std::string_view whole, std::string_view parts) const {
    if (!known_ || stated == total_) return;
    field.error(
        fmt::format("{} has {} marks, but its {} add up to {}", whole, stated.readable(), parts, total_.readable()),
        fmt::format("change this to {}, or change the {}' marks", total_.readable(), parts));
  }
  [[nodiscard]] const Fraction& total() const { return total_; }

 private:
  Fraction total_;
  bool known_ = true;
};

class QuestionReader {
 public:
  QuestionReader(const Field& spec, Reading& reading)
      : reading_(reading),
        exam_(reading.exam),
        callables_(exam_.interface.callables()),
        grammar_(spec, *exam_.interface.type_table, exam_.grammar),
        // A misspelt "reference" has been reported already.
        has_reference_(std::ranges::any_of(
            spec.node().keys, [](const YamlNode& key) { return !nearest(key.text, {"reference"}).empty(); })) {
    read_tolerance(spec["tolerance"], usual_comparison_);
  }

  bool read_all(const Field& spec) {
    Sum sum;
    const Field questions = spec["questions"];
    for (const Field& field : questions.list()) read_question(field.named("a question"), sum);
    if (questions.is(Shape::list) && questions.node().items.empty())
      questions.error("the exam has no questions", "add one");
    exam_.marks = sum.total();
    const auto stated = spec["marks"].marks();
    if (stated && !exam_.questions.empty()) sum.check(spec["marks"], *stated, "the exam", "questions");
    const bool too_many = cases_ > kMostCases;
    if (too_many)
      questions.error(fmt::format("the exam has {} cases, and may have at most {}", cases_, kMostCases),
                      "lower the counts");
    return grammar_.finish() && !too_many;
  }

 private:
  std::string read_id(const Field& field) {
    std::string id = field.text().value_or("");
    const auto allowed = [](char c) { return is_word_character(c) || c == '.' || c == '-'; };
    if (field.is(Shape::text) && (id.empty() || !std::ranges::all_of(id, allowed))) {
      field.error(fmt::format("\"{}\" cannot be a question's id", id), "use letters, digits, and . - _");
    } else if (!id.empty() && !ids_.insert(to_lower(id)).second) {
      field.error(fmt::format("two questions have the id \"{}\"", id), "rename one");
    }
    return id;
  }

  void read_question(const Field& field, Sum& exam_sum) {
    const std::vector<std::string> own_keys{"id", "title", "marks", "groups"};
    if (!field.has_keys(with_group_keys(own_keys), {"id", "marks"})) return;
    Question question{field.place(), read_id(field["id"]), field["title"].text().value_or(""),
                      exam_sum.add(field["marks"])};
    if (!field["groups"]) {
      question.groups.push_back(read_group(field, "", question.marks));
      return exam_.questions.push_back(std::move(question));
    }
    for (const std::string& key : with_group_keys({})) {
      if (field[key])
        field[key].error(fmt::format(R"(a question with "groups" cannot have "{}" too)", key), "move it into a group");
    }
    Sum sum;
    for (const Field& item : field["groups"].list()) {
      const Field group = item.named("a group");
      if (!group.has_keys(with_group_keys({"name", "marks"}), {"name", "marks"})) continue;
      const std::string name = group["name"].text().value_or("");
      if (!name.empty() && std::ranges::count(question.groups, name, &Group::name) > 0) {
        group["name"].error(fmt::format("this question has two groups called \"{}\"", name), "rename one");
      }
      question.groups.push_back(read_group(group, name, sum.add(group["marks"])));
    }
    if (field["groups"].is(Shape::list) && field["groups"].node().items.empty())
      field["groups"].error("this question has no groups", "add one");
    const bool comparable =
        !question.groups.empty() && field["marks"] && Fraction::parse(field["marks"].node().text) == question.marks;
    if (comparable) sum.check(field["marks"], question.marks, "question " + question.id, "groups");
    exam_.questions.push_back(std::move(question));
  }

  Group read_group(const Field& field, const std::string& name, const Fraction& marks) {
    Group group{field.place(), name, std::string(trim(field["hint"].text().value_or(""))), marks};
    group.withheld = field["withheld"].boolean().value_or(false);
    group.hidden = field["hidden"].boolean().value_or(false) || group.withheld;
    group.drawn = field["drawn"].boolean().value_or(false);
    const std::size_t scoring = field["scoring"].one_of({"each", "all"}).value_or(field["generate"] ? 1 : 0);
    group.scoring = scoring == 1 ? Scoring::all : Scoring::each;
    group.comparison = usual_comparison_;
    group.comparison.unordered = field["compare"].one_of({"exact", "unordered"}) == 1;
    read_tolerance(field["tolerance"], group.comparison);

    const std::size_t faults_before = reading_.faults.count();
    const std::vector<Field> cases = field["cases"].list();
    const std::vector<Field> generations = field["generate"].list(true);
    const auto is_misspelling = [](const YamlNode& key) {
      return key.text != "cases" && key.text != "generate" &&
             !nearest(key.text, {"cases", "generate", "groups"}).empty();
    };
    const bool already_reported =
        reading_.faults.count() > faults_before || std::ranges::any_of(field.node().keys, is_misspelling);
    if (cases.empty() && generations.empty() && !group.withheld && !already_reported) {
      field.error("there are no cases here", R"(add "cases" or "generate")");
    }
    if (group.withheld && (has_reference_ || !cases.empty() || !generations.empty())) {
      field["withheld"].error("only a kit withholds a group, and it then has no cases", "use \"hidden: true\"");
    }
    for (const Field& item : cases) read_listed(item.named("a case"), group);
    for (const Field& item : generations) read_generation(item, group);
    check_comparison(field, group);
    return group;
  }

  [[nodiscard]] bool names_faulty_function(std::string_view text) const {
    return exam_.interface.functions.empty() ||
           std::ranges::any_of(reading_.faulty_functions,
                               [&](const std::string& name) { return contains(text, name); });
  }

  [[nodiscard]] bool may_examine(const Field& field, std::size_t function) const {
    if (exam_.interface.functions[function].role != Function::Role::examiner) return true;
    field.error(callables_[function].name + " is the examiner's alone, so no case can examine it",
                "remove \"examiner: true\" from it");
    return false;
  }

  void read_listed(const Field& field, Group& group) {
    const auto text = field.text();
    if (!text) return;
    try {
      ListedCase listed = read_case(*text, callables_);
      listed.place = field.place();
      const bool literal = listed.expects != ListedCase::Expects::reference &&
                           listed.call.arguments.inner_calls.empty() && listed.value.inner_calls.empty();
      if (!literal && !has_reference_)
        return field.error("this case needs a reference to evaluate it", "add \"reference\", or write its values out");
      if (may_examine(field, listed.call.function)) group.cases.push_back(std::move(listed));
      ++cases_;
    } catch (const SyntaxError& error) {
      if (!names_faulty_function(*text)) report(field, error);
    }
  }

  void read_generation(const Field& field, Group& group) {
    const bool long_form = field.is(Shape::map) && field.has_keys({"call", "count", "size", "allow_errors"}, {"call"});
    const Field call = long_form ? field["call"] : field;
    Generation generation{.count = kUsualCount};
    if (field["count"] && field["count"].node().text == "all") {
      generation.count.reset();
    } else {
      generation.count = field["count"].integer(1, kMostGenerated).value_or(kUsualCount);
    }
    generation.size = static_cast<std::size_t>(field["size"].integer(0, kLargestSize).value_or(generation.size));
    generation.allows_errors = field["allow_errors"].boolean().value_or(false);
    const auto text = call.text();
    if (!text || (names_faulty_function(*text) && reading_.faults.count() > 0)) return;
    generation.place = call.place();
    generation.rule = grammar_.read_call(call);
    if (!has_reference_) return call.error("generated cases need a reference", "add \"reference\"");
    const std::string_view words = trim(*text);
    const auto function = find_function(call, {words.begin(), std::ranges::find_if_not(words, is_word_character)});
    if (!function || !may_examine(call, *function)) return;
    generation.function = *function;
    cases_ += generation.count.value_or(0);
    group.generations.push_back(std::move(generation));
  }

  [[nodiscard]] std::optional<std::size_t> find_function(const Field& field, std::string_view name) const {
    if (const Function* function = exam_.interface.find_function(name))
      return function - exam_.interface.functions.data();
    std::vector<std::string> names;
    names.reserve(callables_.size());
    for (const Callable& callable : callables_) names.push_back(callable.name);
    if (!names_faulty_function(name)) field.error(fmt::format("unknown function \"{}\"", name), suggest(name, names));
    return std::nullopt;
  }

  void check_comparison(const Field& field, Group& group) const {
    const auto judge_name = field["accept"].text();
    group.open_ended = judge_name.has_value();
    const auto judge = judge_name && has_reference_ ? find_function(field["accept"], *judge_name) : std::nullopt;
    group.accept = judge;
    std::set<std::size_t> examined;
    for (const ListedCase& listed : group.cases) examined.insert(listed.call.function);
    for (const Generation& generation : group.generations) examined.insert(generation.function);
    for (const std::size_t index : examined) {
      const auto& [name, signature] = callables_[index];
      if (group.comparison.unordered && resolve(*signature.result).kind != Kind::list) {
        field["compare"].error(
            fmt::format("only lists can be unordered, and {} gives {}", name, type_text(*signature.result)),
            "move its cases to another group");
      }
      const std::string needed = signature_text(signature, Synonyms::expand) + " -> Bool";
      if (judge && signature_text(callables_[*judge].signature, Synonyms::expand) != needed) {
        field["accept"].error(fmt::format("{} cannot judge {}", *judge_name, name), "give it the type " + needed);
        group.accept.reset();
      }
    }
  }

  Reading& reading_;
  Exam& exam_;
  std::vector<Callable> callables_;
  GrammarReader grammar_;
  bool has_reference_;
  Comparison usual_comparison_;
  std::set<std::string> ids_;
  std::size_t cases_ = 0;
};

}  // namespace

bool read_questions(const Field& spec, Reading& reading) { return QuestionReader(spec, reading).read_all(spec); }

}  // namespace tickmark
