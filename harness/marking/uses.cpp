#include "marking/uses.hpp"

#include <algorithm>

namespace tickmark {

FunctionNames helpers_of(const Interface& exam, const std::string& function) {
  FunctionNames found;
  for (std::vector<const Function*> pending{exam.find_function(function)}; !pending.empty();) {
    const Function* user = pending.back();
    pending.pop_back();
    if (user == nullptr) continue;
    for (const std::string& used : user->uses) {
      if (used != function && found.insert(used).second) pending.push_back(exam.find_function(used));
    }
  }
  return found;
}

FunctionNames cycle_of(const Interface& exam, const std::string& function) {
  FunctionNames cycle = helpers_of(exam, function);
  std::erase_if(cycle, [&](const std::string& helper) { return !helpers_of(exam, helper).contains(function); });
  return cycle;
}

bool can_stand_in(const Interface& exam, const std::string& function) {
  const Function* found = exam.find_function(function);
  if (found == nullptr || found->stand_in == Function::StandsIn::never || found->in_driver ||
      found->form != Function::Form::plain)
    return false;
  return std::ranges::none_of(found->instances(), [](const Signature& instance) {
    return reaches(instance, Kind::abstract) || reaches(instance, Kind::function);
  });
}

FunctionNames called_by(const Case& one) {
  FunctionNames names;
  const Request request = one.request();
  for (const Request& call : request.calls()) {
    if (call.function != nullptr) names.insert(call.function->name);
  }
  return names;
}

FunctionNames examined_in(const KeyQuestion& question) {
  FunctionNames names;
  for (const KeyGroup& group : question.groups) {
    for (const auto& one : group.cases) names.merge(called_by(*one));
  }
  return names;
}

std::set<std::string> questions_on_helpers(const AnswerKey& key, const std::set<std::string>& ids) {
  FunctionNames helpers;
  for (const KeyQuestion& question : key.questions) {
    if (!ids.contains(question.spec->id)) continue;
    for (const std::string& function : examined_in(question)) helpers.merge(helpers_of(key.exam->interface, function));
  }
  std::set<std::string> found;
  for (const KeyQuestion& question : key.questions) {
    if (std::ranges::any_of(examined_in(question), [&](const std::string& name) { return helpers.contains(name); }))
      found.insert(question.spec->id);
  }
  return found;
}

}  // namespace tickmark
