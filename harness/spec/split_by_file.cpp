// Shares an exam's functions, questions and mistakes among the files that students hand in.
#include <fmt/format.h>

#include <algorithm>

#include "spec/reading.hpp"

namespace tickmark {
namespace {

class FunctionAssigner {
 public:
  explicit FunctionAssigner(Reading& reading) : reading_(reading), functions_(reading.exam.interface.functions) {}

  /// The surest sign first.
  void assign(const std::string& usual_file) {
    const Exam& exam = reading_.exam;
    std::vector<std::pair<std::size_t, std::string>> consulted;
    for (const Question& question : exam.questions) {
      for (const Group& group : question.groups) {
        const CalledFunctions called = group.cases->functions(exam.interface, exam.grammar);
        for (const std::size_t position : called.examined) examine(functions_[position], question);
        for (const std::size_t position : called.consulted) consulted.emplace_back(position, question.file);
      }
    }
    spread(share_an_owner);
    for (const auto& [position, file] : consulted) {
      if (functions_[position].file.empty()) functions_[position].file = file;
    }
    spread([](const Function& placed, const Function& other) {
      return share_an_owner(placed, other) || std::ranges::count(placed.uses, other.name) > 0;
    });
    for (Function& function : functions_) {
      if (function.file.empty()) place_by_default(function, usual_file);
    }
  }

 private:
  static bool share_an_owner(const Function& one, const Function& other) {
    return one.owner != nullptr && one.owner == other.owner;
  }

  void examine(Function& function, const Question& question) {
    if (function.file.empty() && !question.file.empty()) {
      function.file = question.file;
      first_examined_in_[function.name] = question.id;
    }
    if (function.file == question.file || question.file.empty() || !in_conflict_.insert(function.name).second) return;
    const auto first = first_examined_in_.find(function.name);
    reading_.faults.error(
        question.place,
        fmt::format("question {} examines {} in the file {}, but {} in {}", question.id, function.name, question.file,
                    first == first_examined_in_.end() ? "its own entry puts it"
                                                      : fmt::format("question {} examines it", first->second),
                    function.file),
        "a function belongs to one file, so name the same file in both places");
  }

  /// Gives each function that has no file that of one which it goes with.
  void spread(bool (*goes_with)(const Function& placed, const Function& other)) {
    for (bool moved = true; std::exchange(moved, false);) {
      for (Function& function : functions_) {
        if (!function.file.empty()) continue;
        const auto placed = std::ranges::find_if(
            functions_, [&](const Function& one) { return !one.file.empty() && goes_with(one, function); });
        if (placed != functions_.end()) function.file = placed->file;
        moved = moved || placed != functions_.end();
      }
    }
  }

  void place_by_default(Function& function, const std::string& usual_file) {
    if (reading_.solution_file(usual_file) != nullptr) {
      function.file = usual_file;
    } else if (!had_faults_) {
      reading_.faults.error(function.place, fmt::format("no question calls {}, so it has no file", function.name),
                            "give it \"file\", or remove it");
    }
  }

  Reading& reading_;
  std::vector<Function>& functions_;
  /// A faulty case is left out, and may have been the only one to call a function.
  const bool had_faults_ = reading_.faults.count() > 0;
  std::map<std::string, std::string> first_examined_in_;
  std::set<std::string> in_conflict_;
};

/// Data types stay, so that every file can use all those that students were handed. Another file's class does not.
void keep_own_types(Interface& interface) {
  std::vector<const Type*> roots;
  for (const Function& function : interface.functions) {
    std::ranges::copy(function.signature.types(), std::back_inserter(roots));
    if (function.owner != nullptr) roots.push_back(function.owner);
  }
  std::set<const Type*> own;
  for (const Type* type : reachable_types(roots)) own.insert(type->declaration);
  const auto is_anothers = [&](const Type* type) {
    return std::ranges::any_of(reachable_types({type}), [&](const Type* inside) {
      return inside->kind == Kind::abstract && !own.contains(inside->declaration);
    });
  };
  std::erase_if(interface.types, is_anothers);
  std::erase_if(interface.values, [&](const NamedValue& value) { return is_anothers(value.type); });
}

Interface interface_of(Interface interface, const FileReading& file) {
  interface.file = file.name;
  std::erase_if(interface.functions, [&](const Function& function) { return function.file != file.name; });
  std::erase_if(interface.programs, [&](const Function& program) { return program.file != file.name; });
  for (Function& function : interface.functions)
    std::erase_if(function.uses, [&](const std::string& name) { return interface.find_function(name) == nullptr; });
  keep_own_types(interface);
  const bool needs_driver = std::ranges::any_of(interface.functions, &Function::in_driver);
  for (auto& [language, settings] : interface.languages) {
    if (file.starters.contains(language)) settings.starter = file.starters.at(language);
    if (!needs_driver) settings.driver.reset();
    if (file.drivers.contains(language)) settings.driver = file.drivers.at(language);
  }
  return interface;
}

Exam part_for(Exam exam, const FileReading& file) {
  exam.interface = interface_of(std::move(exam.interface), file);
  exam.reference = file.reference;
  std::erase_if(exam.questions, [&](const Question& question) { return question.file != file.name; });
  std::erase_if(exam.mistakes, [&](const Mistake& mistake) {
    return mistake.questions.empty() || std::ranges::count(exam.questions, mistake.questions[0], &Question::id) == 0;
  });
  return exam;
}

}  // namespace

void assign_functions(const Field& spec, Reading& reading) {
  if (reading.solution_files.size() > 1) return FunctionAssigner(reading).assign(file_of_question(spec, spec));
  for (Function& function : reading.exam.interface.functions) function.file = reading.exam.interface.file;
}

void split_by_file(Reading& reading) {
  if (reading.solution_files.size() < 2) return;
  std::vector<Exam> parts;
  parts.reserve(reading.solution_files.size());
  for (const FileReading& file : reading.solution_files) parts.push_back(part_for(reading.exam, file));
  reading.exam.parts = std::move(parts);
  reading.exam.mistakes.clear();
}

}  // namespace tickmark
