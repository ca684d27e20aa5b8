#include "results/adjustments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "base/typed_time.hpp"
#include "results/stored_text.hpp"
#include "yaml/fields.hpp"
#include "yaml/writer.hpp"

namespace tickmark {
namespace {

using Action = Adjustment::Action;

constexpr std::string_view kHeading =
    "# The examiner's decisions, in the order made. Marking never changes this file.\n"
    "# After editing it, run \"tickmark adjust DIR --apply\" to bring the marks and reports up to date.\n";

std::string text_of(const Field& field) { return from_stored_text(field.text().value_or("")); }

std::optional<ParsedTime> time_of(const Field& field) {
  const auto text = field.text();
  const auto time = text ? parse_time(*text) : std::nullopt;
  if (text && !time) field.error(fmt::format("\"{}\" is not a time", *text), "write it like 2026-05-04 17:00 +01:00");
  return time;
}

/// No zone is looked up, so that the file means the same on every machine.
void read_extension(const Field& value, Adjustment& adjustment) {
  const auto text = value.text();
  if (!text) return;
  try {
    const TypedTime time = read_typed_time(*text);
    adjustment.deadline = time.reading - time.offset.value_or(0);
    adjustment.deadline_in_local_time = !time.offset;
    if (!time.offset) adjustment.deadline_zone = time.zone_name;
  } catch (const TimeFault& fault) {
    value.error(fault.cause, fault.fix);
  }
}

void read_adjusted_value(const Field& value, Adjustment& adjustment) {
  if (adjustment.action == Action::file) {
    adjustment.file = text_of(value);
  } else if (adjustment.action == Action::void_case) {
    adjustment.case_id = text_of(value);
  } else if (adjustment.action == Action::extension) {
    read_extension(value, adjustment);
  } else if (adjustment.action == Action::follow_through) {
    adjustment.marks = value.share().value_or(0);
  } else {
    adjustment.marks = value.marks(adjustment.action == Action::add).value_or(0);
  }
}

std::optional<Adjustment> read_entry(const Field& entry) {
  std::vector<std::string> keys = kActionWords;
  keys.insert(keys.end(), {"student", "everyone", "question", "automatic", "who", "when", "why"});
  const std::size_t faults_before = entry.faults().count();
  if (!entry.has_keys(keys, {"why"}) || entry.faults().count() > faults_before) return std::nullopt;
  const auto stated = [&](const std::string& word) { return static_cast<bool>(entry[word]); };
  if (std::ranges::count_if(kActionWords, stated) != 1) {
    entry.error("an adjustment must make exactly one decision", "give it one of " + join_words(kActionWords, "or"));
    return std::nullopt;
  }
  const auto word = std::ranges::find_if(kActionWords, stated);
  Adjustment adjustment{.action = static_cast<Action>(word - kActionWords.begin())};
  adjustment.everyone = entry["everyone"].boolean().value_or(false);
  if (adjustment.everyone && adjustment.action == Action::file)
    entry["everyone"].error("a file is chosen for one student", "name the student instead");
  const bool has_question =
      entry["question"] ? may_name_a_question(adjustment.action) : names_a_question(adjustment.action);
  for (const auto& [key, needed] :
       {std::pair{"student", names_a_student(adjustment.action) && !adjustment.everyone}, {"question", has_question}}) {
    if (needed && !entry[key])
      entry.error(fmt::format("\"{}\" needs a {}", *word, key), fmt::format("add \"{}: ...\"", key));
    if (!needed && entry[key]) entry[key].error(fmt::format("\"{}\" takes no {}", *word, key), "remove it");
  }
  read_adjusted_value(entry[*word], adjustment);
  adjustment.student = text_of(entry["student"]);
  adjustment.question = text_of(entry["question"]);
  adjustment.automatic = entry["automatic"].marks();
  adjustment.who = text_of(entry["who"]);
  adjustment.when = time_of(entry["when"]).value_or(ParsedTime{}).time;
  adjustment.why = text_of(entry["why"]);
  adjustment.place = Location{entry.place().file, entry.place().line}.text();
  return adjustment;
}

Adjustments parse(const fs::path& path, std::string_view bytes, Diagnostics& faults) {
  Adjustments adjustments;
  const auto document = read_yaml(path, bytes, faults);
  if (!document || document->root.shape == YamlNode::Shape::nothing) return adjustments;
  for (const Field& entry : Field(&document->root, "the adjustments", faults).list()) {
    if (auto adjustment = read_entry(entry)) adjustments.push_back(std::move(*adjustment));
  }
  return adjustments;
}

std::string read_or(const fs::path& path, std::string_view otherwise) {
  std::error_code ignored;
  if (!fs::exists(fs::symlink_status(path, ignored))) return std::string(otherwise);
  return read_input_file(path, YamlDocument::kMostBytes);
}

void write_value(const Adjustment& adjustment, YamlWriter& yaml) {
  if (adjustment.action == Action::file) return yaml.text(to_stored_text(adjustment.file));
  if (adjustment.action == Action::void_case) return yaml.text(to_stored_text(adjustment.case_id));
  if (adjustment.action == Action::follow_through) return yaml.plain(share_text(adjustment.marks));
  yaml.plain(adjustment.action == Action::extension ? deadline_text(adjustment) : adjustment.marks.readable());
}

std::string entry_text(const Adjustment& adjustment) {
  YamlWriter yaml;
  const auto write_entry = [&] {
    if (adjustment.everyone) {
      yaml.key("everyone").plain("true");
    } else if (names_a_student(adjustment.action)) {
      yaml.key("student").text(to_stored_text(adjustment.student));
    }
    if (!adjustment.question.empty()) yaml.key("question").text(to_stored_text(adjustment.question));
    write_value(adjustment, yaml.key(action_word(adjustment.action)));
    if (adjustment.automatic) yaml.key("automatic").plain(adjustment.automatic->readable());
    yaml.key("who").text(to_stored_text(adjustment.who));
    yaml.key("when").plain(time_text(adjustment.when));
    yaml.key("why").text(to_stored_text(adjustment.why));
  };
  yaml.list([&] { yaml.map(write_entry); });
  return '\n' + yaml.document() + '\n';
}

/// The spaces before the first item's dash, which every later item must share.
std::string_view list_indentation(std::string_view text) {
  for (const std::string_view line : split_lines(text)) {
    if (trim(line).starts_with("- ") || trim(line) == "-") return line.substr(0, line.find('-'));
  }
  return "";
}

}  // namespace

Adjustments read_adjustments(const fs::path& path) {
  Diagnostics faults;
  Adjustments adjustments = parse(path, read_or(path, ""), faults);
  faults.throw_if_any();
  return adjustments;
}

void append_adjustments(const fs::path& path, const Adjustments& added) {
  if (added.empty()) return;
  const std::size_t before = read_adjustments(path).size();
  std::string text = clean_text(read_or(path, kHeading));
  if (trim(text) == "[]") text = kHeading;
  if (!text.empty() && !text.ends_with('\n')) text += '\n';
  const std::string indentation(list_indentation(text));
  for (const Adjustment& adjustment : added) text += indent(entry_text(adjustment), indentation);
  Diagnostics faults;
  if (parse(path, text, faults).size() != before + added.size() || faults.count() > 0) {
    throw InputError(
        fmt::format("{}: nothing can be added to this file; keep it under {}, as one list whose items "
                    "start with \"- \" and with nothing after it",
                    path.native(), size_text(YamlDocument::kMostBytes)));
  }
  write_file_atomically(path, text);
}

std::string deadline_text(const Adjustment& extension) {
  const std::string zone = extension.deadline_zone.empty() ? "" : ' ' + extension.deadline_zone;
  return replace_all(time_text(extension.deadline), "Z", extension.deadline_in_local_time ? zone : "Z");
}

std::string chosen_file(const Adjustments& adjustments, const std::string& student) {
  std::map<std::string_view, std::string_view> latest;
  for (const Adjustment& one : adjustments) {
    if (one.action == Action::file && one.student == student) latest[chosen_as(one.file)] = one.file;
  }
  std::string lines;
  for (const auto& [file, choice] : latest) lines.append(lines.empty() ? "" : "\n").append(choice);
  return lines;
}

std::string_view chosen_as(std::string_view choice) {
  constexpr std::string_view kAs = " as ";
  const std::size_t at = choice.rfind(kAs);
  if (at == std::string_view::npos) return {};
  // A name may hold the word too, as in "lists as sent.c", but then its extension follows.
  const std::string_view name = choice.substr(at + kAs.size());
  return contains(choice.substr(0, at), ".") && std::ranges::all_of(name, is_word_character) ? name : "";
}

std::string_view chosen_path(std::string_view choice) {
  return chosen_as(choice).empty() ? choice : choice.substr(0, choice.rfind(" as "));
}

const Adjustment* latest_choice(const Adjustments& adjustments, const Adjustment& choice) {
  const auto latest = std::find_if(adjustments.rbegin(), adjustments.rend(), [&](const Adjustment& one) {
    return one.action == Action::file && one.student == choice.student && chosen_as(one.file) == chosen_as(choice.file);
  });
  return latest == adjustments.rend() ? nullptr : &*latest;
}

bool is_chosen_file(const Adjustments& adjustments, const Adjustment& choice) {
  const Adjustment* latest = choice.action == Action::file ? latest_choice(adjustments, choice) : nullptr;
  return latest != nullptr && latest->file == choice.file;
}

bool is_voided(const Adjustments& adjustments, const std::string& question, const std::string& case_id) {
  return std::ranges::any_of(adjustments, [&](const Adjustment& adjustment) {
    return adjustment.action == Action::void_case && adjustment.question == question && adjustment.case_id == case_id;
  });
}

}  // namespace tickmark
