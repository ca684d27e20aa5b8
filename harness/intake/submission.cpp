#include "intake/submission.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/decode.hpp"
#include "base/escape.hpp"
#include "base/text.hpp"
#include "intake/candidates.hpp"
#include "intake/companions.hpp"
#include "intake/limits.hpp"
#include "intake/other_forms.hpp"
#include "intake/several_files.hpp"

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
  /// `one_of_several` is the exam's name for the file, if it has others too.
  Finder(const Work& work, const std::vector<WantedFile>& wanted, WorkContents contents,
         std::string one_of_several = "")
      : work_(work), wanted_(wanted), contents_(std::move(contents)), one_of_several_(std::move(one_of_several)) {}

  Submission find(const FileChoice& chosen) && {
    found_.notes = work_.notes;
    found_.flags = work_.flags;
    found_.name_matched = std::ranges::any_of(contents_.files, [&](const WorkFile& file) {
      const NameMatch match = match_name(base_name(file.name), wanted_);
      return match.file != nullptr && (match.likeness != Likeness::unrelated || file.name == contents_.lone_file);
    });
    found_.name_matched = found_.name_matched || !solutions_in_other_forms(contents_, wanted_, true).empty();
    if (!work_.problem.empty()) {
      undecided(work_.problem);
    } else if (!chosen.solution.empty()) {
      take_chosen(chosen);
    } else if (!contents_.lone_file.empty() && !file_called(contents_.lone_file)->ruled_out) {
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
    found_.remedy = "name the file to mark with: " + adjust_command(work_.student.id, one_of_several_);
  }

  void raise(const std::string& flag) {
    if (std::ranges::find(found_.flags, flag) == found_.flags.end()) found_.flags.push_back(flag);
  }

  void ask_for_source(const std::string& doubt) {
    undecided(doubt);
    found_.remedy = fmt::format(
        "save the code as {} in the student's work and mark again; or, if a source file there is the solution, name it "
        "with: {}",
        wanted_names_text(wanted_), adjust_command(work_.student.id, one_of_several_));
  }

  void take_chosen(const FileChoice& chosen) {
    std::vector<std::string> names = chosen.helpers;
    names.insert(names.begin(), chosen.solution);
    for (const std::string& name : names) {
      if (file_called(name) != nullptr) continue;
      return ask_examiner(
          fmt::format("the examiner named {}, which is not in the work{}", in_quotes(name), holdings()));
    }
    take_named(*file_called(chosen.solution));
    if (found_.state != State::found) return;
    found_.name_matched = true;
    found_.notes.push_back(fmt::format("The examiner chose {} as the file to mark{}.", in_quotes(chosen.solution),
                                       chosen.helpers.empty() ? "" : ", with " + listed(chosen.helpers)));
    if (found_.companions.empty()) return;
    std::string lines;
    for (const std::string& name : chosen.helpers) lines += companion_name(chosen.solution, name) + '\n';
    found_.companions.push_back({kChosenFiles, lines});
  }

  /// A file that a person has pointed to. Where the exam has one language, even its extension does not matter.
  void take_named(WorkFile& file) {
    Candidate candidate{&file, match_name(base_name(file.name), wanted_)};
    const auto is_source = [](const WantedFile& each) { return each.language != "plugin"; };
    if (candidate.match.file == nullptr && !is_other_form(file.name) &&
        std::ranges::count_if(wanted_, is_source) == 1) {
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
    if (doubts(first, ranking.passed_over)) return;
    const Candidate* taken = with_most_companions(ranking.best);
    if (taken == nullptr) return ask_examiner(listed(names) + " are identical, but the files that go with them differ");
    take(*taken);
    note_guess(*taken);
    std::swap(names[0], *std::ranges::find(names, taken->file->name));
    if (names.size() > 1) found_.notes.push_back(listed(names) + " are identical, and the first was marked.");
    note_passed_over(*taken, ranking.passed_over);
  }

  /// Leaves the student undecided if the best candidate is a poor one, and their real work may well be another file.
  bool doubts(const Candidate& best, const std::vector<Candidate>& passed_over) {
    const bool is_untouched = holds_no_work(best);
    if (!is_untouched && best.match.is_named() && best.asides == 0) return false;
    const std::string start =
        in_quotes(best.file->name) + (is_untouched ? " holds no work" : " may not be the solution");
    if (const auto others = solutions_in_other_forms(contents_, wanted_, is_untouched || best.asides > 0);
        !others.empty()) {
      ask_for_source(fmt::format("{}, and {} cannot be marked", start, listed(others)));
      return true;
    }
    for (const Candidate& other : passed_over) {
      if (!is_untouched || other.asides > best.asides || other.match.is_plugin() || !load(other) ||
          holds_no_work(other))
        continue;
      ask_examiner(fmt::format("{}, and {} could be the solution", start, in_quotes(other.file->name)));
      return true;
    }
    return false;
  }

  /// Whether it is blank or the starter. It must have been loaded.
  static bool holds_no_work(const Candidate& candidate) {
    if (candidate.match.is_plugin()) return false;
    const std::string text = clean_text(*candidate.file->content);
    return trim(text).empty() || trim(text) == trim(clean_text(candidate.match.file->starter));
  }

  /// Of identical solutions, the first with the most files in its folder. Null if two hold different files of one name.
  const Candidate* with_most_companions(const std::vector<Candidate>& identical) {
    const Candidate* best = identical.data();
    if (identical.size() == 1 || best->match.is_plugin()) return best;
    std::map<std::string, std::string> seen;
    std::size_t most = 0;
    for (const Candidate& each : identical) {
      std::size_t count = 0;
      for (const SourceFile& file : gather_companions(contents_, *each.file, *each.match.file).files) {
        if (file.name.starts_with("../") || match_name(base_name(file.name), wanted_).is_named()) continue;
        if (seen.try_emplace(file.name, file.content).first->second != file.content) return nullptr;
        count += contains(file.name, "/") ? 0 : 1;
      }
      if (count > most) best = &each;
      most = std::max(most, count);
    }
    return best;
  }

  static bool are_alike(const Candidate& a, const Candidate& b) {
    return load(a) && load(b) && a.file->content == b.file->content &&
           (a.match.file == b.match.file || a.file->content->empty());
  }

  /// An entry that could not be read, and that may be or hold the solution.
  [[nodiscard]] const WorkFile* first_obstacle() const {
    for (const WorkFile& file : contents_.files) {
      if (file.fault &&
          (file.is_container || (!file.ruled_out && match_name(base_name(file.name), wanted_).is_named())))
        return &file;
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

  /// The student's other files are no sign that this one is there under another name.
  void give_up_on_one() {
    found_.reason = "there is no " + wanted_names_text(wanted_);
    if (std::ranges::any_of(contents_.files, [](const WorkFile& file) { return file.superseded && !file.ruled_out; })) {
      ask_examiner("in the latest attempt " + found_.reason);
    } else if (const auto others = solutions_in_other_forms(contents_, wanted_, false); !others.empty()) {
      ask_for_source(fmt::format("{}, and {} cannot be marked", found_.reason, listed(others)));
    }
  }

  void give_up() {
    if (!one_of_several_.empty()) return give_up_on_one();
    const std::string held = holdings();
    found_.reason = held.empty() ? "nothing was handed in" : "there is no " + wanted_names_text(wanted_) + held;
    if (std::ranges::any_of(contents_.files, &WorkFile::superseded)) {
      ask_examiner("in the latest attempt " + found_.reason);
    } else if (holds_own_work(contents_, wanted_)) {
      ask_for_source(found_.reason);
    }
  }

  void take(const Candidate& candidate) {
    found_.state = State::found;
    found_.language = candidate.match.file->language;
    found_.solution = {candidate.file->name, *candidate.file->content};
    if (!candidate.match.is_plugin()) add_companions(candidate);
    add_own_cases();
  }

  void add_companions(const Candidate& solution) {
    Companions companions = gather_companions(contents_, *solution.file, *solution.match.file);
    found_.companions = std::move(companions.files);
    if (companions.left_out.empty()) return;
    found_.notes.push_back(
        fmt::format("{} and later files were left out: a solution may have {} beside it, of {} in all.",
                    in_quotes(companions.left_out), counted(intake_limit::kCompanions, "file"),
                    size_text(intake_limit::kCompanionBytes)));
    raise(flag::kEntrySkipped);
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
  std::string one_of_several_;
  Submission found_;
};

}  // namespace

Submission find_one_of_several(const Work& work, const std::vector<WantedFile>& wanted, WorkContents contents,
                               const FileChoice& choice) {
  return Finder(work, wanted, std::move(contents), wanted[0].exam_file).find(choice);
}

Submission find_submission(const Work& work, const std::vector<WantedFile>& wanted, const std::string& chosen,
                           const std::vector<fs::path>& ignored) {
  const std::vector<std::string> exam_files = exam_files_of(wanted);
  if (exam_files.size() > 1) return find_several_files(work, wanted, chosen, ignored);
  const FileChoice choice = choice_for(chosen, exam_files.empty() ? "" : exam_files[0], true);
  const bool is_readable = work.problem.empty() && !work.path.empty();
  WorkContents contents = is_readable ? list_contents(work, wanted, choice.solution, ignored) : WorkContents{};
  return Finder(work, wanted, std::move(contents)).find(choice);
}

}  // namespace tickmark
