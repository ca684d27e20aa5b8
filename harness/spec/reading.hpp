// What the readers of a spec's sections share. Each reports its faults and goes on.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "exam/notation_faults.hpp"
#include "spec/exam.hpp"
#include "yaml/fields.hpp"

namespace tickmark {

/// The files that a spec names.
class SpecFiles {
 public:
  SpecFiles(const fs::path& spec, std::string content);

  /// As the working folder would reach it.
  [[nodiscard]] fs::path resolve(const std::string& relative) const;
  std::optional<SourceFile> read(const Field& path);
  std::optional<ExaminerSolution> read_solution(const Field& path);

  /// As in Exam::files.
  [[nodiscard]] SourceFiles all() const;

 private:
  void keep(const fs::path& path, const std::string& content);

  fs::path folder_;
  /// Named by their absolute paths.
  SourceFiles files_;
};

struct Reading {
  Exam& exam;
  Diagnostics& faults;
  SpecFiles files;
  /// Functions whose own fault has been reported, so that their cases are passed over in silence.
  std::set<std::string, std::less<>> faulty_functions;
};

void read_interface(const Field& spec, const std::vector<std::string>& languages, Reading& reading);
void read_limits(const Field& field, Limits& limits);
void read_penalties(const Field& field, Penalties& penalties);
std::vector<Criterion> read_rubric(const Field& field);
/// The generators too. False if those are too faulty to run.
bool read_questions(const Field& spec, Reading& reading);
/// The samples and equivalent mutants too.
void read_mistakes(const Field& spec, Reading& reading);

}  // namespace tickmark
