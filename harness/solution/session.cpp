#include "solution/session.hpp"

namespace tickmark {

Outcome Session::run_one(const Request& request) {
  Outcome only;
  run({&request, 1}, [&](std::size_t /*position*/, Outcome outcome) {
    only = std::move(outcome);
    return true;
  });
  return only;
}

}  // namespace tickmark
