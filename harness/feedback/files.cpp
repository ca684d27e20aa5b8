#include "feedback/files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

BuildFeedback build_feedback(const StudentResult& file) {
  if (file.compiled && file.build_problems.empty()) return {};
  return {file.compiled,
          fmt::format("{} {}", file.file.empty() ? "The solution" : file.file,
                      file.compiled ? "has a problem" : "does not compile"),
          file.build_problems};
}

bool none_of_it_compiled(const ExamOutline& exam, const StudentResult& result, const StudentResult& file) {
  for (std::size_t q = 0; q < exam.questions.size(); ++q) {
    if (exam.questions[q].file != file.exam_file) continue;
    for (const GroupResult& group : result.questions[q].groups) {
      if (std::ranges::count(group.verdicts, Verdict::does_not_compile) < std::ssize(group.verdicts)) return false;
    }
  }
  return !file.compiled && std::ranges::all_of(file.build_problems, &std::string::empty, &BuildProblem::set_aside);
}

}  // namespace

const FileFeedback& Feedback::main_file() const {
  const auto found = std::ranges::find_if(files, [](const FileFeedback& file) { return !file.path.empty(); });
  return found == files.end() ? files.front() : *found;
}

bool Feedback::compiled() const {
  return std::ranges::all_of(files, [](const FileFeedback& file) { return file.build.compiled; });
}

std::string Feedback::paths() const {
  std::vector<std::string> found;
  for (const FileFeedback& file : files) {
    if (!file.path.empty()) found.push_back(file.path);
  }
  return join_words(found, "and");
}

std::vector<FileFeedback> files_of(const StudentResult& result) {
  std::vector<FileFeedback> files;
  for (const StudentResult& file : result.each_file())
    files.push_back({file.exam_file, file.status, file.language, file.file, file.source, build_feedback(file)});
  return files;
}

void name_file(const ExamOutline& exam, const QuestionOutline& outline, const StudentResult& result,
               QuestionFeedback& question) {
  const StudentResult* file = result.find_file(outline.file);
  question.exam_file = outline.file;
  question.file = file != nullptr ? file->file : result.file;
  if (file == nullptr || !question.failed) return;
  const bool is_missing = file->status == Status::missing;
  if (!is_missing && !none_of_it_compiled(exam, result, *file)) return;
  question.causes = {{is_missing ? fmt::format("Not run, because the file {} was not found.", outline.file)
                                 : fmt::format("Not run, because {} does not compile.", file->file)}};
}

void place_in_its_file(const StudentResult& result, SourceComment& comment) {
  for (const StudentResult& file : result.files) {
    const auto lines = static_cast<int>(split_lines(file.source).size());
    if (comment.line == 0) return;
    if (comment.line <= lines) {
      comment.file = file.file;
      return;
    }
    comment.line -= lines;
  }
}

}  // namespace tickmark
