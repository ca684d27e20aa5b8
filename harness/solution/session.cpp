#include "solution/session.hpp"

namespace tickmark {

std::string Request::callee() const {
  return instance == nullptr ? function->name : function->name + " :: " + signature_text(*instance, Synonyms::expand);
}

bool Request::operator<(const Request& other) const {
  return std::pair(arguments, callee()) < std::pair(other.arguments, other.callee());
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
