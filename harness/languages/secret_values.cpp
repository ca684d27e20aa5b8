#include "languages/secret_values.hpp"

#include <algorithm>
#include <mutex>

#include "base/errors.hpp"
#include "value/encoding.hpp"

namespace tickmark {
namespace {

class TwoPlugins : public Runnable, public std::enable_shared_from_this<TwoPlugins> {
 public:
  TwoPlugins(const Interface& exam, std::shared_ptr<const Runnable> ordinary,
             std::function<std::shared_ptr<const Runnable>()> build_whole)
      : exam_(exam), ordinary_(std::move(ordinary)), build_whole_(std::move(build_whole)) {}

  [[nodiscard]] std::unique_ptr<Session> start(const Limits& limits) const override;
  [[nodiscard]] int line_at(const std::vector<std::string>& addresses) const override {
    return ordinary_->line_at(addresses);
  }

  [[nodiscard]] bool is_secret(const Request& request) const {
    return std::ranges::any_of(request.calls(), [&](const Request& call) {
      return std::ranges::any_of(nodes_of(Kind::function, call.signature().parameters, call.arguments),
                                 [&](const Node& function) { return exam_.find_value(function.content)->is_secret; });
    });
  }

  [[nodiscard]] const Runnable* whole() const {
    const std::scoped_lock lock(mutex_);
    if (!whole_) whole_ = build_whole_();
    return whole_->get();
  }

 private:
  const Interface& exam_;
  std::shared_ptr<const Runnable> ordinary_;
  std::function<std::shared_ptr<const Runnable>()> build_whole_;
  mutable std::mutex mutex_;
  mutable std::optional<std::shared_ptr<const Runnable>> whole_;
};

class TwoSessions : public Session {
 public:
  TwoSessions(std::shared_ptr<const TwoPlugins> plugins, std::unique_ptr<Session> ordinary, const Limits& limits)
      : plugins_(std::move(plugins)), ordinary_(std::move(ordinary)), limits_(limits) {}

  void run(std::span<const Request> requests, const Receiver& receive) override {
    bool goes_on = true;
    for (std::size_t start = 0, end = 0; goes_on && start < requests.size(); start = end) {
      const bool is_secret = plugins_->is_secret(requests[start]);
      while (end < requests.size() && plugins_->is_secret(requests[end]) == is_secret) ++end;
      (is_secret ? secret() : *ordinary_)
          .run(requests.subspan(start, end - start),
               [&](std::size_t at, Outcome outcome) { return goes_on = receive(start + at, std::move(outcome)); });
    }
  }

  void forget() override {
    ordinary_->forget();
    secret_.reset();
  }
  std::optional<Outcome> load_failure() override { return ordinary_->load_failure(); }

 private:
  Session& secret() {
    // The solution built without them, so this is no fault of the student's.
    if (plugins_->whole() == nullptr)
      throw HarnessError("the solution cannot be built with the hidden cases' functions");
    if (!secret_) secret_ = plugins_->whole()->start(limits_);
    return *secret_;
  }

  std::shared_ptr<const TwoPlugins> plugins_;
  std::unique_ptr<Session> ordinary_;
  std::unique_ptr<Session> secret_;
  Limits limits_;
};

std::unique_ptr<Session> TwoPlugins::start(const Limits& limits) const {
  return std::make_unique<TwoSessions>(shared_from_this(), ordinary_->start(limits), limits);
}

}  // namespace

Interface without_secrets(Interface exam) {
  std::erase_if(exam.values, [](const NamedValue& value) { return value.is_secret; });
  return exam;
}

bool has_secret_function(const Interface& exam) {
  return std::ranges::any_of(exam.values,
                             [](const NamedValue& value) { return value.is_secret && value.is_function(); });
}

std::shared_ptr<const Runnable> with_secret_functions(const Interface& exam, std::shared_ptr<const Runnable> ordinary,
                                                      std::function<std::shared_ptr<const Runnable>()> build_whole) {
  return std::make_shared<TwoPlugins>(exam, std::move(ordinary), std::move(build_whole));
}

}  // namespace tickmark
