#include "intake/submission.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "intake/candidates.hpp"
#include "intake/limits.hpp"

namespace tickmark {
namespace {

using Likeness = NameMatch::Likeness;
using State = Submission::State;

constexpr std::size_t kMostListed = 8;

std::string in_quotes(const std::string& name) { return '"' + abbreviate(name, 200) + '"'; }

std::string listed(std::vector<std::string> names) {
  const std::size_t count = names.size();
  names.resize(std::min(count, kMostListed));
  for (std::string& name : names) name = in_quotes(name);
  if (count > kMostListed) names.push_back(fmt::format("{} more", count - kMostListed));
  return join_words(names, "and");
}

std::string fault_text(const WorkFile& file) { return in_quotes(file.name) + ' ' + file.fault.cause; }

bool load(const Candidate& candidate) {
  return candidate.file->load(candidate.match.is_plugin() ? intake_limit::kBinaryBytes : intake_limit::kSourceBytes);
}

class Finder {
 public:
  Finder(const Work& work, const std::vector<WantedFile>& wanted, WorkContents contents)
      : work_(work), wanted_(wanted), contents_(std::move(contents)) {}

  Submission find(const std::string& chosen) && {
    found_.notes = work_.notes;
    found_.flags = work_.flags;
    found_.name_matched = std::ranges::any_of(contents_.files, [&](const WorkFile& file) {
      const NameMatch match = match_name(base_name(file.name), wanted_);
      return match.file != nullptr && (match.likeness != Likeness::unrelated || file.name == contents_.lone_file);
    });
    if (!work_.problem.empty()) {
      undecided(work_.problem);
    } else if (!chosen.empty()) {
      take_chosen(chosen);
    } else if (!contents_.lone_file.empty()) {
      take_named(*file_called(contents_.lone_file));
    } else {
      search();
    }
    if (contents_.lone_file.empty()) note_skipped_entries();
    return std::move(found_);
  }

 private:
  WorkFile* file_called(const std::string& name) {
    const auto file = std::ranges::find(contents_.files, name, &WorkFile::name);
    return file == contents_.files.end() ? nullptr : &*file;
  }

  void undecided(std::string reason) {
    found_.state = State::undecided;
    found_.reason = std::move(reason);
  }

  void ask_examiner(const std::string& doubt) {
    undecided(doubt);
    found_.remedy = fmt::format("name the file to mark with: tickmark adjust DIR --student {} --file PATH --why REASON",
                                shell_word(work_.student.id));
  }

  void raise(const std::string& flag) {
    if (std::ranges::find(found_.flags, flag) == found_.flags.end()) found_.flags.push_back(flag);
  }

  void take_chosen(const std::string& chosen) {
    WorkFile* file = file_called(chosen);
    if (file == nullptr) {
      return ask_examiner(
          fmt::format("the examiner named {}, which is not in the work{}", in_quotes(chosen), holdings()));
    }
    take_named(*file);
    if (found_.state != State::found) return;
    found_.name_matched = true;
    found_.notes.push_back(fmt::format("The examiner chose {} as the file to mark.", in_quotes(chosen)));
  }

  /// A file that a person has pointed to. Where the exam has one language, even its extension does not matter.
  void take_named(WorkFile& file) {
    Candidate candidate{&file, match_name(base_name(file.name), wanted_)};
    const auto is_source = [](const WantedFile& each) { return each.language != "plugin"; };
    if (candidate.match.file == nullptr && std::ranges::count_if(wanted_, is_source) == 1) {
      candidate.match.file = &*std::ranges::find_if(wanted_, is_source);
    }
    if (!load(candidate)) return undecided(fault_text(file));
    if (candidate.match.file == nullptr) {
      return undecided(fmt::format("{} is not a solution in a language of this exam, which wants {}",
                                   in_quotes(file.name), wanted_names_text(wanted_)));
    }
    take(candidate);
  }

  void search() {
    const Ranking ranking = rank_candidates(contents_, wanted_);
    const bool is_sure = !ranking.best.empty() && ranking.best[0].match.is_named() && ranking.best[0].asides == 0;
    if (const WorkFile* obstacle = is_sure ? nullptr : first_obstacle()) return undecided(fault_text(*obstacle));
    if (ranking.best.empty()) return give_up();

    const Candidate& first = ranking.best[0];
    std::vector<std::string> names;
    names.reserve(ranking.best.size());
    for (const Candidate& each : ranking.best) names.push_back(each.file->name);
    if (!load(first) && names.size() == 1) return undecided(fault_text(*first.file));
    if (!std::ranges::all_of(ranking.best, [&](const Candidate& each) { return are_alike(first, each); })) {
      return ask_examiner(listed(names) + " could each be the solution");
    }
    take(first);
    note_guess(first);
    if (names.size() > 1) found_.notes.push_back(listed(names) + " are identical, and the first was marked.");
    note_passed_over(first, ranking.passed_over);
  }

  static bool are_alike(const Candidate& a, const Candidate& b) {
    return load(a) && load(b) && a.file->content == b.file->content &&
           (a.match.file == b.match.file || a.file->content->empty());
  }

  /// An entry that could not be read, and that may be or hold the solution.
  [[nodiscard]] const WorkFile* first_obstacle() const {
    for (const WorkFile& file : contents_.files) {
      if (file.fault && (file.is_container || match_name(base_name(file.name), wanted_).is_named())) return &file;
    }
    return nullptr;
  }

  [[nodiscard]] std::string holdings() const {
    std::vector<std::string> names;
    names.reserve(contents_.files.size());
    for (const WorkFile& file : contents_.files) names.push_back(file.name);
    return (names.empty() ? "" : "; the work holds " + listed(names)) +
           (contents_.unsearched.empty() ? "" : "; not searched: " + listed(contents_.unsearched));
  }

  void give_up() {
    const std::string held = holdings();
    found_.reason = held.empty() ? "nothing was handed in" : "there is no " + wanted_names_text(wanted_) + held;
    if (std::ranges::any_of(contents_.files, &WorkFile::superseded)) {
      ask_examiner("in the latest attempt " + found_.reason);
    }
  }

  void take(const Candidate& candidate) {
    found_.state = State::found;
    found_.language = candidate.match.file->language;
    found_.solution = {candidate.file->name, *candidate.file->content};
    if (!candidate.match.is_plugin()) add_companions(*candidate.match.file);
    add_own_cases();
  }

  void add_companions(const WantedFile& language) {
    const std::string_view folder = folder_prefix(found_.solution.name);
    std::vector<WorkFile*> files;
    for (WorkFile& file : contents_.files) {
      if (file.name.starts_with(folder) && file.name != found_.solution.name && !file.superseded &&
          !file.is_container && is_companion_name(base_name(file.name), language)) {
        files.push_back(&file);
      }
    }
    std::ranges::stable_sort(files, {}, [](const WorkFile* file) { return std::ranges::count(file->name, '/'); });
    std::size_t bytes = 0;
    for (WorkFile* file : files) {
      if (!file->load(intake_limit::kSourceBytes)) continue;
      bytes += file->content->size();
      if (found_.companions.size() == intake_limit::kCompanions || bytes > intake_limit::kCompanionBytes) {
        found_.notes.push_back(fmt::format(
            "{} and later files were left out: a solution may have {} beside it, of {} in all.", in_quotes(file->name),
            counted(intake_limit::kCompanions, "file"), size_text(intake_limit::kCompanionBytes)));
        raise(flag::kEntrySkipped);
        break;
      }
      found_.companions.push_back({file->name.substr(folder.size()), *file->content});
    }
    std::ranges::sort(found_.companions, {}, &SourceFile::name);
  }

  /// From the solution's folder, or the nearest above it.
  void add_own_cases() {
    std::string_view folder = folder_prefix(found_.solution.name);
    WorkFile* file = nullptr;
    while ((file = file_called(std::string(folder) + kOwnCasesFile)) == nullptr && !folder.empty()) {
      folder = folder_prefix(folder.substr(0, folder.size() - 1));
    }
    if (file == nullptr) return;
    if (file->load(intake_limit::kSourceBytes)) {
      found_.own_cases = file->content;
    } else {
      found_.own_cases_problem = fault_text(*file);
    }
  }

  void note_guess(const Candidate& taken) {
    if (taken.match.likeness == Likeness::exact && !taken.backup) return;
    const std::string& name = taken.file->name;
    found_.notes.push_back(
        taken.backup ? fmt::format("{} looks like a backup, but was marked for want of a better file.", in_quotes(name))
                     : fmt::format("{} was marked in place of {}.", in_quotes(name), taken.match.file->name));
    raise(flag::kFileGuessed);
  }

  void note_passed_over(const Candidate& taken, const std::vector<Candidate>& others) {
    std::vector<std::string> names;
    for (const Candidate& other : others) {
      names.push_back(other.file->name);
      // A numbered copy is often the later one.
      if (other.match.numbered && other.asides == taken.asides && !are_alike(taken, other)) raise(flag::kFileGuessed);
    }
    if (names.empty()) return;
    found_.notes.push_back(fmt::format("{} was marked, and not {}.", in_quotes(taken.file->name), listed(names)));
  }

  void note_skipped_entries() {
    std::size_t count = 0;
    for (const WorkFile& file : contents_.files) {
      if (!file.fault) continue;
      raise(flag::kEntrySkipped);
      if (found_.reason == fault_text(file) || ++count > kMostListed) continue;
      found_.notes.push_back(fmt::format("{} was skipped: it {}.", in_quotes(file.name), file.fault.cause));
    }
    if (count > kMostListed) found_.notes.push_back(fmt::format("So were {} more.", count - kMostListed));
  }

  const Work& work_;
  const std::vector<WantedFile>& wanted_;
  WorkContents contents_;
  Submission found_;
};

}  // namespace

Submission find_submission(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen,
                           const std::vector<fs::path>& ignored) {
  const std::string chosen_name = fs::path(chosen).lexically_normal();
  const bool is_readable = work.problem.empty() && !work.path.empty();
  WorkContents contents = is_readable ? list_contents(work, wanted, chosen_name, ignored) : WorkContents{};
  return Finder(work, wanted, std::move(contents)).find(chosen_name);
}

}  // namespace tickmark
