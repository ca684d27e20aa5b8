#include "languages/program.hpp"

#include <fmt/format.h>

#include <map>

#include "abi/tickmark_plugin.h"
#include "base/escape.hpp"
#include "languages/c_family/program.hpp"
#include "languages/haskell/program.hpp"
#include "languages/python/program.hpp"
#include "languages/two_plugins.hpp"
#include "solution/by_file.hpp"
#include "value/type_table.hpp"

namespace tickmark {
namespace {

Interface with_only_the_start(Interface exam, const std::string& language, const std::string& name,
                              std::optional<SourceFile> driver) {
  static TypeTable types(true);
  static const Signature signature = types.read_signature(TICKMARK_PROGRAM_SIGNATURE);
  Function start{name, signature};
  start.is_program = true;
  start.in_driver = driver.has_value();
  // Only a file with functions is handed declarations.
  if (exam.functions.empty()) exam.types.clear();
  // Rules are judged by the first build, which is that of the functions if there are any.
  if (!exam.functions.empty()) exam.method.clear();
  exam.functions = {std::move(start)};
  exam.unicode = true;
  exam.values.clear();
  exam.languages[language].driver = std::move(driver);
  return exam;
}

}  // namespace

const ProgramRules& program_rules(const Language& language) {
  static const std::map<std::string, ProgramRules> rules{{"c", c_program_rules()},
                                                         {"cpp", cpp_program_rules()},
                                                         {"haskell", haskell::program_rules()},
                                                         {"python", python::program_rules()}};
  return rules.at(language.info().id);
}

std::string program_heading(const Interface& exam, std::string_view marker) {
  return fmt::format("{0} {1}: write the whole program in this file.\n", marker, printable_line(exam.title));
}

ProgramFolder::ProgramFolder(const Language& language, const BuildFolder& whole, const std::string& name,
                             std::optional<SourceFile> driver)
    : exam(with_only_the_start(whole.exam, language.info().id, name, std::move(driver))),
      folder{whole.sandbox,        whole.cache,     exam,       exam.settings(language.info().id),
             whole.limits,         whole.toolchain, whole.path, whole.support,
             whole.support_digest, whole.sanitized, whole.jobs, whole.try_loading} {}

std::shared_ptr<const Runnable> with_program(std::shared_ptr<const Runnable> functions,
                                             std::function<Build()> build_program) {
  return two_plugins(
      std::move(functions), [](const Request& request) { return request.function->is_program; },
      [build_program = std::move(build_program)]() -> std::shared_ptr<const Runnable> {
        const Build build = build_program();
        if (build.runnable) return build.runnable;
        const Outcome unbuilt{.verdict = Verdict::does_not_compile,
                              .detail = build.problems.empty() ? "" : build.problems[0].message};
        return runnable_by_file(
            [unbuilt](const std::string& /*file*/, const Limits& /*limits*/) { return refusing_session(unbuilt); });
      });
}

}  // namespace tickmark
