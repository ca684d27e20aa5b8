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
  /// Functions and values whose own fault has been reported, so that their cases are passed over in silence.
  std::set<std::string, std::less<>> faulty_functions;
};

void read_interface(const Field& spec, const std::vector<std::string>& languages, Reading& reading);
/// These need the types, and what comes before them here.
void read_functions(const Field& field, bool faulty_types, Reading& reading);
void read_values(const Field& field, const std::vector<std::string>& languages, bool faulty_types, Reading& reading);
/// Whether it is a plain name that starts with a small letter, or, unless Haskell is permitted, with a capital.
bool check_name(const Field& field, const std::string& name, const Interface& interface);
/// Names for `count` things, all different; or none.
std::vector<std::string> read_names(const Field& field, std::size_t count, const std::string& thing,
                                    const Interface& interface);
/// The abstract type of which this names a constructor or a method, or null.
const Type* owner_named_in(const std::string& name, const Interface& interface);
/// For a name with a dot.
bool check_member_name(const Field& key, const std::string& name, const Interface& interface);
/// Sets the function's form and owner, and gives a method its object. False if it is too faulty to keep.
bool read_membership(const Field& type, const Field& is_static, const Interface& interface, Function& function);
bool uses_declared_type(const std::vector<const Type*>& types);
void read_limits(const Field& field, Limits& limits);
void read_penalties(const Field& field, Penalties& penalties);
std::vector<Criterion> read_rubric(const Field& field);
/// The generators too. False if those are too faulty to run.
bool read_questions(const Field& spec, Reading& reading);
/// Tells the interface at which types the cases call each function, and which values only hidden ones use.
void record_needs(Exam& exam);
/// The samples and equivalent mutants too.
void read_mistakes(const Field& spec, Reading& reading);

}  // namespace tickmark
