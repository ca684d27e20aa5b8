#include "base/parallel.hpp"

#include <sched.h>

#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

#include "base/interrupt.hpp"

namespace tickmark {

unsigned available_cores() {
  cpu_set_t cores;
  if (::sched_getaffinity(0, sizeof cores, &cores) != 0) return std::max(1U, std::thread::hardware_concurrency());
  return static_cast<unsigned>(CPU_COUNT(&cores));
}

void for_each_in_parallel(std::size_t count, unsigned jobs, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next{0};
  std::atomic<bool> failed{false};
  std::exception_ptr first_failure;
  const auto worker = [&] {
    try {
      for (std::size_t index = next++; index < count && !failed; index = next++) {
        check_interrupt();
        work(index);
      }
    } catch (...) {
      if (!failed.exchange(true)) first_failure = std::current_exception();
    }
  };
  {
    std::vector<std::jthread> threads;
    try {
      while (threads.size() + 1 < std::min<std::size_t>(jobs, count)) threads.emplace_back(worker);
    } catch (const std::system_error&) {
      // The threads that did start share the work.
    }
    worker();
  }
  if (first_failure) std::rethrow_exception(first_failure);
}

}  // namespace tickmark
