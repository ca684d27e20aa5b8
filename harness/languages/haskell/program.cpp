#include "languages/haskell/program.hpp"

#include "abi/tickmark_plugin.h"
#include "base/template.hpp"
#include "languages/haskell/declarations.hpp"

namespace tickmark::haskell {
namespace {

std::string program_starter(const Interface& exam) {
  const std::string start = "\nmain :: IO ()\nmain = undefined\n";
  return exam.functions.empty() ? program_heading(exam, "--") + "module Main where\n" + start : start;
}

/// A program is a solution with a driver of ours, which runs its `main`.
SourceFile program_driver(const Interface& exam) {
  return {"Program.hs", fill_template(languages_assets().get("haskell/program.hs.in"),
                                      {{"module", solution_module_name(exam)}, {"name", exam.file}})};
}

void prepare_program(const Language& language, const BuildFolder& build_folder) {
  language.prepare(
      ProgramFolder(language, build_folder, TICKMARK_PROGRAM_NAME, program_driver(build_folder.exam)).folder);
}

Compilation compile_program(const Language& language, const BuildFolder& build_folder, const std::string& source) {
  const ProgramFolder program(language, build_folder, TICKMARK_PROGRAM_NAME, program_driver(build_folder.exam));
  Compilation compilation = language.compile(program.folder, source);
  // No value of the spec's types crosses.
  compilation.doubts.clear();
  return compilation;
}

}  // namespace

ProgramRules program_rules() { return {program_starter, prepare_program, compile_program}; }

}  // namespace tickmark::haskell
