#include "languages/haskell/examiner_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/text.hpp"
#include "languages/haskell/adapter.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/solution_imports.hpp"

namespace tickmark::haskell {
namespace {

constexpr std::string_view kExaminersFolder = "tickmark-examiner/";

/// Without the context that GHC adds, which is mostly generated code.
std::string gist_of(const Complaint& fault, bool with_place) {
  std::string gist;
  for (const std::string_view line : split_lines(fault.text)) {
    if (trim(line).starts_with("* In ") || trim(line).starts_with("* Relevant ") || trim(line).starts_with('|')) break;
    gist.append(line).append("\n");
  }
  if (!with_place) gist.erase(0, std::min(gist.find(" error"), gist.size()) + 1);
  return replace_all(replace_all(trim(gist), kExaminersFolder, ""), "TickmarkSolution.", "");
}

/// The line that names the instance which GHC could not find, or "".
std::string missing_instance(const Complaint& fault) {
  const std::size_t at = std::min(fault.text.find("No instance for"), fault.text.find("Could not deduce"));
  return at == std::string::npos ? "" : fault.text.substr(at, fault.text.find('\n', at) - at);
}

/// Whether the instance is for a declared type, so that the student could have written it.
bool is_for_declared_type(const Scope& scope, const std::string& instance) {
  const auto is_named = [&](const Block& block) {
    return !block.type_name.empty() && contains(instance, block.type_name) && !contains(instance, "->");
  };
  return std::ranges::any_of(
      scope.modules(), [&](const Module& module) { return std::ranges::any_of(module.outline.blocks, is_named); });
}

/// Whether the spec's type derives the instance, so that writing it was no part of the task.
bool is_derived_in_spec(const Scope& scope, const std::string& instance) {
  std::string words = instance;
  std::ranges::replace_if(
      words, [](char c) { return contains("()`'.", std::string_view(&c, 1)); }, ' ');
  return std::ranges::any_of(scope.candidates(), [&](const Candidate& candidate) {
    return has_word(words, candidate.data->name) &&
           std::ranges::any_of(derived_classes(scope.exam(), *candidate.meant),
                               [&](const std::string& type_class) { return has_word(words, type_class); });
  });
}

}  // namespace

ExaminerDraft::ExaminerDraft(Role role, const SourceFile& original, const std::string& module_name)
    : role_(role),
      draft_({fmt::format("{}{}", kExaminersFolder, original.name), original.content}),
      hidden_(names_declared_in(draft_.outline())) {
  draft_.open_as(module_name);
}

// The examiner wrote the name that the reference has, which is usually the file's or the starter's.
std::string ExaminerDraft::solution_import(const Scope& scope) const {
  if (role_ == Role::values) return kAnySolution;
  const auto& starter = scope.exam().settings("haskell").starter;
  for (const std::string& name : {solution_module_name(scope.exam()), Outline(starter.value_or("")).module_name(),
                                  scope.modules()[0].name(), absent_module_}) {
    if (draft_.outline().has(Block::Kind::import, name)) return name;
  }
  return "";
}

std::string ExaminerDraft::text(const Scope& scope) {
  if (!only_stub_.empty() && role_ == Role::values) return stub_module(module_name(), only_stub_);
  const std::string solution = solution_import(scope);
  const std::vector<Block>& blocks = draft_.outline().blocks;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (blocks[i].kind != Block::Kind::import) continue;
    const std::string_view written = draft_.source_of(blocks[i]);
    std::string import = role_ == Role::driver ? import_of_handout(scope, written) : "";
    if (blocks[i].is_for(solution)) import = import_of_solution(scope, written, hidden_, role_ == Role::values);
    if (!import.empty()) draft_.replace(i, std::move(import));
  }
  // The spec's warnings are for students.
  return "{-# OPTIONS_GHC -w -Wwarn #-}\n" + draft_.text();
}

std::string ExaminerDraft::stub_for_fault(const Scope& scope, const Complaint& fault) const {
  const std::string culprit = draft_.culprit(fault);
  // Its types were settled by a definition that is now a stub, so the cause is the same.
  if (const auto block = draft_.blamed_block(fault); block && contains(to_lower(fault.text), "ambiguous")) {
    for (const auto& [name, stub] : stubs_) {
      if (draft_.outline().blocks[*block].references.contains(name)) return stub;
    }
  }
  const std::string subject =
      role_ == Role::driver ? "the driver's " + culprit : "the value " + value_bound_by(scope.exam(), culprit);
  const std::string instance = missing_instance(fault);
  const bool lacks_instance = is_for_declared_type(scope, instance);
  // A named function is only an argument: the function that takes it has been written, and may be right.
  const bool is_absent = contains(to_lower(fault.text), "not in scope") ||
                         (lacks_instance && role_ == Role::driver && !is_derived_in_spec(scope, instance));
  std::string reason = "does not compile with this solution";
  if (lacks_instance) reason = "needs an instance that this solution's type lacks";
  if (is_absent) reason = "needs something that is not defined";
  return fmt::format("TickmarkStub.{} {}", is_absent ? "lacking" : "mistyped",
                     string_literal(fmt::format("{} {}:\n{}{}", subject, reason, gist_of(fault, role_ == Role::driver),
                                                earlier_faults_)));
}

// The solution may have Int for Integer, or the like. If the function compiles without its signature, the binding
// judges its type as it would any other's.
bool ExaminerDraft::can_unsign(const Scope& scope, const Complaint& fault, const std::string& culprit) const {
  const auto is_it = [&](const Function& function) {
    return function.in_driver && identifier(function.name) == culprit;
  };
  return role_ == Role::driver && contains(fault.text, "Couldn't match") && !unsigned_.contains(culprit) &&
         draft_.outline().has(Block::Kind::signature, culprit) && std::ranges::any_of(scope.exam().functions, is_it);
}

bool ExaminerDraft::repair(const Scope& scope, const std::vector<Complaint>& faults) {
  bool has_changed = false;
  const std::set<std::string> hidden_before = hidden_;
  // All are read first, since setting one aside changes who is blamed for the next.
  std::vector<std::tuple<const Complaint*, std::string, std::string>> to_set_aside;
  std::set<std::string> to_unsign;
  for (const Complaint& fault : faults) {
    // It was not ambiguous with the reference, so it cannot mean a name that this solution happens to have.
    const std::string ambiguous = prefix_form(name_after(fault, "Ambiguous occurrence"));
    const bool is_qualified = !ambiguous.empty() && is_upper(ambiguous[0]) && contains(ambiguous, ".");
    const std::string absent = name_after(fault, "Could not find module");
    if (!ambiguous.empty() && !is_qualified && !hidden_before.contains(ambiguous)) {
      hidden_.insert(ambiguous);
      has_changed = true;
    } else if (!absent.empty() && absent_module_.empty() && solution_import(scope).empty()) {
      absent_module_ = absent;
      has_changed = true;
    } else if (const std::string culprit = draft_.culprit(fault); can_unsign(scope, fault, culprit)) {
      to_unsign.insert(culprit);
    } else {
      to_set_aside.emplace_back(&fault, draft_.culprit(fault), stub_for_fault(scope, fault));
    }
  }
  std::set<std::string> done;
  for (const auto& [fault, culprit, stub] : to_set_aside) {
    if (done.contains(culprit) || !draft_.set_aside(*fault, stub)) continue;
    done.insert(culprit);
    if (culprit.starts_with("the ")) earlier_faults_ += '\n' + gist_of(*fault, true);
    stubs_.emplace(culprit.starts_with('(') ? culprit.substr(1, culprit.size() - 2) : culprit, stub);
  }
  const std::vector<Block>& blocks = draft_.outline().blocks;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    if (blocks[i].kind != Block::Kind::signature || blocks[i].names.size() > 1) continue;
    if (to_unsign.contains(blocks[i].names[0]) && !done.contains(blocks[i].names[0])) draft_.replace(i, "");
  }
  has_changed = has_changed || !to_unsign.empty();
  unsigned_.merge(to_unsign);
  return has_changed || !done.empty();
}

void ExaminerDraft::give_up(const Scope& scope, const Complaint& fault) {
  const char* subject = role_ == Role::driver ? "the driver does" : "the named functions do";
  only_stub_ = "TickmarkStub.mistyped " +
               string_literal(fmt::format("{} not compile with this solution:\n{}", subject, gist_of(fault, true)));
  if (role_ == Role::values) return;
  std::string source = "module Driver where\nimport qualified TickmarkStub\n";
  for (const Function& function : scope.exam().functions) {
    if (function.in_driver) source += fmt::format("{} = {}\n", identifier(function.name), only_stub_);
  }
  const std::string name = module_name();
  draft_ = Draft({file_name(), source});
  draft_.open_as(name);
}

}  // namespace tickmark::haskell
