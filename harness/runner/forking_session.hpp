// Calls a plugin's functions, each in a fresh confined process. The plugin is never loaded into the caller.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "exam/rules.hpp"
#include "runner/connection.hpp"
#include "runner/plugin.hpp"
#include "runner/program/protocol.h"
#include "runner/run_folder.hpp"
#include "sandbox/sandbox.hpp"
#include "sandbox/watch.hpp"
#include "solution/session.hpp"

namespace tickmark {

/// What all sessions share. Make it before starting any thread.
class Runners {
 public:
  explicit Runners(const Sandbox& sandbox);

  [[nodiscard]] bool filtered() const { return !filter_.empty(); }
  /// Whether its runners may have a fork server and twins.
  [[nodiscard]] bool allow_shortcuts(const Plugin& plugin) const {
    return allow_shortcuts_ && !plugin.sanitized && !plugin.runs_programs && !plugin.is_on_trial;
  }
  [[nodiscard]] const Sandbox& sandbox() const { return sandbox_; }
  /// `folder` is the plugin's, or a copy of that.
  [[nodiscard]] std::unique_ptr<Connection> start(const Plugin& plugin, const fs::path& folder, const Limits& limits,
                                                  bool with_fork_server) const;

 private:
  const Sandbox& sandbox_;

  fs::path program_;
  std::string filter_;
  bool allow_shortcuts_;
  /// The part that is the same for every plugin.
  runner_setup setup_{};
};

/// Loads a plugin once in a runner, which forks for each request.
class ForkingSession : public Session {
 public:
  /// `runners` must outlive it.
  ForkingSession(const Runners& runners, Plugin plugin, const Limits& limits);

  void run(std::span<const Request> requests, const Receiver& receive) override;
  void forget() override;
  std::optional<Outcome> load_failure() override;

 private:
  struct Entry {
    std::uint32_t index = 0;
    std::string signature;
    bool callable = false;
  };
  /// A function's entry, or why it cannot be called.
  struct Binding {
    std::uint32_t index = 0;
    std::optional<Outcome> refusal;
  };

  [[nodiscard]] Allowance allowance(std::int64_t cpu_ms, bool with_twin) const;
  /// Ends the runner, with its fork server.
  void discard();
  /// If a runner has ended under a fork server, that does not count: the session goes on without servers or twins.
  bool gives_up_shortcuts(const Connection::Event& event);
  /// False if it should be tried again.
  bool connect(const Limits& limits);
  std::optional<Outcome> try_loading();
  bool read_table(std::string_view payload);
  const Binding& bind(const Request& request);
  /// Why one of its calls cannot be made.
  std::optional<Outcome> refusal_of(const Request& request);
  void send(const Request& request, std::uint32_t flags = 0);
  void answer_question(const Response& question, const StandIns& stand_ins);
  std::optional<Outcome> await_case(const Request& request);
  /// Makes one if that is allowed and `case_count` would repay it.
  bool has_twin(std::size_t case_count);
  /// For each request, its outcome if it was right in the twin.
  std::vector<std::optional<Outcome>> try_in_twin(std::span<const Request> requests);
  /// Forks for each request that has no outcome yet. False if `receive` wants no more.
  bool run_rest(std::span<const Request> requests, std::vector<std::optional<Outcome>> known, const Receiver& receive);

  const Runners& runners_;
  const Plugin plugin_;
  /// With room for the sanitizers, if the plugin has them.
  const Limits limits_;
  bool uses_shortcuts_;
  /// The runner's, if the plugin runs programs.
  std::optional<RunFolder> run_folder_;
  std::unique_ptr<Connection> connection_;
  /// One whose runner has been forgotten, and whose fork server may give another.
  std::unique_ptr<Connection> spent_;
  bool has_twin_ = false;
  /// Then the next case is likely to loop too, which the twin would only delay.
  bool has_just_timed_out_ = false;
  std::optional<Outcome> load_failure_;
  runner_response loaded_{};
  std::multimap<std::string, Entry, std::less<>> table_;
  /// By callee.
  std::map<std::string, Binding> bindings_;
};

}  // namespace tickmark
