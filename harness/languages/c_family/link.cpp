#include "languages/c_family/link.hpp"

#include <cxxabi.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <set>

#include "base/text.hpp"
#include "languages/language.hpp"

namespace tickmark {
namespace {

/// gold quotes with 'name', and the default linker with `name'.
std::set<std::string> undefined_symbols(std::string_view output) {
  constexpr std::string_view kComplaint = "undefined reference to ";
  std::set<std::string> symbols;
  for (const std::string_view line : split_lines(output)) {
    const std::size_t at = line.find(kComplaint);
    if (at == std::string_view::npos || line.size() < at + kComplaint.size() + 3) continue;
    const std::string_view rest = line.substr(at + kComplaint.size() + 1);
    const std::string_view symbol = rest.substr(0, rest.find('\''));
    if (std::ranges::all_of(symbol, is_word_character)) symbols.emplace(symbol);
  }
  return symbols;
}

}  // namespace

std::vector<std::string> compiler_command(const BuildFolder& build_folder, const std::vector<std::string>& flags,
                                          const std::vector<std::string>& arguments) {
  std::vector<std::string> command{build_folder.toolchain.program};
  for (const auto* words : {&flags, &build_folder.settings.flags, &arguments})
    command.insert(command.end(), words->begin(), words->end());
  return command;
}

void compile_given_sources(const BuildFolder& build_folder, const std::vector<std::string>& flags,
                           std::string_view extension) {
  for (const SourceFile& given : build_folder.settings.given) {
    if (!given.name.ends_with(extension)) continue;
    build_folder.run_or_throw(
        compiler_command(build_folder, flags, {"-c", "./" + given.name, "-o", "./" + given.name + ".o"}));
  }
}

Link link_plugin(const BuildFolder& build_folder, std::vector<std::string> inputs, std::string_view given_extension,
                 const OtherObjects& other_objects) {
  // -Bsymbolic: a student's function that is named like one of libc's is the one that the adapter calls.
  std::vector<std::string> flags{"-shared", "-Wl,-Bsymbolic,-z,defs,--no-demangle,--as-needed", "-o", "plugin.so"};
  const bool gold = ::access("/usr/bin/ld.gold", X_OK) == 0;
  if (gold) flags.emplace_back("-fuse-ld=gold");
  for (const SourceFile& given : build_folder.settings.given) {
    if (given.name.ends_with(given_extension)) inputs.insert(inputs.begin(), "support/" + given.name + ".o");
  }
  for (const std::string& package : build_folder.settings.packages) inputs.push_back("-l" + package);
  Link link;
  std::vector<std::string> objects = other_objects({});
  const auto attempt = [&] {
    std::vector<std::string> all = inputs;
    const auto libraries = std::ranges::find_if(all, [](const std::string& input) { return input.starts_with("-l"); });
    all.insert(libraries, objects.begin(), objects.end());
    // Where another file repeats a definition, such as `main`, the solution's stands.
    if (!objects.empty()) all.emplace_back("-Wl,-z,muldefs");
    link.run = build_folder.run(compiler_command(build_folder, flags, all));
    // A compiler that was installed apart may pass an option that only its own linker knows.
    if (!link.run.succeeded && contains(link.run.output, "unknown option") && std::erase(flags, "-fuse-ld=gold") > 0)
      link.run = build_folder.run(compiler_command(build_folder, flags, all));
    return link.run.succeeded ? std::set<std::string>() : undefined_symbols(link.run.output);
  };
  for (link.undefined = attempt(); !link.undefined.empty(); link.undefined = attempt()) {
    std::vector<std::string> more = other_objects(link.undefined);
    if (more == objects) break;
    objects = std::move(more);
  }
  if (link.undefined.empty()) return link;
  std::string definitions;
  for (const std::string& symbol : link.undefined)
    definitions += fmt::format("--defsym={}=tickmark_undefined\n", symbol);
  build_folder.write("tickmark-undefined", definitions);
  inputs.emplace_back("-Wl,@tickmark-undefined");
  // gold does not relocate the address of such a symbol where it is stored, as in a table of virtual methods.
  std::erase(flags, "-fuse-ld=gold");
  attempt();
  return link;
}

std::string demangled(const std::string& symbol) {
  const std::unique_ptr<char, void (*)(void*)> name(
      symbol.starts_with("_Z") ? abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr) : nullptr, std::free);
  return name ? name.get() : symbol;
}

bool uses_integer(const Interface& exam) {
  std::vector<const Type*> roots = exam.types_in_use();
  roots.insert(roots.end(), exam.types.begin(), exam.types.end());
  return std::ranges::count(reachable_types(roots), Kind::integer, &Type::kind) > 0;
}

std::string error_number_names() {
  std::string names;
  for (int number = 1; number < 200; ++number) {
    if (const char* name = ::strerrorname_np(number)) names.append(" ").append(name);
  }
  return names;
}

const std::string& c_family_reserved_words() {
  static const std::string words = std::string(languages_assets().get("c_family/reserved.txt")) + error_number_names();
  return words;
}

}  // namespace tickmark
