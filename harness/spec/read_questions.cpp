#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cases/comparison.hpp"
#include "cases/kinds.hpp"
#include "generate/grammar_reader.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

void add_new(std::vector<std::string>& keys, const std::vector<std::string>& more) {
  for (const std::string& key : more) {
    if (std::ranges::count(keys, key) == 0) keys.push_back(key);
  }
}

/// The keys that hold cases, of every kind.
std::vector<std::string> case_keys() {
  std::vector<std::string> keys;
  for (const CaseKind* kind : case_kinds()) add_new(keys, kind->case_keys());
  return keys;
}

std::vector<std::string> with_group_keys(std::vector<std::string> keys) {
  std::ranges::copy(case_keys(), std::back_inserter(keys));
  keys.insert(keys.end(), {"hidden", "scoring", "hint"});
  for (const CaseKind* kind : case_kinds()) add_new(keys, kind->judging_keys());
  keys.insert(keys.end(), {"withheld", "drawn"});
  return keys;
}

bool states_cases(const Field& group) {
  return std::ranges::any_of(case_keys(), [&](const std::string& key) {
    return group[key] && !(group[key].is(Shape::list) && group[key].node().items.empty());
  });
}

bool misspells_its_cases(const Field& group) {
  std::vector<std::string> meant = case_keys();
  meant.insert(meant.end(), {"groups", "by_hand"});
  return std::ranges::any_of(group.node().keys, [&](const YamlNode& key) {
    return std::ranges::count(meant, key.text) == 0 && !nearest(key.text, meant).empty();
  });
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
      : spec_(spec),
        reading_(reading),
        exam_(reading.exam),

        grammar_(spec, *exam_.interface.type_table, exam_.grammar),
        // A misspelt "reference" has been reported already.
        has_reference_(std::ranges::any_of(
            spec.node().keys, [](const YamlNode& key) { return !nearest(key.text, {"reference"}).empty(); })) {
    Comparison comparison = usual_comparison(exam_.interface);
    read_tolerance(spec["tolerance"], comparison);
    for (const CaseKind* kind : case_kinds())
      readers_[kind] = kind->reader(
          {spec, exam_.interface, grammar_, has_reference_, reading.faulty_functions, comparison, reading.files});
  }

  bool read_all(const Field& spec) {
    Sum sum;
    const Field questions = spec["questions"];
    for (const Field& field : questions.list()) read_question(field.named("a question"), sum);
    if (questions.is(Shape::list) && questions.node().items.empty())
      questions.error("the exam has no questions", "add one");
    read_cap(spec["cap"]);
    const auto stated = spec["marks"].marks();
    const bool is_the_cap = stated == exam_.cap && stated < sum.total();
    if (stated && !is_the_cap && !exam_.questions.empty()) sum.check(spec["marks"], *stated, "the exam", "questions");
    const bool too_many = cases_ > kMostCases;
    if (too_many)
      questions.error(fmt::format("the exam has {} cases, and may have at most {}", cases_, kMostCases),
                      "lower the counts");
    return grammar_.finish() && !too_many;
  }

 private:
  void read_cap(const Field& cap) {
    exam_.cap = cap.marks();
    if (exam_.cap == Fraction()) cap.error("a cap of 0 would give nobody any marks", "raise it, or remove it");
    for (const Question& question : exam_.questions) {
      if (question.rubric.empty()) exam_.marks += question.marks;
    }
    exam_.marks = std::min(exam_.marks, exam_.cap.value_or(exam_.marks));
  }

  static void read_by_hand(const Field& field, Question& question) {
    for (const std::string& key : with_group_keys({"groups"})) {
      if (field[key]) {
        field[key].error(fmt::format(R"(a question with "by_hand" cannot have "{}" too)", key),
                         "give the automatic part a question of its own");
      }
    }
    const std::size_t faults_before = field.faults().count();
    question.rubric = read_rubric(field["by_hand"]);
    if (field.faults().count() > faults_before || !field["marks"]) return;
    Fraction sum;
    for (const Criterion& criterion : question.rubric) sum += criterion.marks;
    if (Fraction::parse(field["marks"].node().text) != question.marks || sum == question.marks) return;
    field["marks"].error(fmt::format("question {} has {} marks, but its criteria add up to {}", question.id,
                                     question.marks.readable(), sum.readable()),
                         fmt::format("change this to {}, or change the criteria's marks", sum.readable()));
  }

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
    const std::vector<std::string> own_keys{"id", "title", "marks", "groups", "by_hand", "file"};
    if (!field.has_keys(with_group_keys(own_keys), {"id", "marks"})) return;
    Question question{field.place(), read_id(field["id"]), field["title"].text().value_or(""),
                      exam_sum.add(field["marks"])};
    question.file = file_of_question(field, spec_);
    if (field["by_hand"]) {
      read_by_hand(field, question);
      return exam_.questions.push_back(std::move(question));
    }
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
    const std::size_t faults_before = reading_.faults.count();
    group.cases = readers_.at(&kind_of_group(field, exam_.interface))(field);
    cases_ += group.cases->stated_count();
    const bool already_reported = reading_.faults.count() > faults_before || misspells_its_cases(field);
    if (!states_cases(field) && !group.withheld && !already_reported) {
      field.error("there are no cases here", fmt::format("add \"{}\"", join(case_keys(), "\" or \"")));
    }
    if (group.withheld && (has_reference_ || states_cases(field))) {
      field["withheld"].error("only a kit withholds a group, and it then has no cases", "use \"hidden: true\"");
    }
    return group;
  }

  const Field& spec_;
  Reading& reading_;
  Exam& exam_;

  GrammarReader grammar_;
  bool has_reference_;
  std::map<const CaseKind*, CaseKind::GroupReader> readers_;
  std::set<std::string> ids_;
  std::size_t cases_ = 0;
};

}  // namespace

bool read_questions(const Field& spec, Reading& reading) { return QuestionReader(spec, reading).read_all(spec); }

}  // namespace tickmark
