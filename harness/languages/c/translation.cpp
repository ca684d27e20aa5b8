#include "languages/c/translation.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/function_names.hpp"
#include "languages/c/glue.hpp"
#include "languages/c_family/link.hpp"
#include "languages/c_family/sanitizers.hpp"

namespace tickmark::c {
namespace {

constexpr const char* kPreprocessed = "tickmark-preprocessed.i";
constexpr std::size_t kLargestPreprocessed = 16 * kMiB;

/// gcc 14 and Clang 16 made errors of some warnings, and a file must earn the same marks under older releases and
/// newer.
std::vector<std::string> lenient_flags(const Toolchain& toolchain) {
  if (contains(toolchain.version, "clang")) {
    return {"-Wno-error=implicit-function-declaration", "-Wno-error=implicit-int", "-Wno-error=int-conversion",
            "-Wno-error=incompatible-pointer-types", "-Wno-error=return-type"};
  }
  return toolchain.release >= Release{14} ? std::vector<std::string>{"-fpermissive"} : std::vector<std::string>();
}

}  // namespace

CTranslation::CTranslation(const BuildFolder& build_folder, const Language& language, const CSource& code)
    : Translation(build_folder, language),
      spelling_(build_folder.exam),
      prelude_(build_folder, code),
      emits_inline_(!contains(code.text, "extern inline")) {
  read(code);
}

void CTranslation::read(const CSource& code) {
  prelude_.read(code);
  code_.emplace(code.text);
  adapter_.reset();
}

void CTranslation::inspect(const std::string& source) {
  if (!adapter_)
    adapter_.emplace(build_folder, spelling_, source, *code_,
                     [this](const std::string& text) { return preprocess(text); });
}

std::vector<std::string> solution_flags(const BuildFolder& build_folder, const Prelude& prelude, bool emits_inline) {
  std::vector<std::string> flags = common_flags(build_folder, kStandard);
  std::ranges::copy(lenient_flags(build_folder.toolchain), std::back_inserter(flags));
  // By C17's rule, a function that is only `inline` has no code to call.
  if (emits_inline) flags.emplace_back("-fgnu89-inline");
  for (std::string& flag : prelude.flags()) flags.push_back(std::move(flag));
  return flags;
}

std::vector<std::string> CTranslation::flags() const { return solution_flags(build_folder, prelude_, emits_inline_); }

std::string CTranslation::identifier(const std::string& name) const {
  const Function* function = build_folder.exam.find_function(name);
  if (function == nullptr || function->form == Function::Form::plain) return spelling_.identifier(name);
  const Instance any{.function = function, .names = function_names(build_folder.exam, *function)};
  const std::string own = own_name(*code_, any);
  return own.empty() ? any.names[0] : own;
}

std::vector<std::string> CTranslation::link_inputs() const {
  // Sanitized, the glue can tell when a result has been freed or has gone out of scope.
  std::vector<std::string> inputs{
      build_folder.sanitized ? sanitized_object(build_folder, "support/tickmark_glue.c") : "support/tickmark_glue.o",
      "-lm"};
  if (uses_integer(build_folder.exam)) inputs.emplace_back("-lgmp");
  if (watches_any(build_folder.exam)) inputs.emplace_back(kWatchingFlag);
  return inputs;
}

std::string CTranslation::preprocess(const std::string& text) const {
  build_folder.write(file(), text);
  const ToolRun run =
      build_folder.run(compiler_command(build_folder, flags(), {"-E", "-P", "-w", file(), "-o", kPreprocessed}));
  const fs::path output = build_folder.path / kPreprocessed;
  std::error_code error;
  const bool is_usable = run.succeeded && fs::file_size(output, error) <= kLargestPreprocessed;
  std::string result = is_usable ? try_read_file(output).value_or("") : "";
  fs::remove(output, error);
  return result;
}

}  // namespace tickmark::c
