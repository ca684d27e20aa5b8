// The files that students hand in: their names, and the reference for each.
#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostSolutionFiles = 100;

bool can_name_a_module(const std::string& name) {
  return !name.empty() && (is_lower(name[0]) || is_upper(name[0])) && std::ranges::all_of(name, is_word_character);
}

void check_file_name(const Field& field) {
  const auto name = field.text();
  if (!name || can_name_a_module(*name)) return;
  field.error(fmt::format("\"{}\" cannot name a module", *name),
              "use a letter, then letters, digits and _, with no extension");
}

/// Reading the questions themselves reports whatever else is wrong with them.
std::vector<Field> listed_questions(const Field& spec) {
  return spec["questions"].is(YamlNode::Shape::list) ? spec["questions"].list() : std::vector<Field>();
}

void add_file_of(const Field& question, const Field& spec, Reading& reading) {
  const std::string name = file_of_question(question, spec);
  if (name.empty()) return;
  std::vector<FileReading>& files = reading.solution_files;
  const Field stated = question["file"] ? question["file"] : spec["file"];
  const auto like = std::ranges::find(files, to_lower(name), [](const FileReading& one) { return to_lower(one.name); });
  if (like == files.end() && files.size() == kMostSolutionFiles)
    return stated.error(fmt::format("an exam may have at most {} files", kMostSolutionFiles), "split it in two");
  FileReading& file = like == files.end() ? files.emplace_back(FileReading{name}) : *like;
  file.is_run = file.is_run || !question["by_hand"];
  if (file.name == name) return;
  stated.error(fmt::format(R"("{}" and "{}" differ only in letter case)", file.name, name), "spell them alike");
}

void read_file_names(const Field& spec, Reading& reading) {
  check_file_name(spec["file"]);
  std::vector<Field> unnamed;
  for (const Field& question : listed_questions(spec)) {
    check_file_name(question["file"]);
    if (question["marks"] && !question["file"] && !question["by_hand"]) unnamed.push_back(question);
    add_file_of(question, spec, reading);
  }
  if (const std::string usual = file_of_question(spec, spec); reading.solution_files.empty() && !usual.empty())
    reading.solution_files.push_back({usual, true});
  if (spec["file"] || !names_files_by_question(spec)) return;
  for (const Field& question : unnamed)
    question.error("this question names no file, and nor does the exam", "add \"file\" to one of the two");
}

void read_references(const Field& path, bool may_be_absent, Reading& reading) {
  std::vector<FileReading>& files = reading.solution_files;
  const auto relative = path.text();
  if (!relative) return;
  std::error_code error;
  const fs::path named = reading.files.resolve(*relative);
  const auto run_count = std::ranges::count_if(files, &FileReading::is_run);
  if (run_count > 1 && !fs::is_directory(named, error)) {
    if (may_be_absent && !fs::exists(named, error)) return;
    return path.error(fmt::format("this exam has several files, but {} is not a folder", named.native()),
                      "name a folder that has a solution for each file");
  }
  bool is_whole = true;
  for (FileReading& file : files) {
    if (!file.is_run && (run_count > 0 || &file != files.data())) continue;
    if (!may_be_absent || reading.files.has_solution(*relative, file.name))
      file.reference = reading.files.read_solution(path, file.name);
    is_whole = is_whole && file.reference;
  }
  for (const FileReading& file : files) {
    if (is_whole && !reading.exam.reference) reading.exam.reference = file.reference;
  }
}

}  // namespace

FileReading* Reading::solution_file(const std::string& name) {
  const auto found = std::ranges::find(solution_files, name, &FileReading::name);
  return found == solution_files.end() ? nullptr : &*found;
}

bool names_files_by_question(const Field& spec) {
  return std::ranges::any_of(listed_questions(spec), [](const Field& question) { return !!question["file"]; });
}

std::string file_of_question(const Field& question, const Field& spec) {
  const Field stated = question["file"] ? question["file"] : spec["file"];
  return stated.is(YamlNode::Shape::text) && can_name_a_module(stated.node().text) ? stated.node().text : "";
}

std::string read_known_file(const Field& field, Reading& reading) {
  const auto name = field.text();
  if (!name || reading.solution_files.empty()) return "";
  if (reading.solution_file(*name) != nullptr) return *name;
  std::vector<std::string> names;
  std::ranges::transform(reading.solution_files, std::back_inserter(names), &FileReading::name);
  field.error(fmt::format("no question has the file \"{}\"", *name), suggest(*name, names));
  return "";
}

void read_solution_files(const Field& spec, bool reference_may_be_absent, Reading& reading) {
  read_file_names(spec, reading);
  if (reading.solution_files.empty()) return;
  reading.exam.interface.file = reading.solution_files[0].name;
  read_references(spec["reference"], reference_may_be_absent, reading);
}

}  // namespace tickmark
