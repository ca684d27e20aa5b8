#include "languages/python/python.hpp"

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "languages/python/declarations.hpp"
#include "languages/python/host.hpp"
#include "languages/python/imports.hpp"
#include "languages/python/interpreter.hpp"
#include "languages/python/rules.hpp"
#include "languages/python/source_tokens.hpp"
#include "languages/python/spelling.hpp"
#include "languages/python/trial_load.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestMessage = 2000;
/// A solution's failed import is passed over, and that is remembered, so the runtime itself imports the packages.
constexpr const char* kPackageTrial = "# This is tickmark's trial of the spec's packages.\n";

/// The records that a script left in the build folder: see write_report in tickmark_program.py.
std::vector<BuildProblem> read_report(const BuildFolder& build_folder, const std::string& name) {
  const std::string bytes = try_read_file(build_folder.path / name).value_or("");
  constexpr std::size_t kMostRecords = 100;
  std::vector<BuildProblem> records;
  try {
    for (ByteReader reader(bytes); !reader.rest().empty() && records.size() < kMostRecords;) {
      records.push_back({reader.plain<std::int32_t>(), abbreviate(repair_utf8(reader.counted()), kLongestMessage),
                         abbreviate(repair_utf8(reader.counted()), kLongestMessage)});
    }
  } catch (const BytesEnded&) {
    records.push_back({.message = "The report on this file was cut short."});
  }
  return records;
}

void link_from_support(const BuildFolder& build_folder, const std::string& name) {
  fs::remove_all(build_folder.path / name);
  fs::create_symlink(fs::path("support") / name, build_folder.path / name);
}

/// The rows of the plugin's table that have stand-ins. They are put in as the solution loads, so its build is the same.
std::vector<std::string> stand_in_environment(const BuildFolder& build_folder) {
  std::string rows;
  std::size_t row = 0;
  for (const Function& function : build_folder.exam.functions) {
    const bool has_one = build_folder.stand_ins.contains(function.name);
    for (const std::size_t end = row + function.instances().size(); row < end; ++row)
      rows += has_one ? std::to_string(row) + ' ' : "";
  }
  if (rows.empty()) return {};
  return {"TICKMARK_STAND_INS=" + rows};
}

/// Lists and sets can be, as tuples and frozensets, and so can a generated class, whatever it holds.
bool can_be_hashed(const Type& type) {
  if (type.kind == Kind::either) return true;
  return type.kind != Kind::map &&
         std::ranges::all_of(type.parts, [](const Type* part) { return can_be_hashed(*part); });
}

class Python : public Language {
 public:
  [[nodiscard]] const LanguageInfo& info() const override {
    // NumPy's threads would be a forbidden action.
    static const LanguageInfo info{.id = "python",
                                   .name = "Python",
                                   .extensions = {".py"},
                                   .companion_extensions = {".py"},
                                   .compiler = "/usr/bin/python3",
                                   .packages = "python3 libpython3-dev gcc",
                                   .toolchain = python_toolchain_rules(),
                                   .run_environment = {"OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1"},
                                   .plugin_is_host = true,
                                   .has_methods = true};
    return info;
  }

  [[nodiscard]] std::string cannot_hold(const Interface& /*exam*/, const Type& type) const override {
    const bool has_keys = type.kind == Kind::set || type.kind == Kind::map;
    return has_keys && !can_be_hashed(*type.arguments[0]) ? "a dict cannot be a key, or an item of a set" : "";
  }

  [[nodiscard]] bool has_construct(std::string_view /*word*/) const override { return true; }

  [[nodiscard]] SourceFiles declarations(const Interface& exam) const override {
    return {{python::declarations_module(exam) + ".py", python::declarations(exam)}};
  }

  [[nodiscard]] std::string starter(const Interface& exam) const override { return python::starter(exam); }

  [[nodiscard]] std::string package_trial(const std::vector<std::string>& /*packages*/) const override {
    return kPackageTrial;
  }

  [[nodiscard]] std::vector<SourceToken> tokens(const std::string& source) const override {
    return python::source_tokens(source);
  }

  void prepare(const BuildFolder& build_folder) const override { python::build_host(build_folder); }

  [[nodiscard]] Layout lay_out(std::string source, const OwnFiles& own) const override {
    return python::lay_out_imports(std::move(source), own);
  }

  [[nodiscard]] Compilation compile(const BuildFolder& build_folder, const std::string& source) const override {
    const std::string name = solution_name(build_folder.exam);
    build_folder.write(name, source);
    const auto& driver = build_folder.settings.driver;
    const ToolRun run =
        build_folder.run(python::script_command(build_folder, "compile", {name, driver ? driver->name : ""}));
    if (!run.succeeded)
      return {.problems = {{.message = run.stopped.empty() ? abbreviate(run.output, kLongestMessage) : run.stopped}}};
    Compilation compilation{.has_plugin = true, .problems = read_report(build_folder, "tickmark-problems")};
    compilation.clean = compilation.problems.empty();

    // So that a solution can open a given file by its bare name.
    for (const SourceFile& given : build_folder.settings.given)
      link_from_support(build_folder, *fs::path(given.name).begin());
    link_from_support(build_folder, "plugin.so");
    if (source == kPackageTrial) {
      compilation.environment = {"TICKMARK_PACKAGES=1"};
      return compilation;
    }
    compilation.facts = python::code_facts(build_folder, name);
    // A program's statements run in each case, and not while it loads.
    if (std::ranges::any_of(build_folder.exam.functions, &Function::is_program)) return compilation;
    compilation.environment = stand_in_environment(build_folder);
    // The trial load runs the student's code, so it comes after the verdict on compiling, and cannot alter it.
    python::Findings findings = python::load_on_trial(build_folder);
    compilation.notes = std::move(findings.notes);
    compilation.doubts = std::move(findings.doubts);
    compilation.skips_statements = !compilation.notes.empty();
    return compilation;
  }
};

}  // namespace

const Language& python_language() {
  static const Python language;
  return language;
}

}  // namespace tickmark
