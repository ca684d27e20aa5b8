// The keys of Student::course_keys. They are stored in results folders.
#pragma once

namespace tickmark::course_key {

/// The student's or group's name as the download has it, whatever a roster says.
inline constexpr const char* kMoodleName = "moodle_name";
/// The folder that Moodle expects their feedback files in.
inline constexpr const char* kMoodleFolder = "moodle_folder";

}  // namespace tickmark::course_key
