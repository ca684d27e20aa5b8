// A solution as a whole program. It is a plugin of its own, whose one row starts the program in each case's process.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "languages/language.hpp"
#include "solution/builder.hpp"

namespace tickmark {

/// If plugin.so only loads the solution's code: the file that has it.
inline constexpr const char* kProgramLibrary = "tickmark-program.so";

/// What a language does for programs in place of the functions of Language that have these names.
struct ProgramRules {
  /// If the exam has functions too, this is what follows their starter.
  std::string (*starter)(const Interface& exam);
  void (*prepare)(const Language& language, const BuildFolder& build_folder);
  Compilation (*compile)(const Language& language, const BuildFolder& build_folder, const std::string& source);
};

const ProgramRules& program_rules(const Language& language);

/// The comment with which a starter for a program alone opens. `marker` starts a comment.
std::string program_heading(const Interface& exam, std::string_view marker);

/// A build folder as a language's code for functions must see it to build a program: the exam's only function is the
/// row that starts the program, here called `name`, and there is no driver but `driver`, which then defines it.
struct ProgramFolder {
  ProgramFolder(const Language& language, const BuildFolder& whole, const std::string& name,
                std::optional<SourceFile> driver = std::nullopt);
  ProgramFolder(const ProgramFolder&) = delete;
  ProgramFolder& operator=(const ProgramFolder&) = delete;
  ~ProgramFolder() = default;

  const Interface exam;
  const BuildFolder folder;
};

/// Sends each run to the program that `build_program` gives, which is built when it is first needed, and every other
/// request to `functions`.
std::shared_ptr<const Runnable> with_program(std::shared_ptr<const Runnable> functions,
                                             std::function<Build()> build_program);

}  // namespace tickmark
