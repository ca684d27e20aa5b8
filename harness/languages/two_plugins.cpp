#include "languages/two_plugins.hpp"

#include <atomic>
#include <mutex>

namespace tickmark {
namespace {

class TwoPlugins : public Runnable, public std::enable_shared_from_this<TwoPlugins> {
 public:
  TwoPlugins(std::shared_ptr<const Runnable> first, std::function<bool(const Request&)> needs_second,
             std::function<std::shared_ptr<const Runnable>()> build_second)
      : needs_second(std::move(needs_second)), first_(std::move(first)), build_second_(std::move(build_second)) {}

  [[nodiscard]] std::unique_ptr<Session> start(const Limits& limits) const override;
  [[nodiscard]] int line_at(const std::vector<std::string>& addresses) const override {
    return (second_ran_last ? second() : *first_).line_at(addresses);
  }

  [[nodiscard]] const Runnable& second() const {
    const std::scoped_lock lock(mutex_);
    if (!second_) second_ = build_second_();
    return *second_;
  }

  const std::function<bool(const Request&)> needs_second;
  /// A sanitizer's addresses are asked about straight after the case that gave them.
  mutable std::atomic<bool> second_ran_last = false;

 private:
  std::shared_ptr<const Runnable> first_;
  std::function<std::shared_ptr<const Runnable>()> build_second_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const Runnable> second_;
};

class TwoSessions : public Session {
 public:
  TwoSessions(std::shared_ptr<const TwoPlugins> plugins, std::unique_ptr<Session> first, const Limits& limits)
      : plugins_(std::move(plugins)), first_(std::move(first)), limits_(limits) {}

  void run(std::span<const Request> requests, const Receiver& receive) override {
    bool goes_on = true;
    for (std::size_t start = 0, end = 0; goes_on && start < requests.size(); start = end) {
      const bool is_second = plugins_->needs_second(requests[start]);
      while (end < requests.size() && plugins_->needs_second(requests[end]) == is_second) ++end;
      if (is_second && !second_) second_ = plugins_->second().start(limits_);
      plugins_->second_ran_last = is_second;
      (is_second ? second_ : first_)->run(requests.subspan(start, end - start), [&](std::size_t at, Outcome outcome) {
        return goes_on = receive(start + at, std::move(outcome));
      });
    }
  }

  void forget() override {
    first_->forget();
    second_.reset();
  }
  std::optional<Outcome> load_failure() override { return first_->load_failure(); }

 private:
  std::shared_ptr<const TwoPlugins> plugins_;
  std::unique_ptr<Session> first_;
  std::unique_ptr<Session> second_;
  Limits limits_;
};

std::unique_ptr<Session> TwoPlugins::start(const Limits& limits) const {
  return std::make_unique<TwoSessions>(shared_from_this(), first_->start(limits), limits);
}

}  // namespace

std::shared_ptr<const Runnable> two_plugins(std::shared_ptr<const Runnable> first,
                                            std::function<bool(const Request&)> needs_second,
                                            std::function<std::shared_ptr<const Runnable>()> build_second) {
  return std::make_shared<TwoPlugins>(std::move(first), std::move(needs_second), std::move(build_second));
}

}  // namespace tickmark
