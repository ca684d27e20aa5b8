#include "review/copied.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "languages/registry.hpp"

namespace tickmark {
namespace {

/// The fewest tokens of the student's own that make a file, or one definition, worth comparing.
constexpr std::size_t kShortestFile = 50;
constexpr std::size_t kShortestDefinition = 70;
/// This many tokens in a row that the starter has too, apart from names, are the starter's.
constexpr std::size_t kStarterRun = 6;

struct Word {
  std::string_view text;
  bool is_name;
  bool starts_definition;
  std::size_t offset;
  bool is_own = true;
};

std::vector<Word> words_of(const Language& language, const std::string& source) {
  std::vector<Word> words;
  for (const auto& [kind, begin, end, starts] : language.tokens(source)) {
    if (kind == SourceToken::Kind::directive) continue;
    words.push_back(
        {std::string_view(source).substr(begin, end - begin), kind == SourceToken::Kind::name, starts, begin});
  }
  return words;
}

std::string run_at(std::span<const Word> words, std::size_t start) {
  std::string run;
  for (const Word& word : words.subspan(start, kStarterRun)) run.append(word.is_name ? "" : word.text) += '\n';
  return run;
}

/// Equal for two stretches that differ only by a consistent change of names.
std::string shape_of(std::span<const Word> words) {
  std::unordered_map<std::string_view, std::size_t> numbers;
  Digest digest;
  for (const Word& word : words)
    digest.add(word.is_name ? '\n' + std::to_string(numbers.emplace(word.text, numbers.size()).first->second)
                            : std::string(word.text));
  return digest.hex();
}

std::size_t own_length(std::span<const Word> words) {
  return static_cast<std::size_t>(std::ranges::count_if(words, &Word::is_own));
}

/// By shape, its first line; 0 for the whole file.
using Shapes = std::map<std::string, int>;

Shapes shapes_of(const Language& language, const std::string& source, const std::unordered_set<std::string>& starter) {
  std::vector<Word> words = words_of(language, source);
  for (std::size_t start = 0; start + kStarterRun <= words.size(); ++start) {
    if (!starter.contains(run_at(words, start))) continue;
    for (Word& word : std::span(words).subspan(start, kStarterRun)) word.is_own = false;
  }
  Shapes shapes;
  const std::string& id = language.info().id;
  if (own_length(words) >= kShortestFile) shapes[id + " file " + shape_of(words)] = 0;
  for (auto first = words.begin(); first != words.end();) {
    const std::span<const Word> definition(first,
                                           std::ranges::find_if(first + 1, words.end(), &Word::starts_definition));
    if (own_length(definition) >= kShortestDefinition) {
      const auto line = std::ranges::count(std::string_view(source).substr(0, first->offset), '\n') + 1;
      shapes.emplace(id + shape_of(definition), static_cast<int>(line));
    }
    first += std::ssize(definition);
  }
  return shapes;
}

std::vector<SameCode> same_code_in(const std::string& exam_file, const Gradebook& gradebook, const Starters& starters) {
  std::map<std::string, std::unordered_set<std::string>> starter_runs;
  for (const Language* language : all_languages()) {
    const std::vector<Word> words =
        words_of(*language, starter_text(starters, {.language = language->info().id, .exam_file = exam_file}));
    auto& runs = starter_runs[language->info().id];
    for (std::size_t start = 0; start + kStarterRun <= words.size(); ++start) runs.insert(run_at(words, start));
  }
  std::vector<Shapes> shapes(gradebook.students.size());
  for_each_in_parallel(shapes.size(), available_cores(), [&](std::size_t i) {
    for (const StudentResult& file : gradebook.students[i].result.each_file()) {
      if (const Language* language = find_language(file.language); language != nullptr && file.exam_file == exam_file)
        shapes[i] = shapes_of(*language, file.source, starter_runs.at(file.language));
    }
  });

  std::map<std::string, SameCode> by_shape;
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    for (const auto& [shape, line] : shapes[i])
      by_shape.try_emplace(shape, SameCode{{}, {line}})
          .first->second.students.push_back(gradebook.students[i].result.student.id);
  }
  std::map<std::vector<std::string>, std::set<int>> by_students;
  for (const auto& [shape, same] : by_shape) {
    if (same.students.size() > 1) by_students[same.students].insert(same.lines[0]);
  }
  std::vector<SameCode> groups;
  groups.reserve(by_students.size());
  for (const auto& [students, lines] : by_students)
    groups.push_back(
        {students, lines.contains(0) ? std::vector<int>() : std::vector(lines.begin(), lines.end()), exam_file});
  return groups;
}

}  // namespace

std::string SameCode::extent() const {
  if (lines.empty()) return exam_file.empty() ? "the whole file" : "the whole of the file " + exam_file;
  std::vector<std::string> numbers;
  numbers.reserve(lines.size());
  for (const int line : lines) numbers.push_back(std::to_string(line));
  return fmt::format("the definition{0} at line{0} {1} of {2}{3}", lines.size() > 1 ? "s" : "",
                     join_words(numbers, "and"), students[0], exam_file.empty() ? "" : "'s file " + exam_file);
}

std::vector<SameCode> find_same_code(const Gradebook& gradebook, const Starters& starters) {
  std::vector<std::string> files = gradebook.run.exam.files();
  if (files.empty()) files.emplace_back();
  std::vector<SameCode> groups;
  for (const std::string& file : files)
    std::ranges::move(same_code_in(file, gradebook, starters), std::back_inserter(groups));
  std::ranges::stable_partition(groups, [](const SameCode& group) { return group.lines.empty(); });
  return groups;
}

}  // namespace tickmark
