#include "key/context.hpp"

#include <fmt/format.h>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "languages/registry.hpp"

namespace tickmark {
namespace {

ReadExam read_runnable(const fs::path& spec) {
  ReadExam read = read_spec(spec);
  if (!read.runnable) read.faults.throw_if_any();
  return read;
}

std::vector<fs::path> secrets_of(const Exam& exam, std::vector<fs::path> secrets, const fs::path& cache_folder) {
  secrets.insert(secrets.end(), {exam.path, exam.samples_folder, cache_folder});
  std::vector<const ExaminerSolution*> solutions;
  if (exam.reference) solutions.push_back(&*exam.reference);
  for (const Mistake& mistake : exam.mistakes) {
    if (mistake.solution) solutions.push_back(&*mistake.solution);
  }
  for (const ExaminerSolution* solution : solutions) {
    const fs::path path = solution->path;
    secrets.push_back(path);
    for (const SourceFile& companion : solution->companions) secrets.push_back(path.parent_path() / companion.name);
  }
  return secrets;
}

/// Why the build is no working plugin, or "".
std::string build_fault(const Build& build, const Runners& runners) {
  if (!build.plugin || !build.compilation.clean) {
    std::string messages = "does not compile:\n";
    for (const BuildProblem& problem : build.compilation.problems) messages += indent(problem.message, "    ");
    return messages;
  }
  Session session(runners, *build.plugin);
  const std::optional<Outcome>& failure = session.load_failure();
  return failure ? "cannot be loaded:\n" + indent(failure->detail + '\n' + failure->output, "    ") : "";
}

}  // namespace

ReadExam read_spec(const fs::path& spec, ReferenceFile reference) {
  std::vector<std::string> languages = language_ids();
  languages.emplace_back(kReadyPlugin);
  ReadExam read = read_exam(spec, languages, reference);
  const auto check_language = [&](const std::optional<ExaminerSolution>& solution) {
    if (!solution || !language_of_file(solution->path).empty()) return true;
    std::vector<std::string> extensions{".so"};
    for (const Language* language : all_languages()) extensions.push_back(language->info().extensions[0]);
    read.faults.error(solution->place, solution->path + " is in no language that tickmark knows",
                      "give it the extension " + join_words(extensions, "or"));
    return false;
  };
  if (!check_language(read.exam.reference)) {
    read.runnable = false;
    return read;
  }
  for (const Mistake& mistake : read.exam.mistakes) check_language(mistake.solution);
  return read;
}

ExamContext::ExamContext(const fs::path& spec, const OpenOptions& options)
    : ExamContext(read_runnable(spec), options, Cache::user_folder("")) {}

ExamContext::ExamContext(ReadExam read, const OpenOptions& options, const fs::path& cache_folder)
    : exam(std::move(read.exam)),
      faults(std::move(read.faults)),
      callables(exam.interface.callables()),
      sandbox(options.mode, secrets_of(exam, options.secrets, cache_folder)),
      cache(cache_folder.empty() ? sandbox.private_folder("cache") : cache_folder),
      runners(sandbox, exam.limits),
      builder(sandbox, cache, exam.interface, exam.limits, options.jobs) {}

void ExamContext::check_toolchain(const std::string& language) const {
  const Language* found = find_language(language);
  if (found == nullptr) return;
  const std::scoped_lock lock(toolchain_mutex_);
  if (!toolchain_faults_.contains(language)) {
    toolchain_faults_[language] =
        build_fault(builder.build(language, found->starter_file(exam.interface).content), runners);
  }
  if (const std::string& fault = toolchain_faults_[language]; !fault.empty()) {
    throw HarnessError(
        fmt::format("with this machine's {} toolchain, the exam's own starter {}", found->info().name, trim(fault)));
  }
}

Plugin ExamContext::build_examiners(const ExaminerSolution& solution, std::string_view what) const {
  const std::string language = language_of_file(solution.path);
  Build build = builder.build(language, solution.content, solution.companions);
  const std::string fault = build_fault(build, runners);
  if (fault.empty()) return std::move(*build.plugin);
  check_toolchain(language);
  throw LocatedError(faults.text() + printable(fmt::format("{}: error: {}, {}, {}  fix: correct it\n",
                                                           solution.place.text(), what, solution.path, fault)));
}

const Plugin& ExamContext::reference() const {
  if (!exam.reference) throw LocatedError(printable_line(exam.path) + ": error: this spec has no reference to call\n");
  const std::scoped_lock lock(reference_mutex_);
  if (!reference_) reference_ = build_examiners(*exam.reference, "the reference");
  return *reference_;
}

std::string ExamContext::reference_digest() const {
  if (!exam.reference) return "";
  return builder.digest(language_of_file(exam.reference->path), exam.reference->content, exam.reference->companions);
}

}  // namespace tickmark
