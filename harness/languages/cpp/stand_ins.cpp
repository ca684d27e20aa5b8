#include "languages/cpp/stand_ins.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "abi/tickmark_plugin.h"
#include "base/text.hpp"
#include "languages/c_family/compile.hpp"
#include "languages/c_family/includes.hpp"
#include "languages/c_family/salvage.hpp"
#include "languages/cpp/adapter.hpp"
#include "languages/cpp/asking.hpp"
#include "languages/cpp/translation.hpp"

namespace tickmark::cpp {
namespace {

std::string with_insertions(std::string text, const Insertions& insertions) {
  for (const auto& [offset, addition] : insertions) text.insert(offset, addition);
  return text;
}

/// It is first built as usual, so that salvage has done its work before any helper is changed.
class StandInBuild {
 public:
  StandInBuild(const BuildFolder& build_folder, const Language& language, const std::string& source)
      : build_folder_(build_folder),
        exam_(build_folder.exam),
        language_(language),
        helpers_(replaceable(exam_, build_folder.stand_ins)),
        files_(read_folder(build_folder.path)) {
    files_.insert(files_.begin(), {language.solution_name(exam_), source});
  }

  Compilation compile() {
    const SourceFiles original = files_;
    Compilation usual = compile_as_usual();
    std::vector<const Function*> lost = helpers_;
    std::erase_if(lost, [&](const Function* helper) {
      return is_defined(*helper) || std::ranges::count(usual.problems, name_of(*helper), &BuildProblem::set_aside) == 0;
    });
    if (!lost.empty()) {
      // Salvage took its callers with it.
      files_ = original;
      for (const Function* helper : lost) remove(*helper);
      usual = compile_as_usual();
    }
    if (!usual.has_plugin) return usual;
    restore_folder();
    make_helpers_ask();
    BuildFolder loading = build_folder_;
    loading.failed_to_load = false;
    Compilation asking = build(loading);
    return asking.has_plugin ? usual : asking;
  }

 private:
  [[nodiscard]] std::string name_of(const Function& helper) const { return identifier(exam_, helper.name); }

  [[nodiscard]] bool is_code(const SourceFile& file) const {
    return std::ranges::count(exam_.data_files, file.name, &SourceFile::name) == 0;
  }

  /// Leaves the folder as Language::compile expects it, with `files_` as they now are.
  void restore_folder() const {
    for (const SourceFile& file : read_folder(build_folder_.path)) fs::remove(build_folder_.path / file.name);
    write_files(build_folder_.path, {files_.begin() + 1, files_.end()});
  }

  [[nodiscard]] Compilation build(const BuildFolder& build_folder) const {
    restore_folder();
    return translate(build_folder, language_, files_[0].content);
  }

  /// Leaves in `files_` what salvage has kept.
  Compilation compile_as_usual() {
    for (const Function* helper : helpers_) {
      if (!is_defined(*helper)) supply(*helper);
    }
    BuildFolder usual = build_folder_;
    usual.stand_ins.clear();
    Compilation compilation = build(usual);
    for (SourceFile& file : files_) file.content = try_read_file(usual.path / file.name).value_or(file.content);
    std::string& text = files_[0].content;
    text.erase(std::min(text.find(kAdapterStart), text.size()));
    return compilation;
  }

  [[nodiscard]] bool is_defined(const Function& helper) const {
    const std::string name = name_of(helper);
    return std::ranges::any_of(files_, [&](const SourceFile& file) {
      if (!is_code(file) || !contains(file.content, name)) return false;
      return std::ranges::any_of(OwnDeclarations(CSource(file.content)).all, [&](const OwnDeclaration& one) {
        return one.name == name && (one.is_definition || one.sort == OwnDeclaration::Sort::other);
      });
    });
  }

  void remove(const Function& helper) {
    const std::vector<std::string> name{name_of(helper)};
    for (SourceFile& file : files_) {
      if (!is_code(file)) continue;
      const CSource source(file.content);
      for (std::size_t index = 0; index < source.definitions.size(); ++index) {
        if (!source.definitions[index].is_scope && !source.is_in_class(index) && source.name_of(index, name) == name[0])
          blank_span(file.content, source.span_of(index));
      }
    }
  }

  /// Gives a body to the student's prototype, or else puts the starter's stub before the first use.
  void supply(const Function& helper) {
    const std::string name = name_of(helper);
    const std::string body =
        fmt::format(" {{ {} }} ", ending_statements(TICKMARK_NOT_IMPLEMENTED, name + " is not defined"));
    for (const bool is_prototype : {true, false}) {
      for (SourceFile& file : files_) {
        if (!is_code(file)) continue;
        const CSource source(file.content);
        for (std::size_t index = 0; index < source.definitions.size(); ++index) {
          if (source.definitions[index].is_namespace || source.is_in_class(index)) continue;
          if (is_prototype ? !source.is_prototype(index) || source.name_of(index) != name
                           : !source.references(index).contains(name))
            continue;
          const Span span = source.span_of(index);
          if (is_prototype) file.content.insert(span.end - 1, body);
          // The student may not have included <cstdint>.
          const std::string stub = replace_all(prototype(exam_, helper, " "), "std::int64_t", "long") + body;
          file.content.insert(span.begin,
                              "extern \"C\" void tickmark_end_case(int, const char*); " + (is_prototype ? "" : stub));
          return;
        }
      }
    }
  }

  void make_helpers_ask() {
    const CSource all = all_code(build_folder_, files_[0].content);
    const SolutionUnit solution(build_folder_, files_[0].name, files_[0].content, all);
    for (SourceFile& file : files_) {
      if (!is_code(file)) continue;
      const CSource source(file.content);
      Insertions insertions;
      const OwnDeclarations declarations(source);
      for (const OwnDeclaration& one : declarations.all) {
        for (const Function* helper : helpers_) {
          if (one.name == name_of(*helper) && has_body(one) && is_meant(solution, *helper, source, one))
            make_ask(exam_, *helper, source, one, insertions);
        }
      }
      if (insertions.empty()) continue;
      const bool is_apart =
          !solution.files().contains(fs::path(file.name).filename()) && is_linkable_source(file.name, language_.info());
      const std::string ending = is_apart ? Adapter(build_folder_, file.name, file.content, all).conversions({}) : "";
      file.content = with_insertions(file.content, insertions) + ending;
    }
  }

  /// A method, or a function in another namespace, may share the helper's name.
  static bool is_meant(const SolutionUnit& solution, const Function& helper, const CSource& source,
                       const OwnDeclaration& one) {
    const std::vector<std::string>& scopes = solution.scopes_of(helper);
    if (scopes.size() != 1) return false;
    return one.is_redeclaration ? scopes[0].ends_with("::" + std::string(source.tokens.text(one.open - 3)))
                                : one.scope == scopes[0];
  }

  const BuildFolder& build_folder_;
  const Interface& exam_;
  const Language& language_;
  const std::vector<const Function*> helpers_;
  /// The solution comes first.
  SourceFiles files_;
};

}  // namespace

Compilation translate_with_stand_ins(const BuildFolder& build_folder, const Language& language,
                                     const std::string& source) {
  return StandInBuild(build_folder, language, source).compile();
}

}  // namespace tickmark::cpp
