// Archives, through libarchive. Nothing here trusts a name or a size that an archive states.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "intake/cohort.hpp"

struct archive;

namespace tickmark {

struct ArchiveEntry {
  /// With forward slashes, and no empty or "." components.
  std::string name;
  bool is_folder = false;
  /// Whether the name is absolute or has a ".." component, and so must never be used as a path.
  bool climbs_out = false;
  /// Whether the zip did not say how the name is encoded, and it is not UTF-8.
  bool name_is_guessed = false;
  EntryFault fault;
};

/// What may still be unpacked. Archives inside one another share one.
struct UnpackAllowance {
  std::size_t entries = 0;
  std::uint64_t bytes = 0;
};

/// Reads a zip, tar (compressed or not), 7z or rar, an entry at a time.
class ArchiveReader {
 public:
  /// `allowance` and `bytes` must outlive the reader.
  static ArchiveReader of_file(const fs::path& path, UnpackAllowance& allowance);
  static ArchiveReader of_bytes(std::string_view bytes, UnpackAllowance& allowance);

  /// Gives litter as the folder that holds it. Nothing at the end, or if the rest cannot be read.
  std::optional<ArchiveEntry> next();
  /// Gives `sink` the content of the entry that next() gave, in pieces. After a fault the pieces are worthless.
  EntryFault read(std::uint64_t most_bytes, const std::function<void(std::string_view)>& sink);

  /// Why next() stopped early, if it did.
  [[nodiscard]] const EntryFault& fault() const { return fault_; }

 private:
  explicit ArchiveReader(UnpackAllowance& allowance);
  [[nodiscard]] EntryFault damage() const;
  void stop_over_limit();

  /// Null if there is nothing to read.
  std::unique_ptr<archive, int (*)(archive*)> handle_;
  UnpackAllowance* allowance_;
  /// What passing over the current entry would have to unpack.
  std::uint64_t unread_bytes_ = 0;
  EntryFault fault_;
};

/// Makes a zip in memory. The same files give the same bytes. Each method throws HarnessError.
class ZipWriter {
 public:
  ZipWriter();
  ZipWriter(const ZipWriter&) = delete;
  ZipWriter& operator=(const ZipWriter&) = delete;

  static constexpr unsigned kPlainFile = 0644;
  static constexpr unsigned kProgram = 0755;

  /// `name` is UTF-8.
  void add(const std::string& name, std::string_view content, unsigned mode = kPlainFile);
  std::string finish() &&;

 private:
  void check(bool succeeded) const;

  /// Declared first, since freeing the handle writes to it.
  std::string bytes_;
  std::unique_ptr<archive, int (*)(archive*)> handle_;
};

/// Unpacks a whole cohort into `folder`. An entry that cannot be unpacked leaves an empty file and a fault or, if it
/// has no usable name, a warning in `cohort`. Throws InputError if the archive cannot be read to its end.
UnpackFaults unpack_cohort(const fs::path& path, const fs::path& folder, Cohort& cohort);

}  // namespace tickmark
