#include "solution/by_file.hpp"

#include <map>

namespace tickmark {
namespace {

using StartFile = std::function<std::unique_ptr<Session>(const std::string&, const Limits&)>;

class SessionByFile : public Session {
 public:
  SessionByFile(StartFile start, const Limits& limits) : start_(std::move(start)), limits_(limits) {}

  void run(std::span<const Request> requests, const Receiver& receive) override {
    bool goes_on = true;
    for (std::size_t first = 0, end = 0; goes_on && first < requests.size(); first = end) {
      const std::string& file = requests[first].function->file;
      while (end < requests.size() && requests[end].function->file == file) ++end;
      if (!sessions_.contains(file)) sessions_.emplace(file, start_(file, limits_));
      sessions_.at(file)->run(requests.subspan(first, end - first), [&](std::size_t at, Outcome outcome) {
        return goes_on = receive(first + at, std::move(outcome));
      });
    }
  }

  void forget() override {
    for (const auto& [file, session] : sessions_) session->forget();
  }

  std::optional<Outcome> load_failure() override { return std::nullopt; }

 private:
  StartFile start_;
  Limits limits_;
  std::map<std::string, std::unique_ptr<Session>> sessions_;
};

class RunnableByFile : public Runnable {
 public:
  explicit RunnableByFile(StartFile start) : start_(std::move(start)) {}

  [[nodiscard]] std::unique_ptr<Session> start(const Limits& limits) const override {
    return std::make_unique<SessionByFile>(start_, limits);
  }
  [[nodiscard]] int line_at(const std::vector<std::string>& /*addresses*/) const override { return 0; }

 private:
  StartFile start_;
};

class RefusingSession : public Session {
 public:
  explicit RefusingSession(Outcome outcome) : outcome_(std::move(outcome)) {}

  void run(std::span<const Request> requests, const Receiver& receive) override {
    for (std::size_t i = 0; i < requests.size() && receive(i, outcome_);) ++i;
  }
  void forget() override {}
  std::optional<Outcome> load_failure() override { return std::nullopt; }

 private:
  Outcome outcome_;
};

}  // namespace

std::shared_ptr<const Runnable> runnable_by_file(StartFile start) {
  return std::make_shared<RunnableByFile>(std::move(start));
}

std::unique_ptr<Session> refusing_session(Outcome outcome) {
  return std::make_unique<RefusingSession>(std::move(outcome));
}

}  // namespace tickmark
