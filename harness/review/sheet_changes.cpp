#include "review/sheet_changes.hpp"

#include <fmt/format.h>

#include <optional>

namespace tickmark {
namespace {

/// For the row's criterion: its marker's own mark, or anyone's settlement.
std::optional<HandEntry> recorded_for(const HandMarks& hand, const HandEntry& row, HandEntry::Kind kind) {
  for (const HandEntry& one : hand.of(row.student)) {
    if (one.kind == kind && one.question == row.question && one.criterion == row.criterion &&
        (kind == HandEntry::Kind::settlement || one.who == row.who))
      return one;
  }
  return std::nullopt;
}

}  // namespace

SheetChanges sheet_changes(const std::vector<HandEntry>& rows, HandMarks hand, bool confirm) {
  SheetChanges changes;
  for (HandEntry row : rows) {
    const auto report = [&](const std::string& what) {
      changes.moves.push_back(fmt::format("{}, question {}, {}: {}", row.student, row.question, row.criterion, what));
    };
    const auto earlier = recorded_for(hand, row, row.kind);
    if (earlier && earlier->marks == row.marks) {
      if (!confirm) row.work = earlier->work;
      if (row.work == earlier->work && row.text == earlier->text) continue;
    } else if (earlier) {
      report(fmt::format("{} mark {} -> {}", row.kind == HandEntry::Kind::mark ? row.who + "'s" : "the settled",
                         earlier->marks.readable(), row.marks.readable()));
    }
    const auto settlement = recorded_for(hand, row, HandEntry::Kind::settlement);
    hand.apply(row);
    if (settlement && !recorded_for(hand, row, HandEntry::Kind::settlement))
      report(fmt::format("{}'s settlement at {} no longer holds", settlement->who, settlement->marks.readable()));
    changes.entries.push_back(row);
  }
  return changes;
}

}  // namespace tickmark
