#include "languages/cpp/class_stubs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "languages/cpp/member_names.hpp"
#include "languages/cpp/spelling.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

constexpr const char* kStubBody = " {\n  not_implemented();\n}\n";

/// The parts of a member's declaration.
class MemberHeader {
 public:
  MemberHeader(const Interface& exam, const Function& function)
      : function_(function), speller_{.exam = exam, .is_in_class = true}, name_(member_identifier(exam, function)) {
    name_variables();
    declared_ = declare_with_names(speller_, function);
    std::vector<std::string>& parameters = declared_.parameters;
    if (function.form == Function::Form::static_method) specifier_ = "static ";
    if (function.form == Function::Form::method) parameters.erase(parameters.begin());
    if (function.form == Function::Form::constructor) declared_.result.clear();
    if (function.form == Function::Form::constructor && parameters.size() == 1) specifier_ = "explicit ";
    if (const auto special = operator_for(exam, function)) make_operator(*special);
  }

  [[nodiscard]] std::string inside(const char* separator) const {
    return speller_.template_head(own_variables_, separator) + specifier_ + rest("");
  }

  [[nodiscard]] std::string outside() const {
    const bool is_friend = specifier_ == "friend ";
    return speller_.template_head(function_.owner->arguments, "\n") + speller_.template_head(own_variables_, "\n") +
           rest(is_friend ? "" : speller_.type(*function_.owner) + "::");
  }

 private:
  /// A signature may have its own names for the class's parameters, and further variables.
  void name_variables() {
    const std::vector<const Type*>& declared = function_.owner->arguments;
    const Type& result = resolve(*function_.signature.result);
    const bool makes_one = function_.form != Function::Form::method && result.declaration == function_.owner;
    for (std::size_t i = 0; makes_one && i < declared.size(); ++i) {
      const Type& argument = *result.arguments[i];
      if (argument.kind == Kind::variable && std::ranges::count(declared, argument.name, &Type::name) == 0)
        speller_.bindings[argument.name] = declared[i];
    }
    own_variables_ = template_variables(function_.signature.types());
    std::erase_if(own_variables_, [&](const Type* variable) {
      return speller_.bindings.contains(variable->name) ||
             std::ranges::count(declared, variable->name, &Type::name) > 0;
    });
  }

  void make_operator(const Operator& special) {
    name_ += (special.sort == Operator::Sort::conversion ? " " : "") + special.symbol;
    if (special.sort == Operator::Sort::reflected) {
      specifier_ = "friend ";
      declared_.parameters.push_back(speller_.parameter(*function_.owner) + " self");
    } else if (special.sort != Operator::Sort::changing) {
      qualifier_ = " const";
    }
    if (special.sort == Operator::Sort::conversion) {
      specifier_ = "explicit ";
      declared_.result.clear();
    }
    if (special.symbol == "[]") {
      // Reading and writing an item are one operator.
      const Signature& signature = function_.signature;
      declared_ = {speller_.type(signature.parameters.size() > 2 ? *signature.parameters[2] : *signature.result) + '&',
                   {speller_.parameter(*signature.parameters[1]) + " index"}};
    }
  }

  [[nodiscard]] std::string rest(const std::string& scope) const {
    return fmt::format("{}{}{}{}({}){}", declared_.result, declared_.result.empty() ? "" : " ", scope, name_,
                       join(declared_.parameters, ", "), qualifier_);
  }

  const Function& function_;
  Speller speller_;
  std::string name_;
  std::vector<const Type*> own_variables_;
  Declared declared_;
  std::string specifier_;
  std::string qualifier_;
};

}  // namespace

std::string class_stubs(const Interface& exam) {
  const Speller speller{exam};
  std::set<const Type*> defined;
  std::set<const Type*> needed_early;
  std::string classes;
  std::string later;
  for (const Type* type : exam.types) {
    if (type->kind != Kind::abstract) continue;
    defined.insert(type);
    std::vector<std::string> members;
    std::set<std::string> headers;
    for (const Function& function : exam.functions) {
      if (function.owner != type || function.role != Function::Role::examined || function.in_driver) continue;
      const MemberHeader header(exam, function);
      if (!headers.insert(header.inside(" ")).second) continue;
      bool must_wait = false;
      for (const Type* used : reachable_types(function.signature.types())) {
        if (used->kind != Kind::abstract || defined.contains(used->declaration)) continue;
        needed_early.insert(used->declaration);
        must_wait = true;
      }
      members.push_back(indent(
          comment_lines(function.description, "//") + header.inside("\n") + (must_wait ? ";" : kStubBody), "  "));
      if (must_wait) later += '\n' + header.outside() + kStubBody;
    }
    classes += fmt::format("\n{}class {} {{\n public:\n{}}};\n", speller.template_head(type->arguments, "\n"),
                           identifier(exam, type->name), join(members, "\n"));
  }
  std::string text;
  for (const Type* type : exam.types) {
    if (needed_early.contains(type))
      text +=
          fmt::format("\n{}class {};\n", speller.template_head(type->arguments, "\n"), identifier(exam, type->name));
  }
  return text + classes + later;
}

std::string member_prototype(const Interface& exam, const Function& function) {
  return MemberHeader(exam, function).inside(" ");
}

}  // namespace tickmark::cpp
