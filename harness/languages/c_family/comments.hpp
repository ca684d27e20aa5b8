// Decides what a C or C++ comment was meant to cover, when its start and end do not pair up.
#pragma once

#include <optional>
#include <string>

#include "languages/c_family/messages.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark {

struct MendedComment {
  /// The source with that comment blanked, and any code that it was meant to disable.
  std::string text;
  /// Where it began.
  std::size_t offset = 0;
  /// A line for the student.
  std::string remark;
};

/// If `error` in `file` comes of a comment that is not closed, not opened or inside another. "#if 0" is a comment too.
std::optional<MendedComment> mend_comment(const CSource& source, const std::string& file, const CompilerError& error);

}  // namespace tickmark
