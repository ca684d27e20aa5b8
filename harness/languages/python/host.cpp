#include "languages/python/host.hpp"

#include <fmt/format.h>

#include "base/decode.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c/c.hpp"
#include "languages/language.hpp"
#include "languages/python/declarations.hpp"
#include "languages/python/interface_module.hpp"
#include "languages/python/spelling.hpp"

namespace tickmark::python {
namespace {

std::string functions_header(const Interface& exam) {
  std::string text = "#define EACH_FUNCTION(DO)";
  std::size_t row = 0;
  for (const Function& function : exam.functions) {
    for (const Signature& instance : function.instances()) {
      text += fmt::format(" \\\n  DO({}, {}, {})", row++, string_literal(function.name),
                          string_literal(abi_signature(instance)));
    }
  }
  return text + '\n';
}

/// The system's own where there is one, since another may not find the system's headers for Python.
Toolchain find_c_compiler(const BuildFolder& build_folder) {
  LanguageInfo host{.id = "python_host",
                    .name = "Python",
                    .compiler = "gcc",
                    .packages = "gcc libc6-dev",
                    .toolchain = c_language().info().toolchain};
  host.toolchain.usual_programs = [] { return std::vector<std::string>{"/usr/bin/gcc", "gcc"}; };
  Toolchain compiler = find_toolchain(build_folder.sandbox, build_folder.cache, host, {});
  std::ranges::copy(build_folder.toolchain.readable, std::back_inserter(compiler.readable));
  return compiler;
}

}  // namespace

std::vector<std::string> script_command(const BuildFolder& build_folder, std::string_view script,
                                        const std::vector<std::string>& arguments) {
  std::vector<std::string> command{build_folder.toolchain.program, "-S", "-s", "-B", "-Xutf8"};
  command.insert(command.end(), build_folder.settings.flags.begin(), build_folder.settings.flags.end());
  command.push_back(fmt::format("{}tickmark/tickmark_{}.py", build_folder.support.empty() ? "" : "support/", script));
  command.insert(command.end(), arguments.begin(), arguments.end());
  return command;
}

void build_host(const BuildFolder& build_folder) {
  const Toolchain compiler = find_c_compiler(build_folder);
  for (const auto& [name, content] : languages_assets().under("python/")) {
    if (!contains(name, "/") && !name.ends_with(".in")) build_folder.write("tickmark/" + std::string(name), content);
  }
  build_folder.write("tickmark/tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
  build_folder.write("tickmark/functions.h", functions_header(build_folder.exam));
  build_folder.write("tickmark/tickmark_interface.py", interface_module(build_folder.exam));
  build_folder.write("tickmark/tickmark_built_in.py", built_in_declarations(build_folder.exam));
  // See DRIVER_FILE in tickmark_program.py.
  if (const auto& driver = build_folder.settings.driver)
    build_folder.write("tickmark/driver.txt", clean_text(driver->content));
  const ToolRun run = build_folder.run(script_command(build_folder, "prepare", build_folder.settings.packages));
  if (!run.succeeded) {
    const auto faulty = try_read_file(build_folder.path / "tickmark/faulty-value");
    for (const NamedValue& value : build_folder.exam.values) {
      if (faulty == value.name) throw HarnessError(fmt::format("{}: {}", value.place.text(), trim(run.output)));
    }
    throw HarnessError(fmt::format("{} cannot mark this exam: {}{}", build_folder.toolchain.program.native(),
                                   abbreviate(trim(run.output), 4000), run.stopped));
  }
  std::vector<std::string> command{compiler.program,      "-shared",         "-fPIC", "-O1",
                                   "-fvisibility=hidden", "tickmark/host.c", "-o",    "plugin.so"};
  const std::string flags = read_input_file(build_folder.path / "tickmark/host-flags", kMiB);
  for (const std::string_view flag : split_lines(flags)) command.emplace_back(flag);
  const BuildFolder for_c{build_folder.sandbox, build_folder.cache, build_folder.exam, build_folder.settings,
                          build_folder.limits,  compiler,           build_folder.path};
  for_c.run_or_throw(command);
  // A given module may look for them beside itself.
  if (!build_folder.settings.given.empty()) write_files(build_folder.path, build_folder.exam.data_files);
}

}  // namespace tickmark::python
