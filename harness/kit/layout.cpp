#include "kit/layout.hpp"

#include "base/errors.hpp"

namespace tickmark {

bool is_kit(const fs::path& folder) {
  std::error_code error;
  return fs::exists(folder / kPracticeKeyFile, error) && fs::exists(folder / kOriginalStarterFile, error);
}

std::optional<fs::path> kit_holding(const fs::path& path) {
  std::error_code error;
  for (fs::path at = fs::weakly_canonical(fs::absolute(path), error); at.has_relative_path(); at = at.parent_path()) {
    if (is_kit(at)) return path.is_absolute() ? at : fs::proximate(at);
  }
  return std::nullopt;
}

CheckTarget complete_target(CheckTarget target) {
  if (target.spec.empty()) {
    std::optional<fs::path> kit = target.submission.empty() ? std::nullopt : kit_holding(target.submission);
    if (!kit) kit = kit_holding(".");
    std::error_code error;
    if (!kit && !fs::exists("exam.yaml", error) && !fs::exists("exam.yml", error))
      throw InputError("there is no kit here; go into the kit's folder, or name the exam with --spec SPEC");
    target.spec = kit.value_or(".");
    if (target.submission.empty()) target.submission = target.spec;
  }
  if (target.submission.empty()) target.submission = ".";
  return target;
}

}  // namespace tickmark
