// Failures, and a student's own cases, as one page shows them.
#pragma once

#include <map>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "report/gradebook.hpp"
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

/// Explains each cause the first time that it is met, and links back to it after that.
class CaseWriter {
 public:
  explicit CaseWriter(SourceListing& source) : source_(source) {}

  /// `place` names the group, for links from later ones.
  Markup group(const GroupOutline& outline, const GroupResult& result, const GroupScore& score,
               const std::string& place);
  Markup own_case(const CaseDetail& detail);

 private:
  using Cause = std::tuple<Verdict, std::string, int>;
  struct Explained {
    std::size_t anchor;
    std::string place;
  };

  View describe(const CaseDetail& detail);
  Markup failure(const std::vector<const CaseDetail*>& alike, bool smallest, const std::string& place);

  SourceListing& source_;
  std::map<Cause, Explained> explained_;
};

}  // namespace tickmark::html
