// Finds which global's initialiser, or which constructor function, keeps a C or C++ plugin from loading.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "languages/build_folder.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark {

struct FailedInitialiser {
  std::size_t definition = 0;
  /// What happened, for the student.
  std::string cause;
  bool reached_code_set_aside = false;
};

/// A copy of the source in which loading can be stopped before and after each definition that may run code then.
class Checkpoints {
 public:
  /// They are numbered from `first`, which is the `end` of the file that is initialised before this one.
  Checkpoints(const CSource& source, bool is_cpp, std::size_t first);

  [[nodiscard]] std::size_t end() const { return first_ + 2 * suspects_.size(); }

  /// It has the same lines, and does the same unless it is asked to stop.
  [[nodiscard]] const std::string& text() const { return text_; }

  /// The folder's plugin must have been built from `text`. None if it loads, or fails in another file. Only one trial
  /// fails, so an endless loop is waited for once. The plugin needs `environment`.
  [[nodiscard]] std::optional<FailedInitialiser> find_failure(const BuildFolder& build_folder,
                                                              const std::vector<std::string>& environment) const;

 private:
  std::size_t first_;
  /// In the order in which they run. Counting from `first_`, checkpoint 2n comes before the nth, and 2n + 1 after it.
  std::vector<std::size_t> suspects_;
  std::string text_;
};

}  // namespace tickmark
