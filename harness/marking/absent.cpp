#include "marking/absent.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "base/decode.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kNotFound = " was not found in the solution, although ";

std::string bare_name(std::string_view name) {
  std::string bare = to_lower(name);
  std::erase_if(bare, [](char c) { return !is_alphanumeric(c); });
  return bare;
}

/// The declarations that tickmark generates, and the examiner's given files, name every function.
bool was_handed_out(const Interface& exam, const fs::path& file) {
  return file.stem() == (exam.file == "exam" && file.extension() == ".py" ? "exam_types" : "exam") ||
         std::ranges::any_of(exam.languages, [&](const auto& language) {
           return std::ranges::count(language.second.given, file.filename().native(), &SourceFile::name) > 0;
         });
}

/// What a method or constructor is called in `text`: "push" in a class, unless that has C's "Stack_push".
std::string name_in_class(const Interface& exam, const std::string& name, std::string_view text) {
  const Function* function = exam.find_function(name);
  if (function == nullptr || function->owner == nullptr || !spellings_of(name, text).empty()) return name;
  return function->form == Function::Form::constructor ? exam.plain_name(function->owner->name)
                                                       : exam.member_name(*function);
}

}  // namespace

// The plugin interface has one status for both, so only the glue's words tell them apart.
bool met_absent_function(const Outcome& outcome) {
  return outcome.verdict == Verdict::not_implemented &&
         std::ranges::any_of(std::array{" is not defined", " does not define ", " never defined"},
                             [&](const char* words) { return contains(outcome.detail, words); });
}

std::vector<std::string_view> spellings_of(std::string_view name, std::string_view text) {
  const std::string wanted = bare_name(name);
  std::vector<std::string_view> found;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    for (end = start; end < text.size() && is_word_character(text[end]);) ++end;
    const std::string_view word = text.substr(start, end - start);
    if (!wanted.empty() && word.size() >= wanted.size() && bare_name(word) == wanted) found.push_back(word);
  }
  return found;
}

void flag_absent_functions(const Interface& exam, const Submission& submission, const SourceFiles& other_files,
                           StudentResult& result) {
  std::set<std::string> absent;
  for (const QuestionResult& question : result.questions) absent.insert(question.absent.begin(), question.absent.end());
  if (absent.empty()) return;
  std::erase(result.flags, flag::kFunctionNotFound);
  std::erase_if(result.notes, [](const std::string& note) { return contains(note, kNotFound); });

  bool is_named = false;
  const auto search = [&](const SourceFile& file) {
    const std::string text = clean_text(file.content);
    std::erase_if(absent, [&](const std::string& function) {
      const std::string name = name_in_class(exam, function, text);
      const std::vector<std::string_view> words = spellings_of(name, text);
      if (words.empty()) return false;
      is_named = true;
      // With the very name in the solution, what is absent may be something that it calls.
      if (&file != &submission.solution || std::ranges::count(words, name) == 0)
        result.notes.push_back(fmt::format("{}{}\"{}\" is in {}.", function, kNotFound, words[0], file.name));
      return true;
    });
  };
  search(submission.solution);
  for (const SourceFiles* files : {&submission.companions, &other_files}) {
    for (const SourceFile& file : *files) {
      if (!absent.empty() && !was_handed_out(exam, file.name)) search(file);
    }
  }
  if (is_named) result.flags.emplace_back(flag::kFunctionNotFound);
}

}  // namespace tickmark
