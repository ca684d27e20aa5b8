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
  add(exam.reference);
  for (const Mistake& mistake : exam.mistakes) add(mistake.solution);
  return secrets;
}

}  // namespace

OpenedExam::OpenedExam(const fs::path& spec, const OpenOptions& options) : OpenedExam(read_runnable(spec), options) {}

OpenedExam::OpenedExam(ReadExam read, const OpenOptions& options)
    : exam(std::move(read.exam)),
      faults(std::move(read.faults)),
      machine(options.mode, secrets_of(exam, options.secrets)),
      builder(machine, exam.interface, exam.limits, options.jobs),
      reference(exam, builder) {}

}  // namespace tickmark
