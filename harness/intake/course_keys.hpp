// The keys of Student::course_keys. They are stored in results folders.
#pragma once

namespace tickmark::course_key {

/// The student's or group's name as the download has it, whatever a roster says.
inline constexpr const char* kMoodleName = "moodle_name";
/// The folder that Moodle expects their feedback files in.
inline constexpr const char* kMoodleFolder = "moodle_folder";
/// The name as Brightspace's download has it.
inline constexpr const char* kBrightspaceName = "brightspace_name";
/// The name of their repository in GitHub Classroom.
inline constexpr const char* kRepository = "repository";
/// Starts the key of each id that a roster gave to work whose own id no grade sheet has. The roster's heading follows,
/// and the value has a line for each member of a group.
inline constexpr const char* kRosterId = "roster_";

}  // namespace tickmark::course_key
