#include "marking/built_files.hpp"

#include <algorithm>

namespace tickmark {

BuiltFiles::BuiltFiles(const Exam& exam, const Builders& builders, const Submission& submission)
    : exam_(exam),
      builders_(builders),
      submission_(submission),
      runnable_(runnable_by_file(std::bind_front(&BuiltFiles::start, this))) {}

Build* BuiltFiles::build_of(std::size_t file) {
  const Submission& found = submission_.each_file()[file];
  if (found.state != Submission::State::found || !exam_.each_file()[file].is_run()) return nullptr;
  if (!builds_.contains(file)) {
    Build build = builders_[file]->build(found.language, found.solution.content, found.companions, Checks::none);
    if (!build.clean) builders_[file]->check_toolchain(found.language);
    builds_.emplace(file, std::move(build));
  }
  return &builds_.at(file);
}

std::unique_ptr<Session> BuiltFiles::start(const std::string& name, const Limits& limits) {
  std::size_t file = 0;
  while (exam_.each_file()[file].interface.file != name) ++file;
  Build* build = build_of(file);
  if (build == nullptr)
    return refusing_session({.verdict = Verdict::not_implemented, .detail = submission_.each_file()[file].reason});
  std::unique_ptr<Session> session = start_what_loads(*build, limits);
  return session ? std::move(session) : refusing_session({Verdict::does_not_compile});
}

std::vector<BuildProblem> BuiltFiles::problems() {
  std::vector<BuildProblem> all;
  for (std::size_t file = 0; file < builders_.size(); ++file) {
    if (const Build* build = build_of(file)) std::ranges::copy(build->problems, std::back_inserter(all));
  }
  return all;
}

}  // namespace tickmark
