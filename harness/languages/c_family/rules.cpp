#include "languages/c_family/rules.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "languages/c_family/rules_program.hpp"
#include "languages/rules.hpp"

namespace tickmark {
namespace {

constexpr const char* kExpandedFile = "tickmark-expanded";
constexpr const char* kAssemblyFile = "tickmark-assembly";

std::optional<CompiledUnit> compile_unit(const Translation& translation, const LinkedSource& source) {
  const BuildFolder& build_folder = translation.build_folder;
  const auto compile = [&](std::vector<std::string> arguments) {
    // Every call must stay a call, whatever the spec's flags, and ctype.h must not turn its functions into macros.
    arguments.insert(arguments.begin(), {"-w", "-O0", "-g1", "-fno-lto", "-fno-builtin", "-D__NO_CTYPE"});
    return build_folder.run(compiler_command(build_folder, translation.flags(), arguments)).succeeded;
  };
  if (!compile({"-E", "-x", source.is_cpp ? "c++" : "c", "./" + source.place, "-o", kExpandedFile}))
    return std::nullopt;
  const std::string expanded =
      replace_all(take_report(build_folder, kExpandedFile), "\n#pragma GCC optimize", "\n#pragma ignored");
  build_folder.write(kExpandedFile, expanded);
  const bool succeeded =
      compile({"-S", "-x", source.is_cpp ? "c++-cpp-output" : "cpp-output", kExpandedFile, "-o", kAssemblyFile});
  fs::remove(build_folder.path / kExpandedFile);
  const std::string assembly = take_report(build_folder, kAssemblyFile);
  if (!succeeded || expanded.empty() || assembly.empty()) return std::nullopt;
  const auto is_own = [&](const std::string& file) {
    std::error_code error;
    return !file.starts_with('/') && !file.starts_with("support/") && !file.starts_with("tickmark") &&
           fs::is_regular_file(fs::symlink_status(build_folder.path / file, error));
  };
  return CompiledUnit{ExpandedText(expanded, is_own), read_assembly(assembly)};
}

std::vector<std::string> dotted_spellings(const Translation& translation, const Function& function) {
  std::vector<std::string> names{translation.identifier(function.name)};
  if (function.form == Function::Form::plain) return names;
  const std::string owner = translation.identifier(function.owner->name);
  const std::string members = function.form == Function::Form::constructor
                                  ? owner + " new create make init"
                                  : translation.identifier(translation.build_folder.exam.member_name(function));
  // In C, the type's name is joined to the method's.
  for (const std::string_view member : split(members, ' ')) {
    for (const std::string& prefix : {owner + '.', owner}) names.push_back(prefix + std::string(member));
    names.push_back(std::string(member) + owner);
  }
  return names;
}

/// On a machine whose instructions we do not know, nothing would seem to call anything.
bool has_a_call(const Assembly& assembly) {
  return std::ranges::any_of(assembly.symbols, [](const auto& entry) {
    return entry.second.place.line > 0 && std::ranges::any_of(entry.second.references, &AssemblyReference::is_call);
  });
}

}  // namespace

std::shared_ptr<const CodeFacts> c_family_facts(const Translation& translation, const std::string& source,
                                                const std::vector<LinkedSource>& helpers) {
  return facts_if_wanted(translation.build_folder, [&]() -> CodeFacts {
    translation.build_folder.write(translation.file(), source + translation.adapter());
    std::vector<LinkedSource> sources{{.place = translation.file(), .is_cpp = translation.language.info().id == "cpp"}};
    sources.insert(sources.end(), helpers.begin(), helpers.end());
    std::vector<CompiledUnit> units;
    for (const LinkedSource& each : sources) {
      std::optional<CompiledUnit> unit = compile_unit(translation, each);
      if (!unit) return {.failure = kCodeNotRead};
      units.push_back(std::move(*unit));
    }
    if (!has_a_call(units[0].assembly)) return {.failure = kReportNotUnderstood};
    std::map<std::string, std::vector<std::string>> spellings;
    for (const Function& function : translation.build_folder.exam.functions)
      spellings[function.name] = dotted_spellings(translation, function);
    if (!translation.build_folder.exam.programs.empty()) spellings[kProgramEntry] = {"main"};
    return facts_of_units(units, translation.file(), spellings);
  });
}

}  // namespace tickmark
