#include "languages/cpp/adapter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "abi/tickmark_plugin.h"
#include "base/text.hpp"
#include "languages/c_family/binding.hpp"
#include "languages/c_family/salvage.hpp"
#include "languages/cpp/asking.hpp"
#include "languages/cpp/calls.hpp"
#include "languages/cpp/declarations.hpp"
#include "languages/cpp/lengths.hpp"
#include "languages/cpp/member_names.hpp"

namespace tickmark::cpp {
namespace {

/// The outer one has the names that the solution offers.
constexpr const char* kDriverScope = "tickmark_scope::driver";

std::string piece_file(std::size_t piece) { return "tickmark-piece-" + std::to_string(piece); }

std::string in_file(std::string_view file, std::string_view code) {
  return fmt::format("#line 1 \"{}\"\n{}\n", file, code);
}

std::string wrong_signature_because(const std::string& difference) {
  return (difference.empty() ? "" : fmt::format("difference = {}; ", literal(difference))) + "wrong_signature();";
}

}  // namespace

Adapter::Adapter(const BuildFolder& build_folder, const std::string& file, const std::string& source,
                 const CSource& all)
    : exam_(build_folder.exam),
      solution_(build_folder, file, source, all),
      rows_(rows_of(exam_)),
      questions_(questions_code(exam_, build_folder.stand_ins)),
      macros_(all.macros()) {
  for (const std::string& code : solution_.types().code)
    pieces_.push_back("namespace tickmark_binding { " + code + " }");
  std::string examiners_code;
  if (const auto& driver = build_folder.settings.driver) {
    std::set<std::string> read = solution_.files();
    read.insert("exam.hpp");
    examiners_code = driver_.emplace(driver->content, read).body();
    const CSource code(examiners_code);
    std::ranges::copy_if(macros_, back_inserter(driver_macros_), [&](const std::string& macro) {
      return std::ranges::none_of(macro, is_lower) && code.mentions(macro);
    });
    std::ranges::copy(code.macros(), back_inserter(macros_));
  }
  for (const Row& row : rows_) {
    if (row.value != nullptr) examiners_code += "\n;" + row.value->sources.at("cpp");
  }
  for (const std::string& code : solution_.usings_for(examiners_code))
    pieces_.push_back("namespace tickmark_scope { " + code + " }");
  early_pieces_ = pieces_.size();
  classes_.emplace(exam_, solution_.declarations(), driver_ ? &driver_->declarations() : nullptr, kDriverScope);
  for (const std::string& code : classes_->code()) pieces_.push_back("namespace tickmark_binding { " + code + " }");
}

std::string Adapter::piece_text(std::size_t first, std::size_t end) const {
  std::string text;
  for (std::size_t i = first; i < end; ++i) text += in_file(piece_file(i), pieces_[i]);
  return text;
}

std::string Adapter::conversions(const std::set<std::string>& clashes) const {
  std::string text = std::string(kAdapterStart) + "#pragma pack()\n";
  for (const std::string& macro : driver_macros_) text += fmt::format("#pragma push_macro(\"{}\")\n", macro);
  for (const std::string& macro : macros_) text += fmt::format("#undef {}\n", macro);
  for (const std::string& name : clashes) text += fmt::format("#undef {}\n", name);
  text += "#include <tickmark_bound.hpp>\n";
  if (!solution_.types().code.empty()) text += "#include <tickmark_own_types.hpp>\n";
  if (driver_ || rows_.back().value != nullptr) text += "#include <algorithm>\n#include <cctype>\n";
  if (rows_.back().value != nullptr) text += "#include <cmath>\n#include <numeric>\n";
  if (driver_) text += in_file(kDriverIncludesFile, driver_->includes()) + in_file("tickmark-adapter", "");
  for (const std::string& name : clashes) text += fmt::format("#define {} {}\n", name, renamed(name));
  return text + piece_text(0, early_pieces_) + (questions_.empty() ? "" : in_file("tickmark-adapter", questions_));
}

std::string Adapter::text(const std::map<std::size_t, std::string>& endings,
                          const std::set<std::string>& clashes) const {
  std::string text = conversions(clashes);
  if (driver_) text += driver_text();
  text += piece_text(early_pieces_, pieces_.size());
  for (std::size_t i = 0; i < rows_.size(); ++i) text += in_file(binding_file(i), row_text(i, endings));
  return text + in_file("tickmark-adapter", "");
}

std::string Adapter::driver_text() const {
  std::string text = "#line 1 \"tickmark-adapter\"\n";
  for (const std::string& macro : driver_macros_) text += fmt::format("#pragma pop_macro(\"{}\")\n", macro);
  text += fmt::format("namespace {} {{\n{}\n", kDriverScope, in_file(kDriverFile, driver_->body()));
  text += in_file("tickmark-adapter", "}");
  for (const std::string& macro : macros_) text += fmt::format("#undef {}\n", macro);
  return text;
}

bool Adapter::names_the_solution(const std::string& source) const {
  const CSource code(source);
  const auto is_called = [&](const OwnDeclaration& one) {
    return one.sort == OwnDeclaration::Sort::function && code.mentions(one.name);
  };
  return std::ranges::any_of(
             exam_.functions,
             [&](const Function& function) { return code.mentions(identifier(exam_, function.name)); }) ||
         std::ranges::any_of(solution_.declarations().all, is_called) ||
         (driver_ && std::ranges::any_of(driver_->declarations().all, is_called));
}

std::string Adapter::row_text(std::size_t index, const std::map<std::size_t, std::string>& endings) const {
  const Row& row = rows_[index];
  if (const auto failure = failures_.find(index); failure != failures_.end())
    return ending_code(row, index, failure->second);
  if (row.value != nullptr) {
    // With the generated types, it does not depend on how the student spells their members.
    const std::string& source = row.value->sources.at("cpp");
    return value_code(row, index, kDriverScope,
                      names_the_solution(source) ? "" : solution_.generated_usings_for(source));
  }
  const std::string name = driver_identifier(exam_, *row.function);
  const std::string difference = solution_.types().differences(row.instance);
  const std::string obstacle = classes_->obstacle(row.instance);
  if (is_in_driver(exam_, *row.function)) {
    if (const auto ending = driver_->ending_of(name)) return ending_code(row, index, *ending);
    if (!obstacle.empty()) return ending_code(row, index, wrong_signature_because(obstacle));
    return function_code(
        row, index,
        {fmt::format("::{}::{}", kDriverScope, name), driver_->declarations().overloads("", name), difference});
  }
  const Type* owner = row.function->owner;
  const auto ending = endings.find(static_cast<std::size_t>(row.function - exam_.functions.data()));
  // Every operator has the same name.
  const auto special = operator_for(exam_, *row.function);
  if (ending != endings.end() && !(special && solution_.may_have_operator(special->symbol)))
    return ending_code(row, index, ending->second);
  std::vector<std::string> scopes = solution_.scopes_of(*row.function);
  if (owner != nullptr ? classes_->lacks(*owner) : scopes.empty()) return ending_code(row, index, "missing();");
  if (!obstacle.empty()) return ending_code(row, index, wrong_signature_because(obstacle));
  if (owner != nullptr) return member_text(index);
  if (scopes.size() == 1)
    return function_code(row, index,
                         {scopes[0] + "::" + name, solution_.declarations().overloads(scopes[0], name), difference});
  for (std::string& scope : scopes) scope.append("::").append(name).erase(0, 2);
  return ending_code(row, index,
                     ending_statements(TICKMARK_WRONG_SIGNATURE,
                                       fmt::format("it is not clear whether {} is meant", join_words(scopes, "or"))));
}

std::string Adapter::member_text(std::size_t index) const {
  const Row& row = rows_[index];
  const Function& function = *row.function;
  const OwnDeclaration* owner = classes_->find(*function.owner);
  if (owner == nullptr) return ending_code(row, index, "wrong_signature();");
  const std::string difference = solution_.types().differences(row.instance);
  if (const auto special = operator_for(exam_, function))
    return member_code(row, index, {"", {}, difference, !solution_.may_have_operator(special->symbol)});
  const bool is_constructor = function.form == Function::Form::constructor;
  const std::string name = is_constructor ? owner->name : member_identifier(exam_, function);
  const OwnMember member(*owner, name);
  return member_code(row, index,
                     {name, member.overloads, member.difference.empty() ? difference : member.difference,
                      member.is_absent || !solution_.has_name_like(name)});
}

std::string Adapter::ending_for(const Row& row, const CompilerError& error) const {
  if (row.value != nullptr) return solution_.ending_for(error, *row.value);
  if (is_in_driver(exam_, *row.function)) return solution_.ending_for(error, "the driver");
  const SourcePlace& place = error.places[0];
  if (place.file.starts_with("tickmark-binding") &&
      (contains(place.remark, "has not been declared") || contains(place.remark, "no member named") ||
       contains(place.remark, "is not a member of")))
    return "missing();";
  const std::string difference = solution_.types().differences(row.instance);
  if (!difference.empty() || !solution_.files().contains(fs::path(place.file).filename()))
    return wrong_signature_because(difference);
  return wrong_signature_because(fmt::format("with the type {}, line {} does not compile: {}",
                                             signature_text(row.instance), place.line, complaint_of(error)));
}

std::vector<std::string> Adapter::doubts() const {
  std::vector<std::string> all = solution_.types().doubts;
  for (const Function& function : exam_.functions) {
    for (const std::string& scope : solution_.scopes_of(function)) {
      const auto overloads = solution_.declarations().overloads(scope, identifier(exam_, function.name));
      std::ranges::copy(length_doubts(function, overloads), back_inserter(all));
    }
  }
  return all;
}

// The errors in each part may only echo those in the parts before it.
bool Adapter::repair(const std::vector<CompilerError>& errors) {
  bool repaired = false;
  for (const CompilerError& error : errors) {
    repaired = (driver_ && driver_->drop_include(error)) || repaired;
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      if (error.places[0].file != piece_file(i) || pieces_[i].empty()) continue;
      pieces_[i].clear();
      repaired = true;
    }
  }
  if (repaired) return true;

  std::vector<Driver::Fault> faults;
  std::map<std::size_t, std::string> failures;
  for (const CompilerError& error : errors) {
    std::size_t row = 0;
    while (row < rows_.size() && error.place_in(binding_file(row)) == nullptr) ++row;
    if (row < rows_.size()) {
      if (!failures_.contains(row)) failures.try_emplace(row, ending_for(rows_[row], error));
    } else if (error.place_in(kDriverFile) != nullptr) {
      faults.emplace_back(&error, solution_.ending_for(error, "the driver"));
    }
  }
  if (driver_ && driver_->set_aside(faults)) return true;
  failures_.insert(failures.begin(), failures.end());
  return !failures.empty();
}

std::string renamed(const std::string& clash) { return "tickmark_own_" + clash; }

}  // namespace tickmark::cpp
