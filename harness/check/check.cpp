#include "check/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "feedback/automatic_part.hpp"
#include "intake/names.hpp"
#include "key/record.hpp"
#include "languages/registry.hpp"
#include "marking/exam_marker.hpp"
#include "marking/question.hpp"
#include "marking/uses.hpp"
#include "rules/warnings.hpp"
#include "setup/wanted.hpp"

namespace tickmark {
namespace {

std::string id_for(const fs::path& path) {
  fs::path whole = fs::absolute(path).lexically_normal();
  if (!whole.has_filename()) whole = whole.parent_path();
  return fs::is_directory(whole) ? whole.filename() : whole.stem();
}

std::set<std::string> chosen_ids(const Exam& exam, const std::vector<std::string>& wanted) {
  std::vector<std::string> ids;
  ids.reserve(exam.questions.size());
  for (const Question& question : exam.questions) ids.push_back(question.id);
  std::set<std::string> chosen;
  for (const std::string& word : wanted) {
    const bool exact = std::ranges::count(ids, word) > 0;
    // "5" means 5a and 5b, but "1" does not mean 10.
    const auto matches = [&](const std::string& id) {
      return exact ? id == word : id.starts_with(word) && !is_digit(id[word.size()]);
    };
    if (word.empty() || std::ranges::none_of(ids, matches)) {
      throw InputError(fmt::format("there is no question \"{}\"; the exam has {}", word, join_words(ids, "and")));
    }
    std::ranges::copy_if(ids, std::inserter(chosen, chosen.end()), matches);
  }
  return chosen;
}

/// The subjects that have a case in `question` which must fail, or else which must not.
std::set<std::string> subjects_in(const KeyQuestion& question, bool must_fail) {
  std::set<std::string> subjects;
  for (const KeyGroup& group : question.groups) {
    for (const auto& one : group.cases) {
      if (!must_fail) subjects.merge(one->proves());
      if (must_fail && one->must_fail()) subjects.insert(one->subject());
    }
  }
  return subjects;
}

/// Keeps the chosen questions, those that examine their helpers if the reference may stand in for those, and those
/// whose cases decide whether "== error" cases count.
void narrow(AnswerKey& key, std::set<std::string> chosen) {
  if (key.exam->reference && key.exam->follow_through > 0) chosen.merge(questions_on_helpers(key, chosen));
  std::set<std::string> to_prove;
  for (const KeyQuestion& question : key.questions) {
    if (chosen.contains(question.spec->id)) to_prove.merge(subjects_in(question, true));
  }
  std::erase_if(key.questions, [&](const KeyQuestion& question) {
    return !chosen.contains(question.spec->id) &&
           std::ranges::none_of(subjects_in(question, false),
                                [&](const std::string& subject) { return to_prove.contains(subject); });
  });
}

}  // namespace

Submission find_named_submission(const Exam& exam, const fs::path& path) {
  std::error_code error;
  if (!fs::exists(path, error))
    throw InputError(fmt::format("{}: {}", path.native(), error ? error.message() : "there is no such file or folder"));
  Work work{.student = {id_for(path)}, .path = path};
  work.use_neighbours = true;
  // Someone who names the reference itself means it.
  const std::vector<fs::path> ignored = fs::is_directory(path) ? examiners_files(exam) : std::vector<fs::path>();
  Submission submission = find_submission(work, wanted_files(exam), "", ignored);
  if (submission.state == Submission::State::missing) throw InputError(path.native() + ": " + submission.reason);
  if (submission.state == Submission::State::undecided) {
    const bool has_a_file = std::ranges::count(submission.parts, Submission::State::found, &Submission::state) > 0;
    if (!has_a_file && fs::is_regular_file(path) && archive_stem(path.native()).empty())
      throw InputError(path.native() + ": " + submission.reason);
    // There is no results folder here to record a choice in.
    submission.remedy = fmt::format("name the file itself on the command line, or save the solution as {}",
                                    wanted_names_text(wanted_files(exam)));
    for (Submission& part : submission.parts) {
      if (!part.remedy.empty()) part.remedy = "keep one source file called " + part.exam_file;
    }
  }
  return submission;
}

Gradebook check_submission(const OpenedExam& opened, const fs::path& path, const std::vector<std::string>& questions) {
  const std::set<std::string> chosen = chosen_ids(opened.exam, questions);
  AnswerKey key = opened.key();
  if (!chosen.empty()) narrow(key, chosen);
  const ExamMarker marker(key, opened.builders, opened.reference, opened.machine.cache);
  StudentResult result = marker.mark({id_for(path)}, find_named_submission(opened.exam, path));
  const std::vector<std::string> warnings = marker.warnings();
  if (!chosen.empty()) {
    std::erase_if(key.questions, [&](const KeyQuestion& question) { return !chosen.contains(question.spec->id); });
    std::erase_if(result.questions, [&](const QuestionResult& question) { return !chosen.contains(question.id); });
  }
  Gradebook gradebook{record_of(key)};
  gradebook.run.student_ids = {result.student.id};
  gradebook.run.complete = true;
  gradebook.students.push_back({std::move(result)});
  score_gradebook(gradebook, {});
  gradebook.warnings = warnings;
  if (opened.exam.reference)
    std::ranges::copy(near_miss_lines(opened.exam.interface), back_inserter(gradebook.warnings));
  return automatic_part(std::move(gradebook));
}

bool passes_everything(const StudentResult& result) {
  return result.status == Status::marked && result.compiled && std::ranges::none_of(result.questions, has_failure);
}

}  // namespace tickmark
