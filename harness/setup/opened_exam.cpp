#include "setup/opened_exam.hpp"

#include "setup/read_spec.hpp"

namespace tickmark {
namespace {

ReadExam read_runnable(const fs::path& spec) {
  ReadExam read = read_spec(spec);
  if (!read.runnable) read.faults.throw_if_any();
  return read;
}

std::vector<fs::path> secrets_of(const Exam& exam, std::vector<fs::path> secrets) {
  secrets.insert(secrets.end(), {exam.path, exam.samples_folder});
  const auto add = [&](const std::optional<ExaminerSolution>& solution) {
    if (!solution) return;
    const fs::path path = solution->path;
    secrets.push_back(path);
    for (const SourceFile& companion : solution->companions) secrets.push_back(path.parent_path() / companion.name);
  };
  for (const Exam& part : exam.each_file()) {
    add(part.reference);
    for (const Mistake& mistake : part.mistakes) add(mistake.solution);
  }
  return secrets;
}

std::deque<FileBuilder> builder_for_each_file(const Machine& machine, const Exam& exam, unsigned jobs) {
  std::deque<FileBuilder> builders;
  for (const Exam& part : exam.each_file()) builders.emplace_back(machine, exam, part, jobs);
  return builders;
}

Builders pointers_to(const std::deque<FileBuilder>& file_builders) {
  Builders builders;
  for (const FileBuilder& builder : file_builders) builders.push_back(&builder);
  return builders;
}

}  // namespace

OpenedExam::OpenedExam(const fs::path& spec, const OpenOptions& options) : OpenedExam(read_runnable(spec), options) {}

OpenedExam::OpenedExam(ReadExam read, const OpenOptions& options)
    : exam(std::move(read.exam)),
      faults(std::move(read.faults)),
      machine(options.mode, secrets_of(exam, options.secrets)),
      file_builders(builder_for_each_file(machine, exam, options.jobs)),
      builders(pointers_to(file_builders)),
      reference(exam, builders) {}

}  // namespace tickmark
