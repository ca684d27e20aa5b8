#pragma once

#include <map>
#include <optional>
#include <string>

#include "base/timestamp.hpp"

namespace tickmark {

/// Who handed work in, as far as the cohort and the roster say. Any text here may be hostile or invalid UTF-8.
struct Student {
  std::string id;
  std::string name;
  std::string email;
  /// Where the download gives one. A time with no zone is read as UTC, and marked `submitted_in_local_time`.
  std::optional<Timestamp> submitted_at;
  bool submitted_in_local_time = false;
  /// What a course system needs to take the grades back, such as Moodle's folder name.
  std::map<std::string, std::string> course_keys;
};

/// The words in the `flags` column: things that a person should look at.
namespace flag {
inline constexpr const char* kDidNotCompile = "did-not-compile";
inline constexpr const char* kSalvaged = "salvaged";
inline constexpr const char* kLoadFailure = "did-not-load";
inline constexpr const char* kNearLimit = "near-limit";
inline constexpr const char* kCasesNotRun = "cases-not-run";
inline constexpr const char* kForbiddenAction = "forbidden-action";
inline constexpr const char* kFollowThrough = "follow-through";
inline constexpr const char* kRuleBroken = "rule-broken";
inline constexpr const char* kWrongSignature = "wrong-signature";
inline constexpr const char* kFunctionNotFound = "function-not-found";
inline constexpr const char* kTypeDiffers = "type-differs";
inline constexpr const char* kGivenFileEdited = "given-file-edited";
inline constexpr const char* kFileGuessed = "file-guessed";
inline constexpr const char* kFileMissing = "file-missing";
inline constexpr const char* kEntrySkipped = "entry-skipped";
inline constexpr const char* kNotOnRoster = "not-on-roster";
inline constexpr const char* kNotInCohort = "not-in-cohort";
inline constexpr const char* kOlderSpec = "older-spec";
inline constexpr const char* kUnconfined = "unconfined";
inline constexpr const char* kLate = "late";
inline constexpr const char* kAdjusted = "adjusted";
inline constexpr const char* kAdjustmentStale = "adjustment-stale";
inline constexpr const char* kHandMarksStale = "hand-marks-stale";
inline constexpr const char* kMarkersDisagree = "markers-disagree";
}  // namespace flag

}  // namespace tickmark
