#include "setup/language_faults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "languages/registry.hpp"

namespace tickmark {
namespace {

class LanguageCheck {
 public:
  LanguageCheck(const Exam& exam, const Language& language, Diagnostics& faults)
      : exam_(exam), interface_(exam.interface), language_(language), info_(language.info()), faults_(faults) {}

  void run() {
    for (const Function& function : interface_.functions) check_function(function);
    check_rules(interface_.method);
    for (const Function& function : interface_.functions) check_rules(function.method);
    for (const NamedValue& value : interface_.values) {
      if (!value.is_function() || !check_types({value.type}, value.place) || value.sources.contains(info_.id)) continue;
      faults_.error(value.place, fmt::format("the function {} has no source in {}", value.name, info_.name),
                    fmt::format("add \"{}\" to it, or {}", info_.id, way_out()));
    }
    for (const Type* type : interface_.types) {
      for (const Constructor& constructor : type->constructors) check_name(constructor.name, {exam_.path, 1, 1});
    }
  }

 private:
  [[nodiscard]] std::string way_out() const {
    return interface_.permits(info_.id) ? "permit only other languages, with \"languages:\""
                                        : "write the reference in a language that \"languages:\" permits";
  }

  bool check_types(const std::vector<const Type*>& roots, const Location& place) {
    for (const Type* type : reachable_types(roots)) {
      const std::string reason = type->kind == Kind::synonym ? "" : language_.cannot_hold(interface_, *type);
      if (reason.empty()) continue;
      faults_.error(place, fmt::format("{} cannot hold the type {}: {}", info_.name, type_text(*type), reason),
                    "use another type, or " + way_out());
      return false;
    }
    return true;
  }

  void check_rules(const MethodRules& rules) {
    for (const MethodRule& rule : rules) {
      if (!rule.is_required || !rule.names_construct() || language_.has_construct(rule.word)) continue;
      faults_.error(rule.place, fmt::format("{} has no {}, so that cannot be required", info_.name, rule.word),
                    "remove the rule, or " + way_out());
    }
  }

  void check_name(const std::string& name, const Location& place) {
    if (info_.has_operator_names) return;
    const auto [earlier, is_new] = plain_names_.emplace(interface_.plain_name(name), name);
    if (is_new || earlier->second == name) return;
    faults_.error(place,
                  fmt::format("{} and {} would both be {} in {}", earlier->second, name, earlier->first, info_.name),
                  "give one of them another name under \"aliases\"");
  }

  void check_function(const Function& function) {
    std::vector<const Type*> types;
    for (const Signature& instance : function.instances()) std::ranges::copy(instance.types(), back_inserter(types));
    check_types(types, function.place);
    if (function.form != Function::Form::plain && !info_.has_methods && !std::exchange(lacks_methods_, true)) {
      faults_.error(function.place, fmt::format("{} has no classes, so it cannot have {}", info_.name, function.name),
                    "use plain functions that take and give the abstract type, or " + way_out());
    }
    // Overloads share a name.
    if (function.form == Function::Form::plain) check_name(function.name, function.place);
    if (!function.in_driver || !interface_.permits(info_.id)) return;
    const auto has_its_driver = [&](const Exam& part) {
      return part.interface.file == function.file && part.interface.settings(info_.id).driver;
    };
    if (std::ranges::any_of(exam_.each_file(), has_its_driver)) return;
    if (std::exchange(lacks_driver_, true)) return;
    faults_.error(function.place,
                  fmt::format("{} is a driver's function, but {} has no driver", function.name, info_.name),
                  fmt::format("name one as \"languages: {{{}: {{driver: FILE}}}}\", or {}", info_.id, way_out()));
  }

  const Exam& exam_;
  const Interface& interface_;
  const Language& language_;
  const LanguageInfo& info_;
  Diagnostics& faults_;
  std::map<std::string, std::string> plain_names_;
  bool lacks_driver_ = false;
  bool lacks_methods_ = false;
};

}  // namespace

void check_languages(Exam& exam, Diagnostics& faults) {
  for (const Language* language : all_languages()) {
    const LanguageInfo& info = language->info();
    const bool is_permitted = exam.interface.permits(info.id);
    if (is_permitted) LanguageCheck(exam, *language, faults).run();
    bool is_in_use = is_permitted;
    for (const Exam& part : exam.each_file()) {
      if (is_permitted || !part.reference || part.reference->language != info.id) continue;
      LanguageCheck(part, *language, faults).run();
      is_in_use = true;
    }
    if (!is_in_use || !info.has_narrow_char || !exam.interface.unicode) continue;
    exam.interface.narrow_char_language = info.name;
    for (Exam& part : exam.parts) part.interface.narrow_char_language = info.name;
  }
}

}  // namespace tickmark
