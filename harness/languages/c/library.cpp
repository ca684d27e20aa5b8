#include "languages/c/library.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/spelling.hpp"
#include "languages/c_family/messages.hpp"
#include "languages/c_family/scan.hpp"

namespace tickmark::c {
namespace {

constexpr const char* kPreludeFile = "tickmark-prelude.h";

/// A function that lacks its name seems to be named for its result type, and the rest of the file needs that type.
bool may_hide(const std::string& name) { return !name.ends_with("_t") && identifier(name) == name; }

/// Each `<name>` that is included.
std::vector<std::string> library_headers(const CSource& code) {
  std::vector<std::string> headers = code.directives("include");
  std::erase_if(headers, [](const std::string& name) { return !name.starts_with('<') || !name.ends_with('>'); });
  return headers;
}

}  // namespace

Prelude::Prelude(const BuildFolder& build_folder, const CSource& code)
    : build_folder_(build_folder), own_functions_(code.functions()), headers_(library_headers(code)) {
  if (contains(code.text, "_GNU_SOURCE")) feature_macros_ = "#define _GNU_SOURCE\n";
  std::ranges::copy_if(own_functions_, std::inserter(hidden_, hidden_.end()), may_hide);
}

void Prelude::read(const CSource& code) {
  for (std::string& function : code.functions()) {
    if (std::ranges::count(own_functions_, function) == 0) own_functions_.push_back(std::move(function));
  }
}

std::vector<std::string> Prelude::flags() const {
  std::vector<std::string> flags;
  // Even without optimisation, gcc would put its own abs or isdigit in place of the student's.
  for (const std::string& function : own_functions_) {
    if (function.size() < 32 && flags.size() < 1000) flags.push_back("-fno-builtin-" + function);
  }
  if (in_use_) flags.insert(flags.end(), {"-include", kPreludeFile});
  // Whatever is still undeclared must not give a pointer.
  if (forbids_pointers_from_int_) flags.insert(flags.end(), {"-Werror=int-conversion", "-Werror=int-to-pointer-cast"});
  return flags;
}

bool Prelude::learn(const ToolRun& run, const std::string& name, const std::string& source) {
  bool changed = false;
  // What the examiner's code lacks is no reason to change how the student's is compiled.
  const auto is_implicit = [](std::string_view line) {
    return !line.starts_with("tickmark-") && contains(line, "implicit declaration of function");
  };
  if (std::ranges::any_of(split_lines(run.output), is_implicit) && !forbids_pointers_from_int_) {
    forbids_pointers_from_int_ = has_usual_headers_;
    headers_.insert(headers_.end(), {"<ctype.h>", "<inttypes.h>", "<math.h>", "<stdio.h>", "<stdlib.h>", "<string.h>"});
    changed = has_usual_headers_ = true;
  }
  for (const CompilerError& error : read_compiler_errors(run.output)) {
    const auto in_library = [](const SourcePlace& place) { return place.file.starts_with('/'); };
    const SourcePlace* own = error.place_in(name);
    if (own == nullptr || std::ranges::none_of(error.places, in_library)) continue;
    changed = changed || !in_use_;
    const bool is_clash = std::ranges::any_of(error.places, [](const SourcePlace& place) {
      return place.remark.starts_with("note: previous de") || place.remark.starts_with("note: originally defined");
    });
    const std::string_view word = word_at(source, own->line, own->column);
    if (is_clash && !word.empty() && may_hide(std::string(word))) changed = hidden_.emplace(word).second || changed;
  }
  if (!changed) return false;
  in_use_ = true;
  build_folder_.write(kPreludeFile, text());
  return true;
}

std::string Prelude::text() const {
  std::string text = "#pragma GCC system_header\n" + feature_macros_;
  for (const std::string& name : hidden_) text += fmt::format("#define {0} tickmark_library_{0}\n", name);
  for (const std::string& header : headers_)
    text += fmt::format("#if __has_include({0})\n#include {0}\n#endif\n", header);
  for (const std::string& name : hidden_) text += fmt::format("#undef {}\n", name);
  return text;
}

}  // namespace tickmark::c
