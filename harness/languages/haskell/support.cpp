#include "languages/haskell/support.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "languages/haskell/adapter.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/ghc.hpp"
#include "languages/haskell/glue.hpp"
#include "languages/haskell/linker.hpp"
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

/// Students would otherwise answer for it, if the reference is in another language.
void check_handouts(const Scope& scope) {
  for (const Candidate& given : scope.candidates()) {
    if (given.module->name() != types_module_name(scope.exam())) continue;
    for (const Constructor& wanted : given.meant->constructors) {
      const auto* found = given.data->find(wanted.name);
      if (found != nullptr && found->fields.size() == wanted.fields.size()) continue;
      throw HarnessError(fmt::format("in the given {}.hs, {} must have the constructor {} with {}, as in the spec",
                                     given.module->name(), given.data->name, wanted.name,
                                     counted(wanted.fields.size(), "field")));
    }
  }
}

/// The spec's flags are for solutions, and could change what this code means.
void compile_own_code(const BuildFolder& build_folder, const SourceFiles& sources) {
  std::vector<std::string> arguments{
      "-c", "-O", "-w", "-outputdir", kCompiledFolder, std::string("-i") + kCompiledFolder};
  for (const SourceFile& source : sources) arguments.push_back(source.name);
  build_folder.run_or_throw(ghc_command(build_folder, arguments), ghc_options(build_folder));
}

/// It is most of the work, and the same for every exam. The folder of compiled modules must still be empty.
void compile_library(const BuildFolder& build_folder) {
  SourceFiles sources;
  for (const char* part : {"Stub", "Shape", "Form", "Match", "Plan", "Object", "Wire", "Ask", "Serve"}) {
    const std::string name = fmt::format("Tickmark{}.hs", part);
    sources.push_back({name, std::string(languages_assets().get("haskell/" + name))});
  }
  sources.push_back({"tickmark_fields.c", std::string(languages_assets().get("haskell/tickmark_fields.c"))});
  write_files(build_folder.path, sources);
  const fs::path folder = build_folder.path / kCompiledFolder;
  const std::string key =
      Digest().add("haskell library").add(harness_build_id()).add(build_folder.toolchain.identity).hex();
  fs::create_directory(folder);
  if (build_folder.cache.load_folder(key, folder)) return;
  compile_own_code(build_folder, sources);
  build_folder.cache.store_folder(key, folder);
}

void compile_adapter(const BuildFolder& build_folder, const SourceFiles& importable) {
  const Interface& exam = build_folder.exam;
  const Scope scope(exam, handout_modules(importable));
  check_handouts(scope);
  SourceFiles sources;
  sources.push_back({"TickmarkHandouts.hs", "{-# OPTIONS_GHC -O0 #-}\n" + handouts_module(scope)});
  std::vector<std::string> stubs{"TickmarkBind"};
  if (has_named_functions(exam)) stubs.emplace_back("TickmarkValues");
  for (const std::string& stub : stubs) sources.push_back({stub + ".hs", stub_module(stub, "Prelude.undefined")});
  sources.insert(sources.end(), {{"TickmarkGlue.hs", glue_module(exam)}, {"tickmark_plugin.c", plugin_source(exam)}});
  build_folder.write("tickmark_plugin.h", languages_assets().get("tickmark_plugin.h"));
  write_files(build_folder.path, sources);
  compile_own_code(build_folder, sources);
  for (const std::string& stub : stubs) {
    for (const char* extension : {".o", ".hi"}) fs::remove(build_folder.path / kCompiledFolder / (stub + extension));
  }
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

std::vector<Module> handout_modules(const SourceFiles& importable) {
  std::vector<Module> modules;
  modules.reserve(importable.size());
  for (const SourceFile& file : importable) modules.push_back({Module::Origin::handout, Outline(file.content)});
  return modules;
}

void prepare_support(const BuildFolder& build_folder, const SourceFiles& importable) {
  compile_library(build_folder);
  compile_handouts(build_folder, importable);
  compile_adapter(build_folder, importable);
  std::vector<std::string> objects;
  for (const SourceFile& file : read_folder(build_folder.path / kCompiledFolder)) {
    if (file.name.ends_with(".o")) objects.push_back(fs::path(kCompiledFolder) / file.name);
  }
  prepare_linking(build_folder, objects);
}

}  // namespace tickmark::haskell
