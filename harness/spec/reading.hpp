// What the readers of a spec's sections share. Each reports its faults and goes on.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "cases/kinds.hpp"
#include "exam/notation_faults.hpp"
#include "spec/exam.hpp"
#include "yaml/fields.hpp"

namespace tickmark {

/// The files that a spec names.
class SpecFiles : public CaseFiles {
 public:
  SpecFiles(const fs::path& spec, std::string content);

  /// As the working folder would reach it.
  [[nodiscard]] fs::path resolve(const std::string& relative) const;
  std::optional<SourceFile> read(const Field& path) override;
  std::optional<SourceFiles> read_folder(const Field& path, std::string_view extensions) override;
  /// `path` names it, or a folder in which it is called `solution_name`, with a language's extension.
  std::optional<ExaminerSolution> read_solution(const Field& path, const std::string& solution_name);
  /// Whether `read_solution` would find anything to read.
  [[nodiscard]] bool has_solution(const std::string& relative, const std::string& file) const;

  /// As in Exam::files.
  [[nodiscard]] SourceFiles all() const;

 private:
  std::optional<SourceFile> read(const Field& path, const fs::path& file);
  void keep(const fs::path& path, const std::string& content);

  fs::path folder_;
  /// Named by their absolute paths.
  SourceFiles files_;
};

/// What a spec gives to one of the files that students hand in.
struct FileReading {
  std::string name;
  /// Whether any of its questions is automatic.
  bool is_run = false;
  std::optional<ExaminerSolution> reference;
  /// By language, where the spec names one for this file alone.
  std::map<std::string, std::string> starters;
  std::map<std::string, SourceFile> drivers;
};

struct Reading {
  Exam& exam;
  Diagnostics& faults;
  SpecFiles files;
  /// Functions and values whose own fault has been reported, so that their cases are passed over in silence.
  std::set<std::string, std::less<>> faulty_functions;
  /// In the order of the questions. There is none only if a fault has been reported.
  std::vector<FileReading> solution_files;

  /// Null if no question names it.
  FileReading* solution_file(const std::string& name);
};

/// The exam's "file" and each question's, and the reference for each. This comes before all else.
void read_solution_files(const Field& spec, bool reference_may_be_absent, Reading& reading);
/// If so, the exam need not name one.
bool names_files_by_question(const Field& spec);
/// The question's own, or else the exam's.
std::string file_of_question(const Field& question, const Field& spec);
/// A "file" that must be one of the questions'. Gives "" if it is absent or faulty.
std::string read_known_file(const Field& field, Reading& reading);
/// Gives a file to each function that states none. It needs the questions.
void assign_functions(const Field& spec, Reading& reading);
/// Makes the exam's parts, if it has several files. This comes after all else.
void split_by_file(Reading& reading);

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
/// The rules on method of the whole file, and of each function, which must have been read.
void read_methods(const Field& spec, Reading& reading);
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
