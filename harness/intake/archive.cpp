#include "intake/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <clocale>

#include "base/decode.hpp"
#include "base/errors.hpp"
#include "base/interrupt.hpp"
#include "intake/faults.hpp"
#include "intake/limits.hpp"
#include "intake/names.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kBlockBytes = 64 * kKiB;
/// The seekable reader does not recognise a zip that has no entries.
constexpr std::string_view kEmptyZip("PK\5\6\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", 22);

/// libarchive gives names in the thread's locale, and none at all where that lacks a character.
class Utf8Locale {
 public:
  Utf8Locale() {
    static const locale_t kUtf8 = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = ::uselocale(kUtf8);
  }
  Utf8Locale(const Utf8Locale&) = delete;
  Utf8Locale& operator=(const Utf8Locale&) = delete;
  ~Utf8Locale() { ::uselocale(previous_); }

 private:
  locale_t previous_;
};

std::string last_error(archive* handle) {
  const char* text = ::archive_error_string(handle);
  return std::string(trim(text != nullptr ? text : "no detail"));
}

/// Nothing for the archive's own top folder.
std::optional<ArchiveEntry> describe_entry(archive_entry* header, bool is_zip) {
  const char* stated = ::archive_entry_pathname(header);
  const std::string bytes = stated != nullptr ? stated : "(an entry with no legible name)";
  const std::string path = replace_all(is_zip ? decode_zip_name(bytes) : bytes, "\\", "/");
  ArchiveEntry entry{.is_folder = ::archive_entry_filetype(header) == AE_IFDIR || path.ends_with('/'),
                     .climbs_out = path.starts_with('/') || path.find(":/") == 1,
                     .name_is_guessed = is_zip && !is_utf8(bytes)};
  std::vector<std::string> components;
  for (const std::string_view component : split(path, '/')) {
    // Litter may be the only sign of the folder that it is in.
    if (is_litter(component)) {
      entry.is_folder = true;
      break;
    }
    entry.climbs_out = entry.climbs_out || component == "..";
    if (!component.empty() && component != ".") components.emplace_back(component);
  }
  if (components.empty()) return std::nullopt;
  entry.name = entry.climbs_out ? path : join(components, "/");

  if (entry.climbs_out) {
    entry.fault = entry_fault::refused("has a path that leads out of its archive");
  } else if (::archive_entry_filetype(header) == AE_IFLNK || ::archive_entry_hardlink(header) != nullptr) {
    entry.fault = entry_fault::link();
  } else if (entry.is_folder) {
    return entry;
  } else if (::archive_entry_filetype(header) != AE_IFREG) {
    entry.fault = entry_fault::special_file();
  } else if (::archive_entry_is_encrypted(header) != 0) {
    entry.fault = entry_fault::unreadable("is encrypted");
  }
  return entry;
}

}  // namespace

ArchiveReader::ArchiveReader(UnpackAllowance& allowance)
    : handle_(::archive_read_new(), ::archive_read_free), allowance_(&allowance) {
  if (!handle_) throw std::bad_alloc();
  // Only the seekable zip reader: the streaming one takes a download that was cut short for a whole one.
  for (const auto support :
       {::archive_read_support_format_zip_seekable, ::archive_read_support_format_tar,
        ::archive_read_support_format_7zip, ::archive_read_support_format_rar, ::archive_read_support_format_rar5,
        ::archive_read_support_filter_gzip, ::archive_read_support_filter_bzip2, ::archive_read_support_filter_xz,
        ::archive_read_support_filter_zstd}) {
    support(handle_.get());
  }
}

ArchiveReader ArchiveReader::of_file(const fs::path& path, UnpackAllowance& allowance) {
  std::error_code unknown;
  if (fs::file_size(path, unknown) == kEmptyZip.size() && try_read_file(path) == kEmptyZip)
    return of_bytes(kEmptyZip, allowance);
  ArchiveReader reader(allowance);
  if (::archive_read_open_filename(reader.handle_.get(), path.c_str(), kBlockBytes) != ARCHIVE_OK) {
    reader.fault_ = reader.damage();
  }
  return reader;
}

ArchiveReader ArchiveReader::of_bytes(std::string_view bytes, UnpackAllowance& allowance) {
  ArchiveReader reader(allowance);
  if (bytes == kEmptyZip) {
    reader.handle_.reset();
  } else if (::archive_read_open_memory(reader.handle_.get(), bytes.data(), bytes.size()) != ARCHIVE_OK) {
    reader.fault_ = reader.damage();
  }
  return reader;
}

EntryFault ArchiveReader::damage() const {
  const std::string detail = last_error(handle_.get());
  return entry_fault::unreadable(
      contains(to_lower(detail), "encrypt") ? "is encrypted" : fmt::format("is damaged or cut short ({})", detail));
}

void ArchiveReader::stop_over_limit() {
  fault_ = entry_fault::unreadable(allowance_->entries == 0 ? "has more entries than the limit"
                                                            : "unpacks to more than the limit");
}

std::optional<ArchiveEntry> ArchiveReader::next() {
  const Utf8Locale locale;
  while (handle_ && !fault_) {
    check_interrupt();
    if (unread_bytes_ > allowance_->bytes) {
      stop_over_limit();
      break;
    }
    allowance_->bytes -= std::exchange(unread_bytes_, 0);
    archive_entry* header = nullptr;
    const int status = ::archive_read_next_header(handle_.get(), &header);
    if (status == ARCHIVE_EOF) break;
    if (status != ARCHIVE_OK && status != ARCHIVE_WARN) {
      fault_ = damage();
    } else if (allowance_->entries == 0) {
      stop_over_limit();
    } else {
      --allowance_->entries;
      const bool is_zip = ::archive_format(handle_.get()) == ARCHIVE_FORMAT_ZIP;
      // Only in a zip can an entry be passed over without unpacking it.
      if (!is_zip) {
        unread_bytes_ = static_cast<std::uint64_t>(std::max<la_int64_t>(::archive_entry_size(header), 0));
      }
      if (auto entry = describe_entry(header, is_zip)) return entry;
    }
  }
  return std::nullopt;
}

EntryFault ArchiveReader::read(std::uint64_t most_bytes, const std::function<void(std::string_view)>& sink) {
  std::array<char, kBlockBytes> block;
  for (std::uint64_t total = 0;;) {
    check_interrupt();
    const la_ssize_t count = ::archive_read_data(handle_.get(), block.data(), block.size());
    if (count == 0) return {};
    if (count < 0) return damage();
    const auto size = static_cast<std::size_t>(count);
    if (size > allowance_->bytes) {
      stop_over_limit();
      return entry_fault::unreadable("lies beyond the limit on what is unpacked");
    }
    allowance_->bytes -= size;
    unread_bytes_ -= std::min<std::uint64_t>(unread_bytes_, size);
    total += size;
    if (total > most_bytes) return entry_fault::too_large(most_bytes);
    sink({block.data(), size});
  }
}

ZipWriter::ZipWriter() : handle_(::archive_write_new(), ::archive_write_free) {
  if (!handle_) throw std::bad_alloc();
  const auto append = [](archive* /*handle*/, void* bytes, const void* piece, std::size_t size) {
    static_cast<std::string*>(bytes)->append(static_cast<const char*>(piece), size);
    return static_cast<la_ssize_t>(size);
  };
  check(::archive_write_set_format_zip(handle_.get()) == ARCHIVE_OK &&
        ::archive_write_set_bytes_in_last_block(handle_.get(), 1) == ARCHIVE_OK &&
        ::archive_write_open(handle_.get(), &bytes_, nullptr, append, nullptr) == ARCHIVE_OK);
}

void ZipWriter::add(const std::string& name, std::string_view content, unsigned mode) {
  const Utf8Locale locale;
  const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(::archive_entry_new(), ::archive_entry_free);
  if (!entry) throw std::bad_alloc();
  ::archive_entry_set_pathname(entry.get(), name.c_str());
  ::archive_entry_set_mode(entry.get(), AE_IFREG | mode);
  ::archive_entry_set_size(entry.get(), std::ssize(content));
  check(::archive_write_header(handle_.get(), entry.get()) == ARCHIVE_OK &&
        ::archive_write_data(handle_.get(), content.data(), content.size()) == std::ssize(content));
}

std::string ZipWriter::finish() && {
  check(::archive_write_close(handle_.get()) == ARCHIVE_OK);
  return std::move(bytes_);
}

void ZipWriter::check(bool succeeded) const {
  if (!succeeded) throw HarnessError("cannot write a zip: " + last_error(handle_.get()));
}

}  // namespace tickmark
