// Calls a plugin's functions, each in a fresh confined process. The plugin is never loaded into the caller.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "languages/plugin.hpp"
#include "runner/outcome.hpp"
#include "sandbox/sandbox.hpp"
#include "spec/interface.hpp"
#include "spec/rules.hpp"

namespace tickmark {

class Connection;

struct Invocation {
  const Function* function;
  /// Encoded, one after another.
  std::string_view arguments;
};

/// What all sessions share. Make it before starting any thread.
class Runners {
 public:
  Runners(const Sandbox& sandbox, const Limits& limits);
  /// The same, under other limits.
  Runners(const Runners& other, const Limits& limits)
      : sandbox_(other.sandbox_), limits_(limits), program_(other.program_), filter_(other.filter_) {}

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] bool filtered() const { return !filter_.empty(); }
  [[nodiscard]] std::unique_ptr<Connection> start(const Plugin& plugin) const;

 private:
  const Sandbox& sandbox_;
  Limits limits_;
  fs::path program_;
  std::string filter_;
};

/// A run of calls to one plugin, for one thread. Whatever the plugin does is an Outcome. A fault of ours or of the
/// machine throws HarnessError, and then the call has no outcome.
class Session {
 public:
  /// Both must outlive it. No process starts until one is needed.
  Session(const Runners& runners, const Plugin& plugin);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  /// Gives `receive` each request's position and outcome, in order, until it returns false.
  void run(std::span<const Invocation> requests, const std::function<bool(std::size_t, Outcome)>& receive);
  Outcome run(const Invocation& request);

  /// Ends the runner, so that nothing which it has seen can come back in a later outcome.
  void forget();

  /// Loads the plugin if need be. A failure is final, and becomes the outcome of every call.
  const std::optional<Outcome>& load_failure();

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

  std::optional<Outcome> try_loading();
  bool read_table(std::string_view payload);
  const Binding& bind(const Function& function);
  std::optional<Outcome> await_case(const Function& function);

  const Runners& runners_;
  const Plugin& plugin_;
  std::unique_ptr<Connection> connection_;
  std::optional<Outcome> load_failure_;
  std::map<std::string, Entry, std::less<>> table_;
  std::map<const Function*, Binding> bindings_;
};

}  // namespace tickmark
