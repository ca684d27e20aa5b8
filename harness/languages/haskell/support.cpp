#include "languages/haskell/support.hpp"

#include <algorithm>
#include <set>

#include "languages/haskell/adapter.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/ghc.hpp"
#include "languages/language.hpp"

namespace tickmark::haskell {
namespace {

/// Even with none, GHC checks the spec's flags here, where a bad one cannot be taken for a student's fault.
void compile_handouts(const BuildFolder& build_folder, SourceFiles importable) {
  if (importable.empty()) {
    importable.push_back({"TickmarkEmpty.hs", "module TickmarkEmpty () where\n"});
    write_files(build_folder.path, importable);
  }
  std::vector<std::string> arguments = build_folder.settings.flags;
  arguments.insert(arguments.end(), {"-Wwarn", "--make", "-no-link", "-outputdir", kCompiledFolder});
  for (const SourceFile& file : importable) arguments.push_back("./" + file.name);
  build_folder.run_or_throw(ghc_command(build_folder, arguments), ghc_options(build_folder));
}

/// The spec's flags are for solutions, and could change what this code means.
void compile_adapter(const BuildFolder& build_folder) {
  const auto asset = [](const std::string& name) {
    return SourceFile{name, std::string(languages_assets().get("haskell/" + name))};
  };
  const SourceFiles sources{asset("TickmarkWire.hs"),
                            asset("TickmarkServe.hs"),
                            asset("TickmarkFit.hs"),
                            asset("TickmarkStub.hs"),
                            {"TickmarkBind.hs", stub_bind_module(build_folder.exam)},
                            {"TickmarkGlue.hs", glue_module(build_folder.exam)},
                            {"tickmark_plugin.c", plugin_source(build_folder.exam)}};
  build_folder.write("tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
  std::vector<std::string> arguments{
      "-c", "-O", "-w", "-outputdir", kCompiledFolder, std::string("-i") + kCompiledFolder};
  for (const SourceFile& source : sources) {
    build_folder.write(source.name, source.content);
    arguments.push_back(source.name);
  }
  build_folder.run_or_throw(ghc_command(build_folder, arguments), ghc_options(build_folder));
  for (const char* stub : {"TickmarkBind.o", "TickmarkBind.hi"}) fs::remove(build_folder.path / kCompiledFolder / stub);
}

}  // namespace

SourceFiles importable_handouts(const Interface& exam, const SourceFiles& handouts) {
  SourceFiles files = handouts;
  std::erase_if(files, [](const SourceFile& file) { return !file.name.ends_with(".hs"); });
  std::set<std::string> left_out{"Main", solution_module_name(exam)};
  const auto leave_out = [&](const SourceFile& file) {
    const Outline module(file.content);
    const auto is_left_out = [&](const std::string& name) { return left_out.contains(name); };
    if (!is_left_out(module.module_name()) && std::ranges::none_of(module.imports(), is_left_out)) return false;
    left_out.insert(module.module_name());
    return true;
  };
  while (std::erase_if(files, leave_out) > 0) continue;
  return files;
}

void prepare_support(const BuildFolder& build_folder, const SourceFiles& importable) {
  compile_handouts(build_folder, importable);
  compile_adapter(build_folder);
  std::vector<std::string> objects;
  for (const SourceFile& file : read_folder(build_folder.path / kCompiledFolder)) {
    if (file.name.ends_with(".o")) objects.push_back(fs::path(kCompiledFolder) / file.name);
  }
  prepare_linking(build_folder, objects);
}

}  // namespace tickmark::haskell
