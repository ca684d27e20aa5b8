#include "languages/python/host.hpp"

#include <fmt/format.h>

#include "base/errors.hpp"
#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/c/c.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"
#include "languages/python/spelling.hpp"

namespace tickmark::python {
namespace {

std::string quoted_list(const std::vector<std::string>& words) {
  std::string text = "[";
  for (const std::string& word : words) text += fmt::format("\"{}\", ", word);
  return text + ']';
}

/// A type in the form that tickmark_shapes.py reads.
std::string describe(const Type& declared) {
  const Type& type = resolve(declared);
  const auto made_of_parts = [&](std::string_view shape) {
    std::string text = fmt::format("(\"{}\"", shape);
    for (const Type* part : type.parts) text += ", " + describe(*part);
    return text + ')';
  };
  switch (type.kind) {
    case Kind::list: return is_string(type) ? "\"String\"" : made_of_parts("list");
    case Kind::tuple: return made_of_parts("tuple");
    case Kind::maybe: return made_of_parts("maybe");
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::boolean:
    case Kind::character:
    case Kind::data:
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return fmt::format("\"{}\"", type_text(type));
  }
  unreachable();
}

std::string describe_all(const std::vector<const Type*>& types) {
  std::string text = "[";
  for (const Type* type : types) text += describe(*type) + ", ";
  return text + ']';
}

std::string interface_module(const Interface& exam) {
  std::string types;
  for (const Type* type : exam.types) {
    if (type->kind != Kind::data) continue;
    types += fmt::format("    \"{}\": (\"{}\", [", type->name, identifier(type->name));
    for (const Constructor& constructor : type->constructors) {
      types +=
          fmt::format("(\"{}\", {}), ", constructor_name(exam, *type, constructor), describe_all(constructor.fields));
    }
    types += "]),\n";
  }
  std::string functions;
  for (const Function& function : exam.functions) {
    functions += fmt::format("    (\"{}\", \"{}\", {}, {}, {}),\n", identifier(function.name), prototype(function),
                             function.role == Function::Role::given ? "True" : "False",
                             describe_all(function.signature.parameters), describe(*function.signature.result));
  }
  return fill_template(languages_assets().get("python/interface.py.in"), {{"solution", exam.file},
                                                                          {"declarations", declarations_module(exam)},
                                                                          {"given", quoted_list(given_modules(exam))},
                                                                          {"types", types},
                                                                          {"functions", functions}});
}

std::string functions_header(const Interface& exam) {
  std::string text = "#define EACH_FUNCTION(DO)";
  for (std::size_t i = 0; i < exam.functions.size(); ++i) {
    const Function& function = exam.functions[i];
    text += fmt::format(" \\\n  DO({}, \"{}\", \"{}\")", i, function.name, abi_signature(function.signature));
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
  const ToolRun run = build_folder.run(script_command(build_folder, "prepare", build_folder.settings.packages));
  if (!run.succeeded) {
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
}

}  // namespace tickmark::python
