#include "kit/practice_key.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "kit/layout.hpp"

namespace tickmark {
namespace {

std::string marks_yaml(const Fraction& marks) {
  return Fraction::parse(marks.decimal()) == marks ? marks.decimal() : marks.exact();
}

std::string size_yaml(std::uint64_t bytes) {
  return bytes % kMiB == 0 ? fmt::format("{}MiB", bytes / kMiB) : fmt::format("{}KiB", bytes / kKiB);
}

// Each of these gives whole lines, or "" where there is nothing to say.

std::string text_entry(std::string_view key, const std::string& text) {
  return text.empty() ? "" : fmt::format("{}: {}\n", key, yaml_string(text));
}

std::string list_entry(std::string_view key, std::vector<std::string> texts) {
  for (std::string& text : texts) text = yaml_string(text);
  return texts.empty() ? "" : fmt::format("{}: [{}]\n", key, join(texts, ", "));
}

std::string block(std::string_view key, const std::string& lines) {
  return lines.empty() ? "" : fmt::format("{}:\n{}", key, indent(lines, "  "));
}

std::string item(const std::string& lines) { return '-' + indent(lines, "  ").substr(1); }

std::string types_yaml(const Interface& exam) {
  std::string types;
  for (const Type* type : exam.types) types += "  " + declaration_text(*type) + '\n';
  std::string fields;
  for (const auto& [constructor, names] : exam.field_names) fields += list_entry(constructor, names);
  return (types.empty() ? "" : "types: |\n" + types) + block("fields", fields);
}

std::string functions_yaml(const Interface& exam) {
  const auto is_secret = [&](const std::string& name) {
    return exam.find_function(name)->role == Function::Role::examiner;
  };
  std::string all;
  for (const Function& function : exam.functions) {
    if (is_secret(function.name)) continue;
    std::vector<std::string> uses = function.uses;
    std::erase_if(uses, is_secret);
    all += block(function.name, text_entry("type", signature_text(function.signature)) +
                                    list_entry("parameters", function.parameter_names) +
                                    text_entry("description", function.description) + list_entry("uses", uses) +
                                    (function.role == Function::Role::given ? "given: true\n" : ""));
  }
  return block("functions", all);
}

std::string language_yaml(const std::string& language, const LanguageSettings& settings) {
  std::vector<std::string> given;
  given.reserve(settings.given.size());
  for (const SourceFile& file : settings.given) given.push_back(original_of(file.name));
  return block("languages",
               block(language, text_entry("compiler", settings.compiler) + list_entry("flags", settings.flags) +
                                   list_entry("packages", settings.packages) +
                                   text_entry("starter", kOriginalStarterFile) + list_entry("given", given)));
}

std::string rules_yaml(const Exam& exam) {
  const Limits& limits = exam.limits;
  const Fraction& penalty = exam.penalties.compilation;
  return block("limits", fmt::format("time: {}ms\nmemory: {}\nstack: {}\noutput: {}\nload_time: {}ms\n"
                                     "compile_time: {}ms\ncompile_memory: {}\ntimeouts_per_group: {}\n",
                                     limits.case_ms, size_yaml(limits.memory_bytes), size_yaml(limits.stack_bytes),
                                     size_yaml(limits.output_bytes), limits.load_ms, limits.compile_ms,
                                     size_yaml(limits.compile_memory_bytes), limits.timeouts_per_group)) +
         block("penalties", penalty == 0 ? "" : "compilation: " + marks_yaml(penalty)) +
         fmt::format("decimals: {}\nmemory_errors: {}\n", exam.decimals, exam.memory_errors_fail ? "fail" : "explain");
}

/// All but its name and marks.
std::string group_yaml(const KeyGroup& group) {
  const Group& spec = *group.spec;
  if (spec.withheld) return "withheld: true\n";
  std::string lines = text_entry("hint", spec.hint);
  if (spec.drawn) lines += "drawn: true\n";
  if (spec.scoring == Scoring::all) lines += "scoring: all\n";
  if (spec.open_ended) lines += "accept: severalAnswers\n";
  const auto& [unordered, relative, absolute] = spec.comparison;
  if (unordered) lines += "compare: unordered\n";
  if (relative != Comparison().relative_tolerance || absolute != Comparison().absolute_tolerance)
    lines += fmt::format("tolerance: {{relative: {}, absolute: {}}}\n", relative, absolute);
  std::string cases;
  for (const KeyCase& key_case : group.cases) cases += "- " + case_yaml(key_case) + '\n';
  return lines + block("cases", cases);
}

std::string question_yaml(const KeyQuestion& question) {
  const Question& spec = *question.spec;
  const std::string heading =
      text_entry("id", spec.id) + text_entry("title", spec.title) + "marks: " + marks_yaml(spec.marks) + '\n';
  if (question.groups.size() == 1 && question.groups[0].spec->name.empty())
    return item(heading + group_yaml(question.groups[0]));
  std::string groups;
  for (const KeyGroup& group : question.groups) {
    groups += item(fmt::format("name: {}\nmarks: {}\n{}", yaml_string(group.spec->name), marks_yaml(group.spec->marks),
                               group_yaml(group)));
  }
  return item(heading + block("groups", groups));
}

std::string mistake_yaml(const Mistake& mistake) {
  std::vector<std::string> questions;
  std::string fingerprints;
  for (const auto& [question, fingerprint] : mistake.fingerprints) {
    questions.push_back(question);
    fingerprints += text_entry(yaml_string(question), fingerprint);
  }
  return item(fmt::format("name: {}\nadvice: {}\n", yaml_string(mistake.name), yaml_string(mistake.advice)) +
              list_entry("questions", questions) + block("fingerprints", fingerprints));
}

}  // namespace

std::string case_yaml(const KeyCase& key_case) {
  const std::string text = literal_case(key_case);
  return contains(text, ": ") || contains(text, " #") ? yaml_string(text) : text;
}

std::string practice_key_text(const Exam& exam, const Practice& practice, const std::string& language) {
  const Interface& interface = exam.interface;
  std::string questions;
  for (const KeyQuestion& question : practice.key.questions) questions += question_yaml(question);
  std::string mistakes;
  for (const Mistake& mistake : practice.mistakes) mistakes += mistake_yaml(mistake);
  return fmt::format(
             "# The practice key, which \"tickmark check\" reads. Changing it changes no real mark.\n"
             "format: {}\ntitle: {}\nfile: {}\n",
             kSpecFormat, yaml_string(interface.title), yaml_string(interface.file)) +
         language_yaml(language, interface.settings(language)) + rules_yaml(exam) + types_yaml(interface) +
         functions_yaml(interface) + block("questions", questions) + block("mistakes", mistakes);
}

}  // namespace tickmark
