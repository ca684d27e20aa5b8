#include "marking/stand_in_answers.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostBytesRemembered = 64 * kMiB;

bool is_limited(const Request& call) {
  return call.function != nullptr && call.function->stand_in == Function::StandsIn::examined;
}

}  // namespace

StandInAnswers::StandInAnswers(const AnswerKey& key) {
  for (const KeyQuestion& question : key.questions) {
    for (const KeyGroup& group : question.groups) {
      for (const Request& request : requests_of(group.cases)) {
        for (const Request& call : request.calls()) {
          if (is_limited(call)) examined_.emplace(call.callee(), call.arguments);
        }
      }
    }
  }
}

Outcome StandInAnswers::answer(const Request& request, Oracle& reference) const {
  Asked asked(request.callee(), request.arguments);
  if (is_limited(request) && !examined_.contains(asked)) return {Verdict::not_implemented};
  std::unique_lock lock(mutex_);
  if (const auto known = remembered_.find(asked); known != remembered_.end()) return known->second;
  lock.unlock();

  Outcome whole = std::move(reference.ask({&request, 1})[0]);
  Outcome given{.verdict = whole.verdict, .value = std::move(whole.value), .exception = std::move(whole.exception)};
  lock.lock();
  bytes_remembered_ += sizeof given + asked.first.size() + asked.second.size() + given.value.size();
  if (bytes_remembered_ > kMostBytesRemembered) {
    remembered_.clear();
    bytes_remembered_ = 0;
  } else {
    remembered_.emplace(std::move(asked), given);
  }
  return given;
}

}  // namespace tickmark
