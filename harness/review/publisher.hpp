// Keeps marks.csv, the reports and the feedback up to date, without making a marker wait for them.
#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

#include "feedback/gradebook.hpp"

namespace tickmark {

/// Returns when no other run is writing to the folder, or after some seconds if one still is.
void wait_for_folder(const ResultsFolder& folder);

/// Reads the folder afresh and publishes it. Throws InputError if another run keeps it locked.
Gradebook republish(const ResultsFolder& folder);

class Publisher {
 public:
  using Warn = std::function<void(std::string_view)>;

  /// It starts with the folder out of date, as a killed server may have left it. `warn` is called from another thread.
  Publisher(const ResultsFolder& folder, Warn warn);

  /// Publishes once the changes pause.
  void note_change();
  /// Publishes now, if that is needed, and no more afterwards. Throws as `republish`.
  void finish();

 private:
  void work(const std::stop_token& stop);

  const ResultsFolder& folder_;
  Warn warn_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  unsigned changes_ = 1;
  unsigned published_ = 0;
  std::jthread thread_;
};

}  // namespace tickmark
