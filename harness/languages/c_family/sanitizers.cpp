#include "languages/c_family/sanitizers.hpp"

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/language.hpp"

namespace tickmark {
namespace {

std::string find_library(const BuildFolder& build_folder, const std::string& name) {
  const ToolRun run = build_folder.run({build_folder.toolchain.program, "-print-file-name=" + name});
  std::error_code error;
  const fs::path path = fs::canonical(trim(run.output), error);
  if (!run.succeeded || !run.output.starts_with('/') || error || contains(build_folder.toolchain.version, "clang"))
    throw HarnessError("the sanitizers need gcc or g++, with " + name);
  return path;
}

}  // namespace

std::vector<std::string> sanitizer_flags() {
  // nonnull-attribute objects to such harmless things as sorting an empty list whose pointer is null.
  return {"-g1", "-fsanitize=address,undefined", "-fno-sanitize=vptr,nonnull-attribute", "-D_GLIBCXX_ASSERTIONS"};
}

std::string sanitized_object(const BuildFolder& build_folder, const std::string& source, const SourceFiles& written) {
  std::string object = fs::path(source).stem().string() + "-sanitized.o";
  const std::vector<std::string> arguments{"-w", "-fPIC", "-fvisibility=hidden", "-Isupport", "-c", source,
                                           "-o", object};
  build_folder.run_for_all(compiler_command(build_folder, sanitizer_flags(), arguments), written, object);
  return object;
}

std::vector<std::string> sanitizer_link_inputs(const BuildFolder& build_folder, const std::string& extension) {
  std::vector<std::string> inputs = sanitizer_flags();
  const auto add = [&](const std::string& part) {
    const SourceFile file{"tickmark-" + part + extension,
                          std::string(languages_assets().get("c_family/" + part + ".c"))};
    inputs.push_back(sanitized_object(build_folder, file.name, {file}));
  };
  add("sanitized");
  if (build_folder.counts_leaks) add("leaks");
  return inputs;
}

std::vector<std::string> sanitizer_environment(const BuildFolder& build_folder, bool is_cpp) {
  // AddressSanitizer looks for the C++ library's way of throwing when it starts, which is before the plugin is loaded.
  return {"LD_PRELOAD=" + find_library(build_folder, "libasan.so") +
              (is_cpp ? ' ' + find_library(build_folder, "libstdc++.so") : ""),
          "ASAN_OPTIONS=detect_leaks=0:symbolize=0:malloc_context_size=0:print_legend=0:detect_odr_violation=0:"
          "allocator_may_return_null=1:detect_stack_use_after_return=1:quarantine_size_mb=32:handle_sigill=1",
          "UBSAN_OPTIONS=symbolize=0"};
}

}  // namespace tickmark
