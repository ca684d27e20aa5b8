// From a decision as the examiner typed it to a checked Adjustment.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "base/diagnostics.hpp"
#include "feedback/gradebook.hpp"

namespace tickmark {

/// From the command line, or one row of a sheet. Empty text was not given.
struct TypedDecision {
  std::string student;
  std::string question;
  /// By the words of kActionWords. Exactly one must be given.
  std::map<std::string, std::string> decisions;
  std::string who;
  std::string why;
  /// With no file for the command line.
  Location place;
  /// In place of a student. A sheet says so with "*".
  bool everyone = false;
};

/// Also reads the decimal comma and the minus sign that spreadsheets write. Throws Objection.
Fraction typed_marks(std::string_view typed);

/// Checks all of them against the class and the `earlier` adjustments. Throws InputError with every fault.
Adjustments resolve_requests(const std::vector<TypedDecision>& requests, const Gradebook& gradebook,
                             const Adjustments& earlier, Timestamp when);

/// One for each row that is filled in. Who and why come from `defaults` where the sheet has none. Adds a warning for
/// each column that it ignores. Throws InputError if the sheet holds no decision.
std::vector<TypedDecision> read_requests(const fs::path& path, const TypedDecision& defaults,
                                         std::vector<std::string>& warnings);

/// The name of the user who is running this, or "".
std::string user_name();

}  // namespace tickmark
