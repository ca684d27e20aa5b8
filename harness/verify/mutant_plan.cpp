#include "verify/mutant_plan.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "base/decode.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

using Role = Function::Role;
using Names = std::set<std::string, std::less<>>;

/// A file of the reference.
struct Unit {
  Unit(std::size_t position, const std::string& text) : file(position), source(text) {
    for (std::size_t index = 0; index < source.definitions.size(); ++index) {
      if (source.definitions[index].is_namespace || source.is_in_class(index)) continue;
      const std::string name = source.name_of(index);
      outermost.emplace_back(index, name == "operator" ? "" : name);
    }
  }

  std::size_t file;
  CSource source;
  /// Each function, variable or class outside any other, with its name if it has one.
  std::vector<std::pair<std::size_t, std::string>> outermost;
};

std::vector<Unit> read_included(const SourceFiles& files, const SourceFiles& handouts) {
  std::vector<Unit> units{{0, files[0].content}};
  for (std::size_t next = 0; next < units.size(); ++next) {
    const std::string& text = files[units[next].file].content;
    for (std::size_t i = 1; i < files.size(); ++i) {
      if (contains(text, '"' + files[i].name + '"') && std::ranges::count(units, i, &Unit::file) == 0 &&
          std::ranges::count(handouts, files[i].name, &SourceFile::name) == 0) {
        units.emplace_back(i, files[i].content);
      }
    }
  }
  return units;
}

/// A name that the language reserves is spelt with "_" after it.
std::optional<Role> stated_role(const Interface& exam, std::string_view name) {
  const Function* function = exam.find_function(name);
  if (function == nullptr && name.ends_with('_')) function = exam.find_function(name.substr(0, name.size() - 1));
  return function != nullptr ? std::optional(function->role) : std::nullopt;
}

/// The names that functions of this role use, directly or through helpers.
Names used_by(Role role, const Interface& exam, const std::vector<Unit>& units) {
  Names used;
  for (std::size_t known = std::string::npos; known != used.size();) {
    known = used.size();
    for (const Unit& unit : units) {
      for (const auto& [definition, name] : unit.outermost) {
        const std::optional<Role> stated = stated_role(exam, name);
        // Nothing shows who uses an operator, so take it that students' functions do.
        const bool reached = name.empty() ? role == Role::examined : used.contains(name);
        if (stated ? stated != role : !reached) continue;
        for (const std::string& reference : unit.source.references(definition)) used.insert(reference);
      }
    }
  }
  return used;
}

Mutant mutant_for(std::size_t file, std::string_view text, Mutation mutation, bool given) {
  const std::string_view before = text.substr(0, mutation.offset);
  const std::size_t start = before.rfind('\n') + 1;
  const std::size_t end = std::min(text.find('\n', mutation.end), text.size());
  const std::string changed = std::string(before.substr(start))
                                  .append(mutation.replacement)
                                  .append(text.substr(mutation.end, end - mutation.end));
  return {file,
          std::move(mutation),
          static_cast<int>(std::ranges::count(before, '\n')) + 1,
          std::string(trim(text.substr(start, end - start))),
          std::string(trim(changed)),
          given};
}

}  // namespace

MutantPlan plan_mutants(const Interface& exam, const ExaminerSolution& reference, const SourceFiles& handouts) {
  MutantPlan plan{{{std::filesystem::path(reference.path).filename(), clean_text(reference.content)}}};
  for (const auto& [name, content] : reference.companions) plan.files.push_back({name, clean_text(content)});
  const std::vector<Unit> units = read_included(plan.files, handouts);
  const Names for_students = used_by(Role::examined, exam, units);
  const Names for_given = used_by(Role::given, exam, units);
  const Names for_examiner = used_by(Role::examiner, exam, units);
  const auto role_of = [&](std::string_view name) {
    if (const std::optional<Role> stated = stated_role(exam, name)) return *stated;
    if (for_students.contains(name)) return Role::examined;
    if (for_given.contains(name)) return Role::given;
    return for_examiner.contains(name) ? Role::examiner : Role::examined;
  };
  for (const Unit& unit : units) {
    const std::string& text = plan.files[unit.file].content;
    for (const auto& [definition, name] : unit.outermost) {
      const Role role = role_of(name);
      if (role == Role::examiner) continue;
      for (Mutation& mutation : mutations_of(unit.source, definition))
        plan.mutants.push_back(mutant_for(unit.file, text, std::move(mutation), role == Role::given));
    }
  }
  return plan;
}

}  // namespace tickmark
