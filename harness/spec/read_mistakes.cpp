#include <fmt/format.h>

#include <algorithm>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

/// Of the automatic questions, since only those are tried on a mistake or a sample.
std::vector<std::string> question_ids(const Exam& exam) {
  std::vector<std::string> ids;
  ids.reserve(exam.questions.size());
  for (const Question& question : exam.questions) {
    if (question.rubric.empty()) ids.push_back(question.id);
  }
  return ids;
}

std::optional<ExaminerSolution> changed_reference(const Field& changes, std::optional<ExaminerSolution> solution) {
  if (solution) {
    solution->place = changes.place();
    solution->content = clean_text(solution->content);
  }
  for (const Field& change : changes.list(true)) {
    if (!change.has_keys({"replace", "with"}, {"replace", "with"})) continue;
    const auto from = change["replace"].text();
    const auto to = change["with"].is(Shape::nothing) ? "" : change["with"].text();
    if (!from || !to || !solution) continue;
    std::string& text = solution->content;
    const std::size_t at = text.find(*from);
    if (at == std::string::npos) {
      change["replace"].error("this text is not in " + solution->path, "copy it from there exactly, spaces included");
    } else if (text.find(*from, at + 1) != std::string::npos) {
      change["replace"].error("this text is in " + solution->path + " more than once",
                              "include more of what surrounds it");
    } else {
      text.replace(at, from->size(), *to);
    }
  }
  return solution;
}

/// The file of the questions that it lists, or else the one that its sample is named for or its change is found in.
/// Null after a fault.
const FileReading* file_of_mistake(const Field& field, const Mistake& mistake, Reading& reading) {
  if (reading.solution_files.size() < 2) return reading.solution_file(reading.exam.interface.file);
  std::set<const FileReading*> files;
  for (const Question& question : reading.exam.questions) {
    if (std::ranges::count(mistake.questions, question.id) > 0) files.insert(reading.solution_file(question.file));
  }
  files.erase(nullptr);
  const Field change = field["change"].is(Shape::list) && !field["change"].node().items.empty()
                           ? field["change"].list()[0]
                           : field["change"];
  const auto is_another = [&](const FileReading* file) {
    if (field["sample"]) return to_lower(fs::path(field["sample"].node().text).stem().native()) != to_lower(file->name);
    return !change["replace"] || !file->reference ||
           !contains(clean_text(file->reference->content), change["replace"].node().text);
  };
  if (!mistake.names_questions && files.size() > 1) std::erase_if(files, is_another);
  if (files.size() == 1) return *files.begin();
  if (mistake.names_questions) {
    field["questions"].error("a mistake lies in one file, but these questions belong to several",
                             "give each file a mistake of its own");
  } else if (field["sample"] || reading.exam.reference) {
    field.error("it is not clear which file this mistake lies in", "list its \"questions\"");
  }
  return nullptr;
}

void read_mistake(const Field& field, Reading& reading) {
  if (!field.has_keys({"name", "advice", "questions", "marks", "change", "sample", "fingerprints"}, {"name", "advice"}))
    return;
  Exam& exam = reading.exam;
  const std::vector<std::string> ids = question_ids(exam);
  Mistake mistake{field.place(), field["name"].text().value_or(""),
                  std::string(trim(field["advice"].text().value_or("")))};
  if (field["name"] && std::ranges::count(exam.mistakes, mistake.name, &Mistake::name) > 0) {
    field["name"].error(fmt::format("two mistakes are called \"{}\"", mistake.name), "rename one");
  }
  for (const Field& id : field["questions"].list(true)) {
    if (const auto position = id.one_of(ids)) mistake.questions.push_back(ids[*position]);
  }
  mistake.names_questions = !mistake.questions.empty();
  if (!mistake.names_questions) mistake.questions = ids;
  mistake.marks = field["marks"].marks();
  if (std::ranges::count_if(std::initializer_list<const char*>{"change", "sample", "fingerprints"},
                            [&](const char* key) { return !!field[key]; }) != 1) {
    field.error("a mistake needs one solution that makes it", R"(give it either "change" or "sample")");
  }
  if (const FileReading* file = file_of_mistake(field, mistake, reading)) {
    for (const Question& question : exam.questions) {
      if (question.file != file->name) std::erase(mistake.questions, question.id);
    }
    mistake.solution = field["change"] ? changed_reference(field["change"], file->reference)
                                       : reading.files.read_solution(field["sample"], file->name);
  }
  for (const auto& [id, key, value] : field["fingerprints"].entries()) {
    if (key.one_of(ids)) mistake.fingerprints[id] = value.text().value_or("");
  }
  exam.mistakes.push_back(std::move(mistake));
}

void read_samples(const Field& field, Reading& reading) {
  if (!field.has_keys({"folder", "marks"}, {"folder", "marks"})) return;
  Exam& exam = reading.exam;
  exam.samples_folder = reading.files.resolve(field["folder"].text().value_or(""));
  std::vector<std::string> keys = question_ids(exam);
  keys.emplace_back("total");
  for (const auto& [id, key, value] : field["marks"].entries()) {
    const bool by_question = value.is(Shape::map) && value.has_keys(keys, {"total"});
    Sample sample{key.place(), id, (by_question ? value["total"] : value).marks().value_or(0)};
    for (const Question& question : exam.questions) {
      if (const auto marks = value[question.id].marks()) sample.questions[question.id] = *marks;
    }
    exam.samples.push_back(std::move(sample));
  }
}

}  // namespace

void read_mistakes(const Field& spec, Reading& reading) {
  for (const Field& field : spec["mistakes"].list()) read_mistake(field.named("a mistake"), reading);
  read_samples(spec["samples"], reading);
  for (const Field& field : spec["equivalent_mutants"].list()) {
    if (!field.has_keys({"line", "becomes", "reason"}, {"line", "becomes", "reason"})) continue;
    const auto trimmed = [&](const char* key) { return std::string(trim(field[key].text().value_or(""))); };
    reading.exam.equivalent_mutants.push_back({field.place(), trimmed("line"), trimmed("becomes"), trimmed("reason")});
  }
}

}  // namespace tickmark
