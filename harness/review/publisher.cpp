#include "review/publisher.hpp"

#include <cerrno>

#include "base/errors.hpp"
#include "base/interrupt.hpp"
#include "base/sharing.hpp"
#include "report/publish.hpp"

namespace tickmark {

void wait_for_folder(const ResultsFolder& folder) {
  constexpr int kTries = 400;
  for (int i = 0; i < kTries && !try_lock(folder.path() / kLockFile) && errno == EWOULDBLOCK; ++i) {
    check_interrupt();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
  }
}

Gradebook republish(const ResultsFolder& folder) {
  wait_for_folder(folder);
  // open() comes first because it never makes a folder.
  const ResultsFolder locked = ResultsFolder::open_for_writing(ResultsFolder::open(folder.path()).path());
  Gradebook gradebook = load_gradebook(locked);
  publish(locked, gradebook);
  return gradebook;
}

Publisher::Publisher(const ResultsFolder& folder, Warn warn)
    : folder_(folder), warn_(std::move(warn)), thread_([this](const std::stop_token& stop) { work(stop); }) {}

void Publisher::note_change() {
  const std::scoped_lock lock(mutex_);
  ++changes_;
  changed_.notify_all();
}

void Publisher::work(const std::stop_token& stop) {
  constexpr std::chrono::seconds kPause{2};
  std::string last_warning;
  std::unique_lock lock(mutex_);
  while (changed_.wait(lock, stop, [&] { return published_ != changes_; }) && !stop.stop_requested()) {
    const unsigned seen = changes_;
    if (changed_.wait_for(lock, stop, kPause, [&] { return changes_ != seen; }) || stop.stop_requested()) continue;
    lock.unlock();
    std::string warning;
    try {
      republish(folder_);
    } catch (const std::exception& error) {
      warning = std::string("marks.csv and the reports are not up to date yet: ") + error.what();
    } catch (const Interrupted&) {
      return;
    }
    if (!warning.empty() && warning != last_warning) warn_(warning);
    last_warning = warning;
    lock.lock();
    if (warning.empty()) published_ = seen;
  }
}

void Publisher::finish() {
  thread_.request_stop();
  thread_.join();
  if (published_ != changes_) republish(folder_);
}

}  // namespace tickmark
