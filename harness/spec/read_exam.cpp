#include "spec/read_exam.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

fs::path find_spec_file(const fs::path& spec) {
  std::error_code error;
  if (!fs::is_directory(spec, error)) return spec;
  for (const char* name : {"exam.yaml", "exam.yml"}) {
    if (fs::exists(spec / name, error)) return spec / name;
  }
  throw InputError(spec.native() + ": this folder has no exam.yaml");
}

/// False if it is too new to read on.
bool read_format(const Field& field, int& format) {
  if (!field) return true;
  const std::int64_t stated = parse_integer(field.node().text).value_or(0);
  if (stated >= 1 && stated <= kSpecFormat) {
    format = static_cast<int>(stated);
    return true;
  }
  field.error(fmt::format("this tickmark reads specs of format 1 and {}, not \"{}\"", kSpecFormat, field.node().text),
              stated > kSpecFormat ? "use a newer tickmark" : fmt::format("write \"format: {}\"", kSpecFormat));
  return stated < kSpecFormat;
}

void read_follow_through(const Field& root, Exam& exam) {
  const Fraction share =
      root["follow_through"].share().value_or(exam.interface.format >= 2 && root["reference"] ? 1 : 0);
  if (std::ranges::any_of(exam.interface.functions, [](const Function& one) { return !one.uses.empty(); }))
    exam.follow_through = share;
}

}  // namespace

ReadExam read_exam(const fs::path& spec, const std::vector<std::string>& languages, ReferenceFile reference) {
  ReadExam result;
  Exam& exam = result.exam;
  exam.path = find_spec_file(spec);
  std::string content = read_input_file(exam.path, YamlDocument::kMostBytes);
  const auto document = read_yaml(exam.path, content, result.faults);
  if (!document) return result;
  const Field root(&document->root, "the spec", result.faults);
  if (!read_format(root["format"], exam.interface.format)) return result;
  std::vector<std::string> required{"format", "title", "functions", "questions"};
  if (!names_files_by_question(root)) required.insert(required.begin() + 2, "file");
  if (calls_no_function(root["questions"])) std::erase(required, "functions");
  if (!root.has_keys({"format",        "title",
                      "marks",         "file",
                      "reference",     "paper",
                      "types",         "fields",
                      "functions",     "languages",
                      "limits",        "penalties",
                      "seed",          "generators",
                      "grammar",       "tolerance",
                      "memory_errors", "decimals",
                      "questions",     "mistakes",
                      "samples",       "equivalent_mutants",
                      "cap",           "strings",
                      "values",        "aliases",
                      "data",          "follow_through",
                      "require",       "forbid",
                      "broken_rules"},
                     required)) {
    return result;
  }

  Reading reading{exam, result.faults, SpecFiles(exam.path, std::move(content))};
  exam.seed = root["seed"].text().value_or(exam.seed);
  exam.decimals = static_cast<int>(root["decimals"].integer(0, 6).value_or(exam.decimals));
  const auto memory_errors = root["memory_errors"].one_of({"explain", "fail", "leaks"});
  exam.leaks_fail = memory_errors == 2;
  exam.memory_errors_fail = memory_errors == 1 || exam.leaks_fail;
  exam.paper = reading.files.read(root["paper"]);
  read_solution_files(root, reference == ReferenceFile::may_be_absent, reading);
  read_limits(root["limits"], exam.limits);
  read_penalties(root["penalties"], exam.penalties);

  const std::size_t faults_before = result.faults.count();
  read_interface(root, languages, reading);
  const bool sound_interface = result.faults.count() == faults_before && !exam.interface.file.empty();
  if (!read_questions(root, reading)) exam.grammar.clear();
  const std::size_t faults_of_questions = result.faults.count();
  assign_functions(root, reading);
  const bool sound_files = result.faults.count() == faults_of_questions;
  record_needs(exam);
  read_follow_through(root, exam);
  read_mistakes(root, reading);
  split_by_file(reading);
  exam.files = reading.files.all();
  result.runnable = sound_interface && sound_files && (exam.reference || result.faults.count() == 0);
  return result;
}

}  // namespace tickmark
