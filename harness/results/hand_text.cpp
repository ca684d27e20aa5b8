#include "results/hand_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "results/stored_text.hpp"
#include "yaml/fields.hpp"
#include "yaml/writer.hpp"

namespace tickmark {
namespace {

/// How a kind of entry is written.
struct HandForm {
  /// The key that tells the kind, and holds its main value.
  std::string word;
  std::vector<std::string> required;
  std::vector<std::string> optional;
};

/// In the order of HandEntry::Kind.
const std::vector<HandForm>& hand_forms() {
  static const std::vector<HandForm> forms{{"marks", {"student", "question", "criterion"}, {"comment", "work"}},
                                           {"settled", {"student", "question", "criterion"}, {"work"}},
                                           {"define", {"comment"}, {"question", "criterion", "deduction"}},
                                           {"use", {"student"}, {"line", "work"}},
                                           {"note", {"student"}, {}},
                                           {"seen", {"student"}, {}},
                                           {"second_marks", {}, {"comment"}}};
  return forms;
}

std::string quoted_for_yaml(const std::string& text) { return yaml_string(to_stored_text(text)); }
std::string unquoted_text(const Field& field) { return from_stored_text(field.text().value_or("")); }

std::string main_value_text(const HandEntry& entry) {
  switch (entry.kind) {
    case HandEntry::Kind::mark:
    case HandEntry::Kind::settlement: return entry.marks.readable();
    case HandEntry::Kind::comment:
    case HandEntry::Kind::placing:
    case HandEntry::Kind::seen: return quoted_for_yaml(entry.id);
    case HandEntry::Kind::note: return quoted_for_yaml(entry.text);
    case HandEntry::Kind::second_marking: break;
  }
  std::vector<std::string> ids;
  std::ranges::transform(entry.sample, std::back_inserter(ids), quoted_for_yaml);
  return ids.empty() ? "everyone" : '[' + join(ids, ", ") + ']';
}

void read_main_value(const Field& value, HandEntry& entry) {
  if (entry.kind == HandEntry::Kind::mark || entry.kind == HandEntry::Kind::settlement) {
    entry.marks = value.marks().value_or(0);
  } else if (entry.kind == HandEntry::Kind::note) {
    entry.text = unquoted_text(value);
  } else if (entry.kind != HandEntry::Kind::second_marking) {
    entry.id = unquoted_text(value);
  } else if (value.is(YamlNode::Shape::list)) {
    for (const Field& id : value.list()) entry.sample.insert(unquoted_text(id));
    if (entry.sample.empty()) value.error("the sample is empty", "list some students, or write \"everyone\"");
  } else {
    static_cast<void>(value.one_of({"everyone"}));
  }
}

std::optional<HandEntry> read_hand_entry(const Field& field) {
  const std::vector<HandForm>& forms = hand_forms();
  const auto form = std::ranges::find_if(forms, [&](const HandForm& one) { return bool(field[one.word]); });
  if (form == forms.end()) {
    std::vector<std::string> words;
    std::ranges::transform(forms, std::back_inserter(words), &HandForm::word);
    field.error("this entry records nothing", "give it one of " + join_words(words, "or"));
    return std::nullopt;
  }
  std::vector<std::string> required = form->required;
  required.insert(required.end(), {form->word, "who"});
  std::vector<std::string> known = required;
  known.insert(known.end(), form->optional.begin(), form->optional.end());
  known.insert(known.end(), {"withdrawn", "when"});
  if (!field.has_keys(known, required)) return std::nullopt;

  HandEntry entry{.kind = static_cast<HandEntry::Kind>(form - forms.begin()),
                  .student = unquoted_text(field["student"]),
                  .question = unquoted_text(field["question"]),
                  .criterion = unquoted_text(field["criterion"]),
                  .marks = field["deduction"].marks().value_or(0),
                  .text = unquoted_text(field["comment"]),
                  .line = static_cast<int>(field["line"].integer(0, 100'000'000).value_or(0)),
                  .withdrawn = field["withdrawn"].boolean().value_or(false),
                  .work = unquoted_text(field["work"]),
                  .who = unquoted_text(field["who"]),
                  .place = Location{field.place().file, field.place().line}.text()};
  read_main_value(field[form->word], entry);
  if (const auto text = field["when"].text()) {
    const auto when = parse_time(*text);
    if (!when) field["when"].error(fmt::format("\"{}\" is not a time", *text), "write it like 2026-05-04 17:00");
    entry.when = when.value_or(ParsedTime{}).time;
  }
  return entry;
}

/// The start of an entry some way on, or else the end.
std::size_t batch_end(std::string_view text, std::size_t start) {
  constexpr std::size_t kBatchBytes = std::size_t{1} << 20;
  const std::size_t found = text.find("\n- ", start + kBatchBytes);
  return found == std::string_view::npos ? text.size() : found + 1;
}

}  // namespace

std::string hand_entry_line(const HandEntry& entry) {
  std::vector<std::string> pairs;
  const auto add_text = [&](std::string_view key, const std::string& text) {
    if (!text.empty()) pairs.push_back(fmt::format("{}: {}", key, quoted_for_yaml(text)));
  };
  add_text("student", entry.student);
  add_text("question", entry.question);
  add_text("criterion", entry.criterion);
  pairs.push_back(hand_forms().at(static_cast<std::size_t>(entry.kind)).word + ": " + main_value_text(entry));
  if (entry.kind == HandEntry::Kind::comment && entry.marks != 0)
    pairs.push_back("deduction: " + entry.marks.readable());
  if (entry.kind != HandEntry::Kind::note) add_text("comment", entry.text);
  if (entry.line > 0) pairs.push_back(fmt::format("line: {}", entry.line));
  if (entry.withdrawn) pairs.emplace_back("withdrawn: true");
  add_text("work", entry.work);
  add_text("who", entry.who);
  add_text("when", time_text(entry.when));
  return "- {" + join(pairs, ", ") + "}\n";
}

std::vector<HandEntry> parse_hand_entries(std::string_view text, const std::string& file, Diagnostics& faults) {
  std::vector<HandEntry> entries;
  // A large class makes more entries than one document may hold. Blank lines keep each batch's line numbers.
  std::string blank_lines;
  for (std::size_t start = 0; start < text.size();) {
    const std::string_view batch = text.substr(start, batch_end(text, start) - start);
    const auto document = read_yaml(file, blank_lines + std::string(batch), faults);
    if (document && document->root.shape != YamlNode::Shape::nothing) {
      for (const Field& field : Field(&document->root, "the hand marks", faults).list()) {
        if (auto entry = read_hand_entry(field.named("an entry"))) entries.push_back(std::move(*entry));
      }
    }
    blank_lines.append(static_cast<std::size_t>(std::ranges::count(batch, '\n')), '\n');
    start += batch.size();
  }
  return entries;
}

}  // namespace tickmark
