#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/files.hpp"

namespace tickmark {

/// Work kept between runs, by a key that must cover everything the work depended on.
/// It is only ever a speed-up: no operation throws, and a damaged entry reads as absent. Safe across processes.
class Cache {
 public:
  static constexpr std::uint64_t kDefaultBytes = 1024 * kMiB;

  /// Uses `folder`, private to this user, and trims it to `max_bytes` when destroyed, least recently used first.
  explicit Cache(fs::path folder, std::uint64_t max_bytes = kDefaultBytes);
  Cache(const Cache&) = delete;
  Cache& operator=(const Cache&) = delete;
  ~Cache();

  /// $XDG_CACHE_HOME/tickmark, ~/.cache/tickmark, or `fallback` where neither can be written.
  static fs::path user_folder(const fs::path& fallback);

  [[nodiscard]] const fs::path& folder() const { return folder_; }

  [[nodiscard]] std::optional<std::string> load(std::string_view key) const;
  void store(std::string_view key, std::string_view bytes) const;
  /// What is stored, or else what `make` gives, which is then stored. Nothing is if it throws.
  template <typename Make>
  std::string remember(std::string_view key, const Make& make) const {
    if (auto stored = load(key)) return std::move(*stored);
    std::string made = make();
    store(key, made);
    return made;
  }

  /// Links or copies the files of a stored folder into the existing folder `target`. False if there is no entry.
  [[nodiscard]] bool load_folder(std::string_view key, const fs::path& target) const;
  void store_folder(std::string_view key, const fs::path& source) const;

 private:
  [[nodiscard]] fs::path entry(std::string_view key) const;
  void trim() const;

  fs::path folder_;
  std::uint64_t max_bytes_;
};

}  // namespace tickmark
