#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <cerrno>

#include "base/errors.hpp"
#include "intake/archive.hpp"
#include "intake/faults.hpp"
#include "intake/limits.hpp"
#include "intake/names.hpp"

namespace tickmark {
namespace {

/// The entry's fault as opposed to the machine's: too long a name, or a file and a folder that share one.
bool is_bad_name(int error) { return error == ENAMETOOLONG || error == ENOTDIR || error == EISDIR || error == EEXIST; }

EntryFault bad_name(int error) {
  return entry_fault::unreadable("cannot be unpacked under that name: " + std::generic_category().message(error));
}

/// Only folders and plain files are ever made here, so no path can lead through a link.
class Unpacker {
 public:
  Unpacker(ArchiveReader& reader, const fs::path& folder) : reader_(reader), folder_(folder) {}

  UnpackFaults faults;

  /// Gives a fault only if the entry has left no trace.
  EntryFault unpack(const ArchiveEntry& entry) {
    if (entry.climbs_out) return entry.fault;
    const fs::path target = folder_ / entry.name;
    const bool is_folder = entry.is_folder && !entry.fault;
    std::error_code error;
    fs::create_directories(is_folder ? target : target.parent_path(), error);
    if (error && is_bad_name(error.value())) return bad_name(error.value());
    if (error) throw HarnessError(fmt::format("cannot unpack to {}: {}", target.native(), error.message()));
    return is_folder ? EntryFault{} : unpack_file(entry, target);
  }

 private:
  EntryFault unpack_file(const ArchiveEntry& entry, const fs::path& target) {
    const std::optional<std::string> earlier = try_read_file(target);
    const OwnedFd file(::open(target.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600));
    if (!file && is_bad_name(errno)) return bad_name(errno);
    if (!file) throw_system_error("unpack to", target.native());
    EntryFault fault = entry.fault;
    if (!fault) {
      fault = reader_.read(intake_limit::kBinaryBytes,
                           [&](std::string_view piece) { write_all(file.get(), piece, target.native()); });
    }
    if (!fault && earlier && earlier != try_read_file(target)) fault = entry_fault::repeated();
    if (!fault) return {};
    write_file(target, "");
    faults[target.native()] = fault;
    return {};
  }

  ArchiveReader& reader_;
  const fs::path& folder_;
};

}  // namespace

UnpackFaults unpack_cohort(const fs::path& path, const fs::path& folder, Cohort& cohort) {
  make_folders(folder);
  UnpackAllowance allowance{intake_limit::kCohortEntries, intake_limit::kCohortUnpackedBytes};
  ArchiveReader reader = ArchiveReader::of_file(path, allowance);
  Unpacker unpacker(reader, folder);
  while (const auto entry = reader.next()) {
    if (entry->name_is_guessed && cohort.doubt_about_names.empty()) {
      cohort.doubt_about_names = fmt::format(
          "{} lacks the UTF-8 flag, so the encoding of its accented names was guessed, as in \"{}\"; if that is wrong, "
          "unpack it on the system that made it and name the folder",
          path.filename().native(), entry->name);
      cohort.warnings.push_back(cohort.doubt_about_names);
    }
    if (const EntryFault fault = unpacker.unpack(*entry)) {
      cohort.warnings.push_back(fmt::format("\"{}\" was left out: it {}", entry->name, fault.cause));
    }
  }
  // Nobody can say whose work the rest held, and those students must not pass for absentees.
  if (reader.fault()) {
    throw InputError(fmt::format("{}: this archive {}; download it again, or unpack it and name the folder",
                                 path.native(), reader.fault().cause));
  }
  return std::move(unpacker.faults);
}

}  // namespace tickmark
