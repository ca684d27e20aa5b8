#include "languages/haskell/rules.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include "base/text.hpp"
#include "languages/haskell/ghc.hpp"
#include "languages/haskell/rules_dump.hpp"
#include "languages/haskell/support.hpp"
#include "languages/language.hpp"
#include "languages/rules.hpp"

namespace tickmark::haskell {
namespace {

constexpr const char* kDumpFolder = "tickmark-dumps";
/// Only the names matter, so it makes no difference with which flags the types were found to be right.
constexpr std::string_view kDumpFlags =
    "-c -fforce-recomp -fno-code -fdefer-type-errors -w -Wwarn -ddump-rn-ast -ddump-minimal-imports -ddump-to-file -i";

struct DumpedModule {
  const Draft* draft = nullptr;
  std::vector<DumpedBinding> bindings;
  std::vector<UsedImport> imports;
  /// The position of its first binding among the definitions.
  std::size_t first = 0;
};

/// Gives why it failed, or "".
std::string dump_module(const BuildFolder& build_folder, const std::string& draft_folder, DumpedModule& module) {
  std::vector<std::string> arguments = build_folder.settings.flags;
  for (const std::string_view flag : split(kDumpFlags, ' ')) arguments.emplace_back(flag);
  arguments.insert(arguments.end(),
                   {fmt::format("-i{}:support/{}", draft_folder, kCompiledFolder), "-dumpdir", kDumpFolder,
                    fmt::format("{}/{}.hs", draft_folder, replace_all(module.draft->module_name(), ".", "/"))});
  // GHC does not make the folder itself.
  build_folder.write(std::string(kDumpFolder) + "/empty", "");
  const bool succeeded = build_folder.run(ghc_command(build_folder, arguments), ghc_options(build_folder)).succeeded;
  std::optional<std::vector<DumpedBinding>> bindings;
  for (const SourceFile& file : succeeded ? read_folder(build_folder.path / kDumpFolder) : SourceFiles()) {
    if (file.name.ends_with(".dump-rn-ast")) bindings = read_bindings(file.content);
    if (file.name.ends_with(".imports")) module.imports = read_used_imports(file.content);
  }
  fs::remove_all(build_folder.path / kDumpFolder);
  if (!bindings) return succeeded ? kReportNotUnderstood : kCodeNotRead;
  module.bindings = std::move(*bindings);
  return "";
}

class FactFinder {
 public:
  FactFinder(const BuildFolder& build_folder, std::vector<DumpedModule> modules)
      : build_folder_(build_folder), modules_(std::move(modules)) {}

  CodeFacts find() {
    for (DumpedModule& module : modules_) define(module);
    for (const DumpedModule& module : modules_) {
      const std::string source = try_read_file(build_folder_.path / module.draft->file_name()).value_or("");
      lines_ = split_lines(source);
      for (std::size_t i = 0; i < module.bindings.size(); ++i) add_uses(module, i);
    }
    for (const Function& function : build_folder_.exam.functions) add_entry(function.name, function.name);
    if (!build_folder_.exam.programs.empty()) add_entry(kProgramEntry, "main");
    return std::move(facts_);
  }

 private:
  void add_entry(const std::string& entry, const std::string& name) {
    for (const DumpedModule& module : std::views::reverse(modules_)) {
      if (const auto found = bound_.find({nullptr, module.draft->module_name() + '.' + name}); found != bound_.end())
        facts_.entries.try_emplace(entry, 1, found->second);
    }
  }

  /// A local name is unique only within its module.
  using Key = std::pair<const DumpedModule*, std::string>;

  static Key key_of(const DumpedModule& module, const std::string& name) {
    return {unqualified_name(name) == name ? &module : nullptr, name};
  }

  void define(DumpedModule& module) {
    module.first = facts_.definitions.size();
    for (const DumpedBinding& binding : module.bindings) {
      const std::size_t position = facts_.definitions.size();
      CodeDefinition& definition = facts_.definitions.emplace_back();
      if (&module != &modules_.back()) definition.file = module.draft->file_name();
      if (const auto& outer = module.bindings[binding.top].binders; !outer.empty())
        definition.name = unqualified_name(outer[0].name);
      for (const DumpedName& binder : binding.binders) {
        definition.line = binder.line;
        if (binding.is_method) methods_[binder.name].push_back(position);
        if (!binding.is_method) bound_[key_of(module, binder.name)] = position;
      }
    }
  }

  [[nodiscard]] bool is_own(const std::string& name) const {
    return std::ranges::any_of(modules_, [&](const DumpedModule& module) {
      return name == fmt::format("{}.{}", module.draft->module_name(), unqualified_name(name));
    });
  }

  /// The renamer names the module that defines a function, and a rule names the one that students import.
  void add_library_use(const DumpedModule& module, const DumpedName& reference, std::vector<CodeUse>& uses) const {
    const std::string name(unqualified_name(reference.name));
    uses.push_back({.kind = CodeUse::Kind::library, .name = name, .line = reference.line});
    if (name == "fix")
      uses.push_back({.kind = CodeUse::Kind::construct, .name = construct::kRecursion, .line = reference.line});
    const auto index = static_cast<std::size_t>(reference.line - 1);
    const std::string_view line = index < lines_.size() ? lines_[index] : "";
    const bool is_in_prelude =
        has_word(languages_assets().get("haskell/prelude.txt"), name) || name == "++" || name == "!!";
    for (const UsedImport& import : module.imports) {
      if (!import.names.contains(name)) continue;
      if (contains(line, import.alias + '.' + name) || (!import.is_qualified && !is_in_prelude))
        uses.push_back({.kind = CodeUse::Kind::library, .name = import.module + '.' + name, .line = reference.line});
    }
    // The Prelude's foldr is Data.List.foldr too, although using it is no use of that module.
    if (is_in_prelude && (reference.name.starts_with("GHC.") || reference.name.starts_with("Data.Foldable.") ||
                          reference.name.starts_with("Data.OldList."))) {
      for (const char* home : {"Prelude.", "Data.List."})
        uses.push_back({.kind = CodeUse::Kind::synonym, .name = home + name, .line = reference.line});
    }
  }

  void add_uses(const DumpedModule& module, std::size_t index) {
    const DumpedBinding& binding = module.bindings[index];
    const std::size_t position = module.first + index;
    std::vector<CodeUse>& uses = facts_.definitions[position].uses;
    for (const int line : binding.comprehension_lines)
      uses.push_back({.kind = CodeUse::Kind::construct, .name = construct::kComprehensions, .line = line});
    for (const DumpedName& reference : binding.references) {
      const auto call = [&](std::size_t target, bool is_sure) {
        uses.push_back({CodeUse::Kind::calls, "", target, reference.line, is_sure});
      };
      if (const auto found = bound_.find(key_of(module, reference.name)); found != bound_.end()) {
        // In (a, b) = (1, a + 1), neither name depends on itself.
        call(found->second, found->second != position || binding.binders.size() == 1);
        continue;
      }
      // Which instance is meant depends on types, which the renamer does not know.
      if (const auto instances = methods_.find(reference.name); instances != methods_.end()) {
        for (const std::size_t target : instances->second)
          call(target, instances->second.size() == 1 && is_own(reference.name));
      }
      if (unqualified_name(reference.name) != reference.name && !is_own(reference.name))
        add_library_use(module, reference, uses);
    }
  }

  const BuildFolder& build_folder_;
  std::vector<DumpedModule> modules_;
  CodeFacts facts_;
  std::map<Key, std::size_t> bound_;
  /// By the method's name: each instance's definition of it.
  std::map<std::string, std::vector<std::size_t>> methods_;
  /// Of the module that is being read.
  std::vector<std::string_view> lines_;
};

}  // namespace

std::shared_ptr<const CodeFacts> code_facts(const BuildFolder& build_folder, const std::string& draft_folder,
                                            const std::vector<Draft>& drafts) {
  return facts_if_wanted(build_folder, [&]() -> CodeFacts {
    std::vector<DumpedModule> modules;
    modules.reserve(drafts.size());
    for (const Draft& draft : drafts) {
      std::string failure = dump_module(build_folder, draft_folder, modules.emplace_back(DumpedModule{&draft}));
      if (!failure.empty()) return {.failure = std::move(failure)};
    }
    return FactFinder(build_folder, std::move(modules)).find();
  });
}

}  // namespace tickmark::haskell
