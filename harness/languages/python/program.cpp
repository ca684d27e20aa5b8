#include "languages/python/program.hpp"

#include "abi/tickmark_plugin.h"

namespace tickmark::python {
namespace {

std::string program_starter(const Interface& exam) {
  const std::string start =
      "\n\ndef main() -> None:\n    raise NotImplementedError\n\n\nif __name__ == \"__main__\":\n    main()\n";
  return exam.functions.empty() ? program_heading(exam, "#") + start : start;
}

// The host and the compiling are those of functions, and tickmark_run.py takes the place of the runtime.

void prepare_program(const Language& language, const BuildFolder& build_folder) {
  language.prepare(ProgramFolder(language, build_folder, TICKMARK_PROGRAM_NAME).folder);
}

Compilation compile_program(const Language& language, const BuildFolder& build_folder, const std::string& source) {
  Compilation compilation =
      language.compile(ProgramFolder(language, build_folder, TICKMARK_PROGRAM_NAME).folder, source);
  compilation.environment.emplace_back("TICKMARK_PROGRAM=1");
  return compilation;
}

}  // namespace

ProgramRules program_rules() { return {program_starter, prepare_program, compile_program}; }

}  // namespace tickmark::python
