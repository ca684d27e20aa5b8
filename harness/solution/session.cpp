#include "solution/session.hpp"

namespace tickmark {

std::string Request::callee() const {
  if (steps != nullptr) {
    std::string all;
    for (const Request& step : *steps) all += step.callee() + ';';
    return all;
  }
  return instance == nullptr ? function->name : function->name + " :: " + signature_text(*instance, Synonyms::expand);
}

bool Request::operator<(const Request& other) const {
  const auto order = [](const Request& request) {
    std::vector<std::string_view> arguments;
    for (const Request& call : request.calls()) arguments.push_back(call.arguments);
    return std::pair(arguments, request.callee());
  };
  return order(*this) < order(other);
}

Outcome Session::run_one(const Request& request) {
  Outcome only;
  run({&request, 1}, [&](std::size_t /*position*/, Outcome outcome) {
    only = std::move(outcome);
    return true;
  });
  return only;
}

}  // namespace tickmark
