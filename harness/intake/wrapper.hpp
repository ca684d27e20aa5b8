#pragma once

#include <string_view>
#include <vector>

#include "intake/listing.hpp"

namespace tickmark {

/// Whether `folder`, the only one in the archive `archive_name`, holds a cohort, as opposed to one student's work.
bool wraps_cohort(const FolderEntry& folder, std::string_view archive_name, const std::vector<WantedFile>& wanted,
                  const FolderLister& lister);

}  // namespace tickmark
