#include "intake/several_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "intake/names.hpp"
#include "intake/other_forms.hpp"
#include "intake/used_files.hpp"
#include "results/adjustments.hpp"

namespace tickmark {
namespace {

void add_each_once(std::vector<std::string>& all, const std::vector<std::string>& more) {
  for (const std::string& text : more) {
    if (!text.empty() && std::ranges::count(all, text) == 0) all.push_back(text);
  }
}

class SeveralFinder {
 public:
  SeveralFinder(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen,
                const std::vector<fs::path>& ignored)
      : work_(work), wanted_(wanted), chosen_(chosen), ignored_(ignored), names_(exam_files_of(wanted)) {
    for (const std::string& name : names_) chosen_for_[choice_for(chosen, name, false).solution] = name;
  }

  Submission find() && {
    const WorkContents contents = contents_with("");
    for (const std::string& name : names_) add_part(name, contents);
    const bool found_nothing = count(Submission::State::missing) == names_.size();
    if (found_nothing) {
      give_up(contents);
    } else if (count(Submission::State::missing) > 0) {
      note_missing_files(contents);
    }
    std::vector<std::string> reasons;
    std::vector<std::string> remedies;
    for (const Submission& part : whole_.parts) {
      if (part.state != Submission::State::undecided) continue;
      add_each_once(reasons, {part.reason});
      add_each_once(remedies, {part.remedy});
    }
    if (!found_nothing) {
      whole_.state = reasons.empty() ? Submission::State::found : Submission::State::undecided;
      whole_.reason = join(reasons, "; ");
      whole_.remedy = join(remedies, "; ");
    }
    return std::move(whole_);
  }

 private:
  [[nodiscard]] std::size_t count(Submission::State state) const {
    return static_cast<std::size_t>(std::ranges::count(whole_.parts, state, &Submission::state));
  }

  [[nodiscard]] WorkContents contents_with(const std::string& chosen) const {
    const bool is_readable = work_.problem.empty() && !work_.path.empty();
    return is_readable ? list_contents(work_, wanted_, chosen, ignored_) : WorkContents{};
  }

  /// The exam's file that this path stands for, or "".
  [[nodiscard]] std::string owner_of(const std::string& path) const {
    return chosen_for_.contains(path) ? chosen_for_.at(path) : exam_file_named_by(path, names_);
  }

  [[nodiscard]] bool is_source(const std::string& path) const {
    return match_name(base_name(path), wanted_).file != nullptr;
  }

  void add_part(const std::string& name, const WorkContents& usual_contents) {
    std::vector<WantedFile> own = wanted_;
    std::erase_if(own, [&](const WantedFile& file) { return file.exam_file != name; });
    const FileChoice choice = choice_for(chosen_, name, false);
    WorkContents contents = choice.solution.empty() ? usual_contents : contents_with(choice.solution);
    for (WorkFile& file : contents.files) {
      // What is named for no file stays in view if it is an earlier attempt or a notebook, which may hold this one.
      const std::string owner = owner_of(file.name);
      file.ruled_out = owner.empty() ? is_source(file.name) || file.name == contents.lone_file : owner != name;
    }
    Submission part = find_one_of_several(work_, own, std::move(contents), choice);
    part.exam_file = name;
    if (const auto language = std::ranges::find(own, part.language, &WantedFile::language); language != own.end()) {
      const fs::path home = folder_prefix(part.solution.name);
      drop_unused_files(part.companions, part.solution.content, *language, [&](const std::string& companion) {
        const std::string owner = owner_of((home / companion).lexically_normal());
        return owner == name ? "" : owner;
      });
    }
    whole_.name_matched = whole_.name_matched || part.name_matched;
    add_each_once(whole_.notes, std::exchange(part.notes, {}));
    add_each_once(whole_.flags, std::exchange(part.flags, {}));
    if (!whole_.own_cases && whole_.own_cases_problem.empty()) {
      whole_.own_cases = part.own_cases;
      whole_.own_cases_problem = part.own_cases_problem;
    }
    part.own_cases.reset();
    part.own_cases_problem.clear();
    whole_.parts.push_back(std::move(part));
  }

  /// The first few files that `belong`, in quotes; or "".
  static std::string some_of(const WorkContents& contents, const std::function<bool(const std::string&)>& belongs) {
    constexpr std::size_t kMostNamed = 8;
    std::vector<std::string> names;
    std::size_t count = 0;
    for (const WorkFile& file : contents.files) {
      if (belongs(file.name) && ++count <= kMostNamed) names.push_back('"' + abbreviate(file.name, 200) + '"');
    }
    if (count > kMostNamed) names.push_back(fmt::format("{} more", count - kMostNamed));
    return join_words(names, "and");
  }

  void give_up(const WorkContents& contents) {
    const std::string held = some_of(contents, [](const std::string& /*name*/) { return true; });
    whole_.reason = held.empty() && contents.unsearched.empty()
                        ? "nothing was handed in"
                        : fmt::format("no file is named for {}{}{}", join_words(names_, "or"),
                                      held.empty() ? "" : "; the work holds ", held);
    if (!holds_own_work(contents, wanted_)) return;
    whole_.state = Submission::State::undecided;
    whole_.remedy = "say which file is which with: " + adjust_command(work_.student.id, "NAME");
    for (Submission& part : whole_.parts) part.state = whole_.state;
  }

  void note_missing_files(const WorkContents& contents) {
    whole_.flags.emplace_back(flag::kFileMissing);
    for (const Submission& part : whole_.parts) {
      if (part.state == Submission::State::missing)
        whole_.notes.push_back(capitalised(part.reason) + ", so that file's questions earn nothing.");
    }
    const std::string unowned =
        some_of(contents, [&](const std::string& path) { return is_source(path) && owner_of(path).empty(); });
    if (!unowned.empty())
      whole_.notes.push_back(
          fmt::format("The work also holds {}, but a file is marked only if it is named for one of "
                      "the exam's, or if the examiner chooses it.",
                      unowned));
  }

  const Work& work_;
  const std::vector<WantedFile>& wanted_;
  const std::string& chosen_;
  const std::vector<fs::path>& ignored_;
  const std::vector<std::string> names_;
  /// By path.
  std::map<std::string, std::string> chosen_for_;
  Submission whole_;
};

}  // namespace

Submission find_several_files(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen,
                              const std::vector<fs::path>& ignored) {
  return SeveralFinder(work, wanted, chosen, ignored).find();
}

FileChoice choice_for(const std::string& chosen, const std::string& exam_file, bool only) {
  std::string_view path;
  for (const std::string_view line : split_lines(chosen)) {
    if (path.empty() && (chosen_as(line) == exam_file || (only && chosen_as(line).empty()))) path = chosen_path(line);
  }
  return FileChoice(std::string(path));
}

std::string adjust_command(const std::string& student, const std::string& exam_file) {
  return fmt::format("tickmark adjust DIR --student {} --file {} --why REASON", shell_word(student),
                     exam_file.empty() ? "PATH" : shell_word("PATH as " + exam_file));
}

}  // namespace tickmark
