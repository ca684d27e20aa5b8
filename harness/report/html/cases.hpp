// Failures, and a student's own cases, as one page shows them.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "feedback/model.hpp"
#include "report/html/view.hpp"

namespace tickmark::html {

/// The lines of a solution, and which of them the page blames.
class SourceListing {
 public:
  /// `file` is the solution's path within the work. `anchor` starts the id of each line, and differs for each on a
  /// page.
  SourceListing(const std::string& source, const std::string& file, std::string anchor = "L");

  /// Marks the line, and gives a link to it. A line that the source lacks is named without a link, and 0 not at all.
  Markup blame(int line);
  /// Puts an examiner's comment under that line, and gives a link to it.
  Markup annotate(int line, std::string_view comment);
  /// The message, in which each place in the solution, such as "lists.py:12", is marked and linked. A file that is
  /// named with `known_line` is taken for the solution too, since that may have been compiled under another name.
  Markup with_links(std::string_view message, int known_line = 0);
  /// Empty if there is no source.
  [[nodiscard]] Markup render() const;

 private:
  std::string text_;
  std::string file_name_;
  std::string anchor_;
  std::size_t line_count_;
  std::set<std::size_t> blamed_;
  /// By line, as HTML.
  std::map<std::size_t, std::string> comments_;
};

/// Its failures and remarks.
Markup group_failures(const GroupFeedback& group, SourceListing& source);
Markup own_case(const CaseDetail& detail, SourceListing& source);

}  // namespace tickmark::html
