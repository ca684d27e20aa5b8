#include "results/history.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr const char* kDecisionsFile = ".tickmark-decisions";

std::string decision_digest(const Adjustment& one) {
  if (one.action == Adjustment::Action::file) return Digest().add("file").add(one.student).add(one.file).hex();
  return Digest().add("void").add(one.question).add(one.case_id).hex();
}

std::string decisions_text(const Adjustments& adjustments) {
  std::set<std::string> lines;
  for (const Adjustment& one : adjustments) {
    if (is_chosen_file(adjustments, one) || one.action == Adjustment::Action::void_case)
      lines.insert(decision_digest(one));
  }
  return join({lines.begin(), lines.end()}, "\n");
}

// The copies are numbered from 1, and the last is the one that is applied. Each of the others held something that the
// next lacks, and counts as lost until a file beside it says that this was meant.
fs::path copy_path(const ResultsFolder& folder, int number, std::string_view extension = "yaml") {
  return folder.path() / "adjustments-history" / fmt::format("{}.{}", number, extension);
}

int last_copy(const ResultsFolder& folder) {
  std::error_code error;
  std::int64_t last = 0;
  for (const auto& entry : fs::directory_iterator(copy_path(folder, 0).parent_path(), error)) {
    const std::int64_t number = parse_integer(entry.path().stem().native()).value_or(0);
    if (number < 100'000) last = std::max(last, number);
  }
  return static_cast<int>(last);
}

/// A copy only informs, so a damaged one stops nothing.
Adjustments read_copy(const fs::path& path) {
  try {
    return read_adjustments(path);
  } catch (const InputError&) {
    return {};
  }
}

Adjustments lacking(const Adjustments& earlier, const Adjustments& current) {
  // The file mostly only grows, so the search starts where the last match was.
  std::vector<bool> matched(current.size());
  std::size_t next = 0;
  Adjustments lost;
  for (const Adjustment& one : earlier) {
    bool found = false;
    for (std::size_t tried = 0; tried < current.size() && !found; ++tried, next = (next + 1) % current.size()) {
      found = !matched[next] && same_decision(one, current[next]);
      if (found) matched[next] = true;
    }
    if (!found) lost.push_back(one);
  }
  return lost;
}

std::string loss_text(const Adjustment& lost) {
  return fmt::format(
      "\"{}\" for {}{} is no longer in adjustments.yaml, so marks are worked out without it. Restore it "
      "from {}, or confirm with \"tickmark adjust DIR --apply\"",
      action_word(lost.action), lost.student.empty() ? "everyone" : lost.student,
      lost.question.empty() ? "" : " in question " + lost.question, lost.place);
}

bool flags_anyone_as_adjusted(std::string_view marks_csv) {
  return contains(marks_csv, ",adjusted,") || contains(marks_csv, ",adjusted ");
}

}  // namespace

bool same_decision(const Adjustment& a, const Adjustment& b) {
  const auto fields = [](const Adjustment& one) {
    return std::tie(one.action, one.student, one.question, one.marks, one.deadline, one.file, one.case_id);
  };
  return fields(a) == fields(b);
}

void record_decisions(const ResultsFolder& folder, const Adjustments& adjustments) {
  write_file_atomically(folder.path() / kDecisionsFile, decisions_text(adjustments));
}

bool obeys_decisions(const ResultsFolder& folder, const Adjustments& adjustments) {
  return try_read_file(folder.path() / kDecisionsFile).value_or("") == decisions_text(adjustments);
}

AdjustmentHistory::AdjustmentHistory(const ResultsFolder& folder) {
  if (const auto text = try_read_file(folder.path() / kDecisionsFile)) {
    const auto lines = split_lines(*text);
    known_to_marking_.emplace(lines.begin(), lines.end());
  }
  const int last = last_copy(folder);
  for (int number = 1; number <= last; ++number) {
    applied_ = read_copy(copy_path(folder, number));
    if (std::error_code ignored; !fs::exists(copy_path(folder, number, "confirmed"), ignored))
      unconfirmed_.push_back(*applied_);
    for (const Adjustment& one : *applied_) {
      const bool was_obeyed = one.action == Adjustment::Action::file && known_to_marking_ && marking_knew(one);
      if (was_obeyed && latest_choice(files_marked_, one) == nullptr) files_marked_.push_back(one);
    }
  }
  adjusted_without_copy_ =
      last == 0 && flags_anyone_as_adjusted(try_read_file(folder.path() / "marks.csv").value_or(""));
}

bool AdjustmentHistory::marking_knew(const Adjustment& adjustment) const {
  return !known_to_marking_ || known_to_marking_->contains(decision_digest(adjustment));
}

std::vector<std::string> AdjustmentHistory::losses(const Adjustments& current) const {
  if (adjusted_without_copy_ && current.empty())
    return {
        "marks.csv had adjusted marks, but adjustments.yaml now holds no decision, so marks are the automatic ones"};
  std::vector<std::string> warnings;
  Adjustments accounted_for = current;
  for (const Adjustments& copy : unconfirmed_) {
    for (Adjustment& lost : lacking(copy, accounted_for)) {
      warnings.push_back(loss_text(lost));
      accounted_for.push_back(std::move(lost));
    }
  }
  return warnings;
}

void note_applied(const ResultsFolder& folder) {
  const std::string text = try_read_file(folder.adjustments_path()).value_or("");
  const int last = last_copy(folder);
  if (text == try_read_file(copy_path(folder, last)).value_or("")) return;
  const bool holds_more = !lacking(read_copy(copy_path(folder, last)), read_copy(folder.adjustments_path())).empty();
  write_file_atomically(copy_path(folder, last == 0 || holds_more ? last + 1 : last), text);
}

void confirm_losses(const ResultsFolder& folder) {
  note_applied(folder);
  for (int number = last_copy(folder) - 1; number > 0; --number)
    write_file_atomically(copy_path(folder, number, "confirmed"), "");
}

}  // namespace tickmark
