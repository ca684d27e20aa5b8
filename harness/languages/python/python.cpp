#include "languages/python/python.hpp"

#include <tuple>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "languages/python/declarations.hpp"
#include "languages/python/host.hpp"
#include "languages/python/spelling.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestMessage = 2000;

/// The records that a script left in the workshop: see write_report in tickmark_program.py.
std::vector<BuildProblem> read_report(const Workshop& workshop, const std::string& name) {
  const std::string bytes = try_read_file(workshop.folder / name).value_or("");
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

void link_from_support(const Workshop& workshop, const std::string& name) {
  fs::remove_all(workshop.folder / name);
  fs::create_symlink(fs::path("support") / name, workshop.folder / name);
}

class Python : public Language {
 public:
  [[nodiscard]] const LanguageInfo& info() const override {
    // Not the first on PATH, which is often a version manager's script. NumPy's threads would be a forbidden action.
    static const LanguageInfo info{.id = "python",
                                   .name = "Python",
                                   .extensions = {".py"},
                                   .companion_extensions = {".py"},
                                   .compiler = "/usr/bin/python3",
                                   .packages = "python3 libpython3-dev gcc",
                                   .run_environment = {"OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1"}};
    return info;
  }

  [[nodiscard]] SourceFiles declarations(const Interface& exam) const override {
    return {{python::declarations_module(exam) + ".py", python::declarations(exam)}};
  }

  [[nodiscard]] std::string starter(const Interface& exam) const override { return python::starter(exam); }

  void prepare(const Workshop& workshop) const override { python::build_host(workshop); }

  [[nodiscard]] Compilation compile(const Workshop& workshop, const std::string& source) const override {
    const std::string name = solution_name(workshop.exam);
    workshop.write(name, source);
    const ToolRun run = workshop.run(python::script_command(workshop, "compile", {name}));
    if (!run.succeeded)
      return {.problems = {{.message = run.stopped.empty() ? abbreviate(run.output, kLongestMessage) : run.stopped}}};
    Compilation compilation{.has_plugin = true, .problems = read_report(workshop, "tickmark-problems")};
    compilation.clean = compilation.problems.empty();

    // So that a solution can open a given file by its bare name.
    for (const SourceFile& given : workshop.settings.given) link_from_support(workshop, *fs::path(given.name).begin());
    // The rehearsal runs the student's code, so it comes after the verdict on compiling, and gives only notes.
    ToolOptions options{info().run_environment};
    options.environment.emplace_back("PYTHONHASHSEED=0");
    const Limits& limits = workshop.limits;
    const std::vector<std::string> arguments{std::to_string(limits.load_ms), std::to_string(limits.stack_bytes)};
    std::ignore = workshop.run(python::script_command(workshop, "rehearse", arguments), options);
    for (const BuildProblem& note : read_report(workshop, "tickmark-notes")) compilation.notes.push_back(note.message);
    link_from_support(workshop, "plugin.so");
    return compilation;
  }
};

}  // namespace

const Language& python_language() {
  static const Python language;
  return language;
}

}  // namespace tickmark
