// Failures, and a student's own cases, as one page shows them.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "feedback/model.hpp"
#include "report/html/view.hpp"

namespace tickmark::html {

/// The lines of a solution, and which of them the page blames.
class SourceListing {
 public:
  explicit SourceListing(const std::string& source);

  /// Marks the line, and gives a link to it. A line that the source lacks is named without a link, and 0 not at all.
  Markup blame(int line);
  /// Empty if there is no source.
  [[nodiscard]] Markup render() const;

 private:
  std::string text_;
  std::size_t line_count_;
  std::set<std::size_t> blamed_;
};

/// Its failures and remarks.
Markup group_failures(const GroupFeedback& group, SourceListing& source);
Markup own_case(const CaseDetail& detail, SourceListing& source);

}  // namespace tickmark::html
