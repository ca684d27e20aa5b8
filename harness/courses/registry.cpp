#include "courses/registry.hpp"

#include <fmt/format.h>

#include "base/diagnostics.hpp"
#include "courses/blackboard/blackboard.hpp"
#include "courses/brightspace/brightspace.hpp"
#include "courses/canvas/canvas.hpp"
#include "courses/github_classroom/github_classroom.hpp"
#include "courses/gradescope/gradescope.hpp"
#include "courses/moodle/moodle.hpp"

namespace tickmark {
namespace {

struct CourseSystem {
  DownloadReader reader;
  std::vector<Format> formats;
};

std::vector<CourseSystem> course_systems() {
  constexpr bool kUpload = true;
  // Canvas is last because its names are the least distinctive.
  return {
      {{"gradescope", read_gradescope}, {{"gradescope", as_gradescope}}},
      {{"github-classroom", read_github_classroom}, {}},
      {{"moodle", read_moodle}, {{"moodle", as_moodle, kUpload}, {"moodle-feedback", as_moodle_feedback, kUpload}}},
      {{"blackboard", read_blackboard}, {{"blackboard", as_blackboard, kUpload}}},
      {{"brightspace", read_brightspace}, {{"brightspace", as_brightspace, kUpload}}},
      {{"canvas", read_canvas}, {{"canvas", as_canvas, kUpload}}},
  };
}

std::vector<Format> all_formats() {
  std::vector<Format> formats = general_formats();
  for (const CourseSystem& system : course_systems())
    formats.insert(formats.end(), system.formats.begin(), system.formats.end());
  return formats;
}

}  // namespace

std::vector<DownloadReader> download_readers() {
  std::vector<DownloadReader> readers;
  for (const CourseSystem& system : course_systems()) readers.push_back(system.reader);
  return readers;
}

std::vector<std::string> format_names(bool with_uploads) {
  std::vector<std::string> names;
  for (const Format& format : all_formats()) {
    if (with_uploads || !format.is_upload) names.emplace_back(format.name);
  }
  return names;
}

Format find_format(std::string_view name) {
  for (const Format& format : all_formats()) {
    if (format.name == name) return format;
  }
  throw InputError(fmt::format("unknown format \"{}\"; {}", name, suggest(name, format_names())));
}

}  // namespace tickmark
