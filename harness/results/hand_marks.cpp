#include "results/hand_marks.hpp"

#include <algorithm>
#include <tuple>

#include "base/hash.hpp"
#include "results/helpers_tag.hpp"

namespace tickmark {
namespace {

bool is_about_the_same(const HandEntry& a, const HandEntry& b) {
  const auto subject = [](const HandEntry& one) {
    return std::tie(one.kind, one.question, one.criterion, one.id, one.line);
  };
  const bool is_shared = a.kind == HandEntry::Kind::settlement || a.kind == HandEntry::Kind::seen;
  return subject(a) == subject(b) && (is_shared || a.who == b.who);
}

void put_or_withdraw(std::map<std::string, HandEntry>& entries, const std::string& key, const HandEntry& entry) {
  entries.erase(key);
  if (!entry.withdrawn) entries.emplace(key, entry);
}

}  // namespace

std::string work_digest(const StudentResult& result) {
  constexpr std::size_t kLength = 12;
  if (result.source.empty()) return result.submission_sha256.substr(0, kLength);
  return sha256(helpers_tag_in(result.build_digest) + result.source).substr(0, kLength);
}

void HandMarks::apply(HandEntry entry) {
  if (entry.kind == HandEntry::Kind::comment) return put_or_withdraw(comments_, entry.id, entry);
  if (entry.kind == HandEntry::Kind::second_marking) return put_or_withdraw(second_markers_, entry.who, entry);
  std::vector<HandEntry>& entries = by_student_[entry.student];
  const auto find_earlier = [&] {
    return std::ranges::find_if(entries, [&](const HandEntry& one) { return is_about_the_same(one, entry); });
  };
  if (const auto earlier = find_earlier();
      entry.kind == HandEntry::Kind::mark &&
      (earlier == entries.end() || entry.withdrawn || earlier->marks != entry.marks || earlier->work != entry.work)) {
    std::erase_if(entries, [&](const HandEntry& one) {
      return one.kind == HandEntry::Kind::settlement && one.question == entry.question &&
             one.criterion == entry.criterion;
    });
  }
  const auto earlier = find_earlier();
  const bool replaces = earlier != entries.end();
  if (entry.kind == HandEntry::Kind::placing) uses_[entry.id] += (entry.withdrawn ? 0 : 1) - (replaces ? 1 : 0);
  if (entry.withdrawn) {
    if (replaces) entries.erase(earlier);
  } else if (replaces) {
    *earlier = std::move(entry);
  } else {
    entries.push_back(std::move(entry));
  }
}

const std::vector<HandEntry>& HandMarks::of(const std::string& student) const {
  static const std::vector<HandEntry> none;
  const auto found = by_student_.find(student);
  return found == by_student_.end() ? none : found->second;
}

const HandEntry* HandMarks::comment(const std::string& id) const {
  const auto found = comments_.find(id);
  return found == comments_.end() ? nullptr : &found->second;
}

int HandMarks::uses(const std::string& id) const { return uses_.contains(id) ? uses_.at(id) : 0; }

bool HandMarks::is_second_marker_of(const std::string& who, const std::string& student) const {
  const auto found = second_markers_.find(who);
  return found != second_markers_.end() && (found->second.sample.empty() || found->second.sample.contains(student));
}

bool HandMarks::needs_two_markers(const std::string& student) const {
  return std::ranges::any_of(second_markers_, [&](const auto& one) { return is_second_marker_of(one.first, student); });
}

}  // namespace tickmark
