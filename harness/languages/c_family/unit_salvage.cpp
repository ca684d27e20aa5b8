#include "languages/c_family/unit_salvage.hpp"

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"
#include "languages/c_family/blame.hpp"
#include "languages/c_family/includes.hpp"

namespace tickmark {
namespace {

constexpr int kMostUnfinishedInAFile = 20;

bool is_same_complaint(const SourcePlace& a, const SourcePlace& b) {
  return a.file == b.file && a.line == b.line && a.remark == b.remark;
}

/// A header without a guard clashes with itself, and then the fault is the second #include.
bool is_read_twice(const CompilerError& error) {
  const SourcePlace& first = error.places[0];
  return std::ranges::any_of(error.places, [&](const SourcePlace& place) {
    return is_earlier_declaration(place) && place.file == first.file && place.line == first.line &&
           place.column == first.column;
  });
}

}  // namespace

UnitSalvage::UnitSalvage(const BuildFolder& build_folder, std::string file, const std::string& source,
                         const std::vector<std::string>& examined, bool is_cpp)
    : build_folder_(build_folder), file_(std::move(file)) {
  files_.try_emplace(file_, file_, source, examined, is_cpp);
  follow_includes(file_, read_folder(build_folder.path), examined, is_cpp);
}

void UnitSalvage::follow_includes(const std::string& file, const SourceFiles& own,
                                  const std::vector<std::string>& examined, bool is_cpp) {
  const CSource source(files_.at(file).text());
  for (const Span directive : source.tokens.directives) {
    // What is included in the middle of a definition, such as the rows of a table, cannot be read alone.
    const auto holder = source.definition_at(directive.begin);
    if (holder && !source.definitions[*holder].is_namespace && !source.definitions[*holder].has_unmatched_brace)
      continue;
    for (const std::string& name :
         quoted_includes(std::string_view(source.text).substr(directive.begin, directive.end - directive.begin))) {
      const std::string place = (fs::path(folder_prefix(file)) / name).lexically_normal();
      const auto header = std::ranges::find(own, place, &SourceFile::name);
      if (header == own.end() || !files_.try_emplace(place, place, header->content, examined, is_cpp).second) continue;
      files_.at(place).set_name(name_of_placed(place));
      exits_.push_back({file, source.line_of(directive.begin)});
      follow_includes(place, own, examined, is_cpp);
    }
  }
  exits_.push_back({file, source.line_of(source.text.size()) + 1});
}

bool UnitSalvage::step(std::vector<CompilerError> errors, bool hurried) {
  if (errors.empty()) return false;
  for (CompilerError& error : errors) {
    for (SourcePlace& place : error.places) place.file = fs::path(place.file).lexically_normal();
  }
  std::optional<Guess> last = std::exchange(guess_, std::nullopt);
  const bool was_wrong = last && std::ranges::any_of(errors, [&](const CompilerError& error) {
                           return is_same_complaint(error.places[0], last->errors[0].places[0]);
                         });
  if (was_wrong) {
    files_ = std::move(last->files);
    errors = std::move(last->errors);
  } else if (Files before = files_; finish_earlier_files(errors[0])) {
    guess_ = {std::move(before), errors};
  }
  const bool changed = guess_ || drop_other_files_prototype(errors[0]) || blame(std::move(errors), hurried);
  share_removals();
  for (const auto& [file, salvage] : files_) {
    if (file != file_) build_folder_.write(file, salvage.text());
  }
  return changed;
}

/// As within one file, the user of a macro or template is at fault.
const SourcePlace* UnitSalvage::own_place(const CompilerError& error) const {
  const SourcePlace* found = nullptr;
  const std::string twice = is_read_twice(error) ? error.places[0].file : "";
  for (const SourcePlace& place : error.places) {
    if (files_.contains(place.file) && place.file != twice && (found == nullptr || is_use(place))) found = &place;
  }
  return found;
}

/// A missing ";" or brace makes the compiler complain in whichever file it reads next.
bool UnitSalvage::finish_earlier_files(const CompilerError& error) {
  const SourcePlace* place = own_place(error);
  bool changed = false;
  for (const Exit& exit : exits_) {
    const bool is_its_file = place != nullptr && place->file == exit.file;
    if (is_its_file && place->line <= exit.line) break;
    if (is_its_file || files_.size() == 1) continue;
    Salvage& salvage = files_.at(exit.file);
    for (int count = 0; count < kMostUnfinishedInAFile; ++count) {
      const auto unfinished = unfinished_before(CSource(salvage.text()), exit.file, exit.line);
      if (!unfinished || !salvage.step({*unfinished}, false)) break;
      changed = true;
    }
  }
  return changed;
}

bool UnitSalvage::drop_other_files_prototype(const CompilerError& error) {
  const SourcePlace& here = error.places[0];
  const auto earlier = std::ranges::find_if(error.places, is_earlier_declaration);
  if (earlier == error.places.end() || earlier->file == here.file || !files_.contains(here.file) ||
      !files_.contains(earlier->file))
    return false;
  const CSource source(files_.at(here.file).text());
  const CSource other(files_.at(earlier->file).text());
  const CompilerError moved{{*earlier}, error.text};
  const auto function = source.definition_at(error_offset(source, here.file, error).value_or(std::string::npos));
  const auto prototype = other.definition_at(error_offset(other, earlier->file, moved).value_or(std::string::npos));
  return function && source.definitions[*function].header && prototype && other.is_prototype(*prototype) &&
         files_.at(earlier->file).step({moved}, false);
}

bool UnitSalvage::blame(std::vector<CompilerError> errors, bool hurried) {
  const auto file_of = [&](const CompilerError& error) {
    const SourcePlace* place = own_place(error);
    return place != nullptr ? place->file : file_;
  };
  const std::string file = file_of(errors[0]);
  const auto is_elsewhere = [&](const CompilerError& error) { return file_of(error) != file; };
  if (hurried) std::erase_if(errors, is_elsewhere);
  errors.erase(std::ranges::find_if(errors, is_elsewhere), errors.end());
  // If nothing in the header will do, its #include goes.
  return files_.at(file).step(errors, hurried) || (file != file_ && main_file().step({errors[0]}, false));
}

void UnitSalvage::share_removals() {
  for (auto& [file, salvage] : files_) {
    for (const auto& [other_file, other] : files_) {
      if (other_file != file) salvage.do_without(other.removed());
    }
  }
}

void UnitSalvage::restore_headers() const {
  for (const auto& [file, salvage] : files_) {
    if (file != file_ && salvage.text() != salvage.original()) build_folder_.write(file, salvage.original());
  }
}

std::vector<BuildProblem> UnitSalvage::problems() const {
  std::vector<BuildProblem> all;
  std::set<std::string> listed;
  for (const Exit& exit : exits_ | std::views::reverse) {
    if (!listed.insert(exit.file).second) continue;
    const std::vector<BuildProblem>& problems = files_.at(exit.file).problems();
    all.insert(all.begin(), problems.begin(), problems.end());
  }
  return all;
}

Removals UnitSalvage::removed_from_headers() const {
  Removals removed;
  for (const auto& [file, salvage] : files_) {
    if (file != file_) removed.insert(salvage.removed().begin(), salvage.removed().end());
  }
  // Each header has also been told what the main file lost.
  std::erase_if(removed, [](const auto& removal) { return removal.second.line != 0; });
  return removed;
}

bool UnitSalvage::has_lost(const std::string& name) const {
  return std::ranges::any_of(files_, [&](const auto& file) { return file.second.has_lost(name); }) &&
         std::ranges::none_of(files_, [&](const auto& file) { return file.second.defines(name); });
}

}  // namespace tickmark
