#include "languages/c/stand_ins.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "languages/c/declarations.hpp"
#include "languages/c/detours.hpp"
#include "languages/c/translation.hpp"
#include "languages/c_family/includes.hpp"

namespace tickmark::c {
namespace {

/// The solution is first compiled as it was for marking, which is all in the cache. Detours are added to what salvage
/// leaves of it, and the adapter is kept, so they change neither what is set aside nor how anything is bound.
class DetouredTranslation : public CTranslation {
 public:
  using CTranslation::CTranslation;

  void inspect(const std::string& source) override {
    salvaged_ = source;
    CTranslation::inspect(source);
  }

  bool forgo_shortcuts(const std::set<std::string>& undefined) override {
    undefined_ = undefined;
    return false;
  }

  [[nodiscard]] std::vector<std::string> flags() const override {
    std::vector<std::string> flags = CTranslation::flags();
    // The spec's flags may make errors of warnings about the detours.
    if (has_detours_) flags.emplace_back("-w");
    return flags;
  }

  /// Where a helper is undeclared or its header is broken, salvage has set its callers aside. Gives `source` with such
  /// helpers only declared.
  [[nodiscard]] std::string with_helpers_declared(std::string source) const {
    const std::vector<std::string> defined = code_->functions();
    for (const Adapter::Helper& helper : adapter_->helpers()) {
      if (std::ranges::count(defined, behind_macro(*code_, helper.name)) > 0) continue;
      source = with_only_declaration(source, helper.name, helper.can_be_replaced ? "" : prototype_of(helper));
    }
    return source;
  }

  /// Edits the student's other files, and gives the solution's own text.
  std::string add_stand_ins() {
    has_detours_ = true;
    std::string source = salvaged_;
    for (const Adapter::Helper& helper : adapter_->helpers()) {
      if (!helper.can_be_replaced) continue;
      const std::string name = behind_macro(*code_, helper.name);
      const bool is_here = add_detours(source, name, helper.row, false);
      const bool is_elsewhere = add_detours_elsewhere(name, helper.row);
      adapter_->add_stand_in(helper, (!is_here && !is_elsewhere) || undefined_.contains(name));
    }
    return source;
  }

 private:
  [[nodiscard]] std::string prototype_of(const Adapter::Helper& helper) const {
    // The file may include no header for bool or int64_t.
    std::string text = ' ' + replace_all(prototype(spelling_, spelling_.instances()[helper.row]), "(", "( ");
    for (const char* end : {" ", "*"}) {
      text = replace_all(text, std::string(" bool") + end, std::string(" _Bool") + end);
      text = replace_all(text, std::string(" int64_t") + end, std::string(" long") + end);
    }
    return text;
  }

  [[nodiscard]] bool add_detours_elsewhere(const std::string& function, std::size_t row) const {
    const std::vector<std::string> included = quoted_includes(salvaged_);
    bool has_any = false;
    for (SourceFile& other : read_folder(build_folder.path)) {
      const std::string extension = fs::path(other.name).extension();
      if (other.name == file() || std::ranges::count(language.info().companion_extensions, extension) == 0) continue;
      const bool is_apart = extension == ".c" && std::ranges::count(included, other.name) == 0;
      if (!add_detours(other.content, function, row, is_apart)) continue;
      build_folder.write(other.name, other.content);
      has_any = true;
    }
    return has_any;
  }

  std::string salvaged_;
  std::set<std::string> undefined_;
  bool has_detours_ = false;
};

void restore_folder(const fs::path& folder, const SourceFiles& files) {
  for (const SourceFile& file : read_folder(folder)) fs::remove(folder / file.name);
  write_files(folder, files);
}

}  // namespace

Compilation compile_with_stand_ins(const BuildFolder& build_folder, const Language& language,
                                   const std::string& source) {
  BuildFolder folder = build_folder;
  folder.failed_to_load = false;
  const SourceFiles handed_in = read_folder(folder.path);
  std::optional<DetouredTranslation> translation;
  const auto compile_afresh = [&](const std::string& text) {
    return compile_solution(translation.emplace(folder, language, all_code(folder, text)), text);
  };
  Compilation first = compile_afresh(source);
  if (!first.has_plugin) return first;
  if (const std::string declared = translation->with_helpers_declared(source); declared != source) {
    restore_folder(folder.path, handed_in);
    first = compile_afresh(declared);
    if (!first.has_plugin) return first;
  }
  folder.failed_to_load = build_folder.failed_to_load;
  return compile_solution(*translation, translation->add_stand_ins());
}

}  // namespace tickmark::c
