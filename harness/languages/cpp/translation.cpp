#include "languages/cpp/translation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/files.hpp"
#include "languages/c_family/compile.hpp"
#include "languages/c_family/scan.hpp"
#include "languages/cpp/adapter.hpp"
#include "languages/cpp/instantiations.hpp"
#include "languages/cpp/library_types.hpp"
#include "languages/cpp/member_names.hpp"

namespace tickmark::cpp {
namespace {

class CppTranslation : public Translation {
 public:
  CppTranslation(const BuildFolder& build_folder, const Language& language, const std::string& source)
      : Translation(build_folder, language) {
    read_source(source, all_code(build_folder, source));
  }

  /// What salvage has left of the solution was the last thing to be compiled.
  void read(const CSource& code) override { read_source(try_read_file(build_folder.path / file()).value_or(""), code); }

  [[nodiscard]] std::vector<std::string> flags() const override {
    std::vector<std::string> all = common_flags(build_folder, kStandard);
    for (const std::string& name : clashes_) all.push_back(fmt::format("-D{}={}", name, renamed(name)));
    if (!may_use_precompiled_header_) all.push_back(fmt::format("-D{}", kWithoutPrecompiledHeader));
    return all;
  }
  [[nodiscard]] std::string identifier(const std::string& name) const override {
    const Function* function = build_folder.exam.find_function(name);
    return function != nullptr ? member_identifier(build_folder.exam, *function)
                               : cpp::identifier(build_folder.exam, name);
  }
  [[nodiscard]] std::string adapter() const override { return adapter_->text(endings, clashes_); }
  [[nodiscard]] std::vector<std::string> doubts() const override { return adapter_->doubts(); }

  bool repair_adapter(const std::vector<CompilerError>& errors, const std::string& source) override {
    bool renamed_any = false;
    for (const CompilerError& error : errors) renamed_any = rename_clash(error, source) || renamed_any;
    return renamed_any || adapter_->repair(errors);
  }

  bool forgo_shortcuts(const std::set<std::string>& undefined) override {
    return std::ranges::any_of(undefined, may_be_instantiation) && std::exchange(may_use_precompiled_header_, false);
  }

  [[nodiscard]] std::vector<std::string> link_inputs() const override {
    const std::set<Kind> kinds = all_kinds(build_folder.exam);
    if (!kinds.contains(Kind::integer) && !kinds.contains(Kind::rational)) return {"support/tickmark_glue.o"};
    return {"support/tickmark_glue.o", "-lgmpxx", "-lgmp"};
  }

 private:
  void read_source(const std::string& source, const CSource& all) {
    if (may_change_instantiations(all.tokens)) may_use_precompiled_header_ = false;
    adapter_.emplace(build_folder, file(), source, all);
  }

  /// An error in a library header that we include, which points back to a name of the student's.
  bool rename_clash(const CompilerError& error, const std::string& source) {
    const auto earlier = std::ranges::find_if(error.places, [&](const SourcePlace& place) {
      return place.file == file() && place.remark.starts_with("note:");
    });
    const auto is_use = [](const SourcePlace& place) {
      return place.file.starts_with("tickmark-binding") || place.file == kDriverFile;
    };
    if (earlier == error.places.end() || !error.places[0].file.starts_with('/') ||
        std::ranges::any_of(error.places, is_use))
      return false;
    const std::string_view word = word_at(source, earlier->line, earlier->column);
    return !word.empty() && clashes_.emplace(word).second;
  }

  std::optional<Adapter> adapter_;
  std::set<std::string> clashes_;
  bool may_use_precompiled_header_ = true;
};

}  // namespace

Compilation translate(const BuildFolder& build_folder, const Language& language, const std::string& source) {
  CppTranslation translation(build_folder, language, source);
  return compile_solution(translation, source);
}

}  // namespace tickmark::cpp
