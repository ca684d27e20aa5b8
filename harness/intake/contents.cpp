#include "intake/contents.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "base/errors.hpp"
#include "intake/archive.hpp"
#include "intake/faults.hpp"
#include "intake/limits.hpp"
#include "intake/listing.hpp"
#include "intake/names.hpp"
#include "intake/submission.hpp"

namespace tickmark {
namespace {

namespace limit = intake_limit;

std::string joined(const std::string& folder, const std::string& name) {
  return folder.empty() ? name : folder + '/' + name;
}

class Scanner {
 public:
  Scanner(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen,
          const std::vector<fs::path>& ignored)
      : work_(work), wanted_(wanted), chosen_(chosen), lister_(ignored, work.unpack_faults) {}

  WorkContents scan() && {
    if (work_.parts.empty()) add_whole_work();
    for (const WorkPart& part : work_.parts) {
      if (part.superseded && !chosen_.starts_with(part.name)) {
        add({.name = part.name, .path = part.path, .superseded = true});
        continue;
      }
      root_ = part.path;
      add_entry(lister_.describe(part.path), part.name);
      search_folders();
    }
    for (auto& [name, file] : files_) contents_.files.push_back(std::move(file));
    contents_.unsearched.assign(unsearched_.begin(), unsearched_.end());
    return std::move(contents_);
  }

 private:
  void add_whole_work() {
    std::error_code error;
    root_ = fs::canonical(work_.path, error);
    FolderEntry top = lister_.describe(error ? work_.path : root_);
    if (!top.is_folder) top.name = work_.path.filename();
    if (top.is_folder || !archive_stem(top.name).empty()) {
      add_entry(top, "");
    } else {
      contents_.lone_file = top.name;
      add({.name = top.name, .path = top.path, .fault = top.fault});
      if (!work_.use_neighbours || match_name(top.name, wanted_).likeness != NameMatch::Likeness::exact) return;
      root_ = root_.parent_path();
      folders_.emplace_back(root_, "");
    }
    search_folders();
  }

  /// Breadth first, so that what a limit cuts off is what lies deepest.
  void search_folders() {
    for (; !folders_.empty(); folders_.pop_front()) {
      const auto& [path, name] = folders_.front();
      EntryFault fault;
      const std::vector<FolderEntry> entries = lister_.list(path, allowance_.entries, fault);
      allowance_.entries -= entries.size();
      if (fault) add_faulty_container(name, fault);
      for (const FolderEntry& entry : entries) add_entry(entry, joined(name, entry.name));
    }
  }

  void add_entry(FolderEntry entry, const std::string& name) {
    if (entry.is_link) follow_within_work(entry);
    const bool is_archive = !archive_stem(name.empty() ? entry.name : base_name(name)).empty();
    if (entry.fault || (!entry.is_folder && !is_archive)) {
      if (name.empty() || is_archive) return add_faulty_container(name, entry.fault);
      if (name != contents_.lone_file) add({.name = name, .path = entry.path, .fault = entry.fault});
    } else if (!entry.is_folder) {
      if (contents_.lone_file.empty()) add_archive(ArchiveReader::of_file(entry.path, allowance_), name, 1);
    } else if (std::ranges::count(name, '/') >= std::ptrdiff_t{limit::kFolderDepth}) {
      add_faulty_container(name, entry_fault::unreadable(fmt::format("is over {} folders deep", limit::kFolderDepth)));
    } else if (name.empty() || is_searched(name)) {
      folders_.emplace_back(entry.path, name);
    }
  }

  void follow_within_work(FolderEntry& link) const {
    std::error_code error;
    const fs::path target = fs::canonical(link.path, error);
    if (error || !is_within(target, root_) || lister_.is_ignored(target)) return;
    if (FolderEntry found = lister_.describe(target); !found.is_folder) link = std::move(found);
  }

  bool is_searched(const std::string& folder) {
    if (!is_generated_folder(base_name(folder)) || chosen_.starts_with(folder + '/')) return true;
    unsearched_.insert(folder);
    return false;
  }

  /// Whether every folder of `name` beyond its first `start` bytes is searched.
  bool is_reached(const std::string& name, std::size_t start) {
    for (std::size_t end = name.find('/', start + 1); end != std::string::npos; end = name.find('/', end + 1)) {
      if (!is_searched(name.substr(0, end))) return false;
    }
    return true;
  }

  void add_archive(ArchiveReader reader, const std::string& archive_name, int depth) {
    while (const auto entry = reader.next()) {
      WorkFile file{.name = joined(archive_name, entry->name), .fault = entry->fault};
      if (!entry->climbs_out && (entry->is_folder || !is_reached(file.name, archive_name.size()))) continue;
      file.is_container = !archive_stem(base_name(file.name)).empty();
      if (file.is_container && !file.fault && depth == limit::kArchiveDepth) {
        file.fault = entry_fault::unreadable(fmt::format("is over {} archives deep", limit::kArchiveDepth));
      }
      if (!file.fault && (file.is_container || is_of_use(file.name))) {
        const bool is_binary = file.is_container || match_name(base_name(file.name), wanted_).is_plugin();
        file.content.emplace();
        file.fault = reader.read(is_binary ? limit::kBinaryBytes : limit::kSourceBytes,
                                 [&](std::string_view piece) { *file.content += piece; });
        if (file.fault) file.content.reset();
      } else if (!file.fault && spare_bytes_ < limit::kSpareBytes) {
        read_spare(reader, file);
      }
      if (file.is_container && !file.fault) {
        add_archive(ArchiveReader::of_bytes(*file.content, allowance_), file.name, depth + 1);
      } else {
        add(std::move(file));
      }
    }
    if (reader.fault()) add_faulty_container(archive_name, reader.fault());
  }

  /// It matters only if the solution turns out to name it, so a fault is not reported yet.
  void read_spare(ArchiveReader& reader, WorkFile& file) {
    std::string content;
    const EntryFault fault = reader.read(limit::kSpareFileBytes, [&](std::string_view piece) { content += piece; });
    spare_bytes_ += content.size();
    if (!fault) file.content = std::move(content);
  }

  [[nodiscard]] bool is_of_use(const std::string& path) const {
    const std::string_view name = base_name(path);
    return path == chosen_ || name == kOwnCasesFile || match_name(name, wanted_).file != nullptr ||
           std::ranges::any_of(wanted_, [&](const WantedFile& file) { return is_companion_name(name, file); });
  }

  void add_faulty_container(const std::string& name, const EntryFault& fault) {
    add({.name = name.empty() ? root_.filename().native() : name, .fault = fault, .is_container = true});
  }

  void add(WorkFile file) {
    const auto [known, is_new] = files_.try_emplace(file.name);
    if (is_new) {
      known->second = std::move(file);
    } else if (known->second.content != file.content || known->second.path != file.path) {
      known->second.fault = entry_fault::repeated();
    }
  }

  const Work& work_;
  const std::vector<WantedFile>& wanted_;
  const std::string& chosen_;
  FolderLister lister_;
  UnpackAllowance allowance_{limit::kWorkEntries, limit::kWorkUnpackedBytes};
  std::size_t spare_bytes_ = 0;
  /// No link is followed out of this.
  fs::path root_;
  /// Those yet to be searched, each with its name in the work.
  std::deque<std::pair<fs::path, std::string>> folders_;
  std::map<std::string, WorkFile> files_;
  std::set<std::string> unsearched_;
  WorkContents contents_;
};

}  // namespace

bool WorkFile::load(std::size_t most_bytes) {
  if (fault || content) return !fault;
  if (path.empty()) {
    fault = entry_fault::unreadable("is in an archive, and is damaged or too large to go with the solution");
    return false;
  }
  try {
    content = read_input_file(path, most_bytes);
  } catch (const InputError& error) {
    // The message begins with the path, which is not for the student's eyes.
    const std::string cause = replace_all(error.what(), path.native() + ": ", "");
    std::error_code unknown;
    const bool too_large = fs::file_size(path, unknown) > most_bytes && !unknown;
    fault = too_large ? entry_fault::too_large(most_bytes) : entry_fault::unreadable("cannot be read: " + cause);
  }
  return !fault;
}

WorkContents list_contents(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen,
                           const std::vector<fs::path>& ignored) {
  return Scanner(work, wanted, chosen, ignored).scan();
}

}  // namespace tickmark
