#include <algorithm>

#include "solution/program.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

void add_instance(Function& function, const Signature& instance) {
  const auto is_same = [&](const Signature& known) { return same_signature(known, instance); };
  if (std::ranges::none_of(function.examined_at, is_same)) function.examined_at.push_back(instance);
}

}  // namespace

void record_needs(Exam& exam) {
  Interface& interface = exam.interface;
  std::set<std::string> visible;
  std::set<std::string> hidden;
  for (const Question& question : exam.questions) {
    for (const Group& group : question.groups) {
      const CaseNeeds needs = group.cases->needs(interface, exam.grammar);
      for (const auto& [function, instance] : needs.instances) add_instance(interface.functions[function], instance);
      // A kit may withhold every run.
      const bool is_run = needs.program || std::ranges::count(interface.functions, question.file, &Function::file) == 0;
      if (is_run && interface.find_program(question.file) == nullptr)
        interface.programs.push_back(program_function(question.file));
      std::set<std::string>& used = group.hidden ? hidden : visible;
      for (const std::string& name : needs.named_values) {
        const std::set<std::string>& held = interface.find_value(name)->holds;
        used.insert(name);
        used.insert(held.begin(), held.end());
      }
    }
  }
  for (Function& function : interface.functions) {
    if (!function.examined_at.empty() || !is_polymorphic(function.signature)) continue;
    add_instance(function, common_instance({function.name, function.signature}, {}, interface.vocabulary()));
  }
  // A kit has no reference, and holds no secrets, although its practice cases may not use every value.
  for (NamedValue& value : interface.values)
    value.is_secret = !visible.contains(value.name) && (exam.reference || hidden.contains(value.name));
}

}  // namespace tickmark
