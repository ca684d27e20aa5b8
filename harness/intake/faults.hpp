// The faults that an entry can have, in the same words whether it lies in a folder or an archive.
#pragma once

#include <cstdint>
#include <string>

#include "base/text.hpp"
#include "intake/cohort.hpp"

namespace tickmark::entry_fault {

inline EntryFault unreadable(std::string cause) { return {EntryFault::Kind::unreadable, std::move(cause)}; }
inline EntryFault refused(std::string cause) { return {EntryFault::Kind::refused, std::move(cause)}; }

inline EntryFault link() { return refused("is a link, and links are not followed"); }
inline EntryFault special_file() { return refused("is a pipe, socket or device, not a file"); }
inline EntryFault too_large(std::uint64_t limit) {
  return unreadable("is larger than the limit of " + size_text(limit));
}
inline EntryFault repeated() { return unreadable("is in the archive twice, with different contents"); }

}  // namespace tickmark::entry_fault
