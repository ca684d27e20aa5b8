#include "generate/grammar_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "exam/notation_faults.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

constexpr std::int64_t kMostRepeats = 10'000;
constexpr std::size_t kMostNamedRules = 500;
constexpr int kLeastDecimals = 3;

Rule yielding_nothing() { return {.alternatives = {{}}}; }

Rule read_range(const Field& field) {
  const std::vector<std::string> bounds = field.is(Shape::list) ? field.texts() : std::vector<std::string>();
  int decimals = 0;
  for (const std::string& bound : bounds) {
    if (contains(bound, "."))
      decimals = std::max({decimals, kLeastDecimals, static_cast<int>(bound.size() - bound.find('.') - 1)});
  }
  std::vector<std::int64_t> scaled;
  for (const std::string& bound : bounds) {
    const std::size_t written = contains(bound, ".") ? bound.size() - bound.find('.') - 1 : 0;
    const auto number =
        parse_integer(replace_all(bound, ".", "").append(static_cast<std::size_t>(decimals) - written, '0'));
    if (number && Fraction::parse(bound)) scaled.push_back(*number);
  }
  if (bounds.size() == 2 && scaled.size() == 2 && scaled[0] <= scaled[1]) {
    return {.form = Rule::Form::number, .low = scaled[0], .high = scaled[1], .decimals = decimals};
  }
  field.error("a range is two numbers of at most 18 digits, the smaller first", "write it like [0, 99] or [-1.0, 1.0]");
  return yielding_nothing();
}

Rule read_characters(const Field& field, bool as_notation, bool unicode) {
  const std::string text = field.text().value_or("?");
  std::u32string codes;
  for (std::string_view rest = text; utf8_length(rest) > 0; rest.remove_prefix(utf8_length(rest)))
    codes += first_code_point(rest);
  Rule rule;
  bool sound = !codes.empty() && is_utf8(text) && (unicode || codes.size() == text.size());
  for (std::size_t i = 0; sound && i < codes.size(); ++i) {
    const char32_t first = codes[i];
    if (i + 2 < codes.size() && codes[i + 1] == '-') i += 2;
    sound = first <= codes[i] && codes[i] - first < kMostRepeats;
    for (char32_t code = first; sound && code <= codes[i]; ++code) {
      if (code >= 0x80 && !is_visible_character(code) && first != codes[i]) continue;
      rule.alternatives.push_back({{as_notation ? show_character(utf8_of(code), unicode) : utf8_of(code)}});
    }
  }
  if (sound && !rule.alternatives.empty()) return rule;
  field.error(fmt::format("expected {}characters and rising ranges of them", unicode ? "" : "ASCII "),
              "write it like a-zA-Z_, with any literal - first or last");
  return yielding_nothing();
}

/// Where the hole that opens at `at` closes, or npos if it never does. Nothing if this "<" is part of an operator.
std::optional<std::size_t> hole_end(std::string_view text, std::size_t at) {
  const std::string_view rest = trim(text.substr(at + 1));
  if (text[at] != '<' || is_operator(rest.substr(0, 1))) return std::nullopt;
  if (at > 0 && is_operator(text.substr(at - 1, 1)) && at + 1 < text.size() && is_space(text[at + 1]))
    return std::nullopt;
  std::size_t end = text.find('>', at);
  while (end != std::string_view::npos && text[end - 1] == '-' && is_space(text[end - 2]))
    end = text.find('>', end + 1);
  return end;
}

/// "?", "*", "+", "{2}" or "{2,5}".
std::optional<std::pair<std::int64_t, std::int64_t>> read_repetition(std::string_view text) {
  if (text == "?") return {{0, 1}};
  if (text == "*" || text == "+") return {{text == "+" ? 1 : 0, Rule::kUpToSize}};
  if (!text.starts_with('{') || !text.ends_with('}')) return std::nullopt;
  const auto bounds = split(text.substr(1, text.size() - 2), ',');
  const auto low = parse_integer(trim(bounds.front()));
  const auto high = parse_integer(trim(bounds.back()));
  if (bounds.size() > 2 || !low || !high || *low < 0 || *low > *high || *high > kMostRepeats) return std::nullopt;
  return {{*low, *high}};
}

}  // namespace

GrammarReader::GrammarReader(const Field& spec, TypeTable& types, Grammar& grammar)
    : types_(types), grammar_(grammar), faults_(spec.faults()), defaults_(grammar), empty_(add(yielding_nothing())) {
  const std::size_t faults_before = faults_.count();
  std::vector<Field::Entry> definitions;
  for (const auto& [section, sort] : {std::pair{"generators", Sort::value}, {"grammar", Sort::text}}) {
    for (Field::Entry& entry : spec[section].entries()) {
      const std::string& name = entry.name;
      if (name.empty() || !is_lower(name[0]) ||
          !std::ranges::all_of(name, [](char c) { return is_word_character(c) || c == '-'; })) {
        entry.key.error(fmt::format("\"{}\" cannot name a rule", name),
                        "use a lower-case letter, then letters, digits, - and _");
      } else if (named_.size() == kMostNamedRules) {
        entry.key.error(fmt::format("a spec may have at most {} generators and rules", kMostNamedRules), "remove some");
        break;
      } else if (named_.emplace(name, Named{add(yielding_nothing()), sort}).second) {
        definitions.push_back(std::move(entry));
      } else {
        entry.key.error(fmt::format("\"{}\" is both a generator and a grammar rule", name), "rename one");
      }
    }
  }
  for (const Field::Entry& entry : definitions) {
    const Named& named = named_.at(entry.name);
    Rule rule = read_rule(entry.value, named.sort);
    rule.name = entry.name;
    rule.place = entry.key.place();
    grammar_[named.id] = std::move(rule);
  }
  sound_ = faults_.count() == faults_before;
}

RuleId GrammarReader::add(Rule rule) {
  grammar_.push_back(std::move(rule));
  return grammar_.size() - 1;
}

RuleId GrammarReader::read_call(const Field& field) {
  const std::size_t faults_before = faults_.count();
  const RuleId id = add({.alternatives = {read_notation(field)}});
  sound_ = sound_ && faults_.count() == faults_before;
  return id;
}

RuleId GrammarReader::read_steps(const Field& start, const Field& steps) {
  const std::size_t faults_before = faults_.count();
  const RuleId first = read_call(start);
  const RuleId choice = add(read_rule(steps, Sort::value));
  const RuleId step = add({.alternatives = {{{"; ", ""}, {choice}}}});
  // Each step is checked, so a long sequence tries all that its beginnings would. Half of it is spare, to take the
  // place of steps that the reference rejects.
  const RuleId sequence = add({.form = Rule::Form::repeat, .high = Rule::kUpToSize, .item = step, .is_long = true});
  const RuleId id = add({.alternatives = {{{"", "", ""}, {first, sequence}}}});
  sound_ = sound_ && faults_.count() == faults_before;
  return id;
}

RuleId GrammarReader::read_texts(const std::vector<Field>& texts, char separator) {
  const std::size_t faults_before = faults_.count();
  Alternative all;
  for (const Field& field : texts) {
    if (&field != texts.data()) all.texts.back() += separator;
    const Alternative part = read_text(field);
    all.texts.back() += part.texts[0];
    all.texts.insert(all.texts.end(), part.texts.begin() + 1, part.texts.end());
    all.rules.insert(all.rules.end(), part.rules.begin(), part.rules.end());
  }
  sound_ = sound_ && faults_.count() == faults_before;
  return add({.alternatives = {std::move(all)}});
}

bool GrammarReader::finish() {
  const std::size_t faults_before = faults_.count();
  analyse_grammar(grammar_, faults_);
  return sound_ && faults_.count() == faults_before;
}

Rule GrammarReader::read_rule(const Field& field, Sort sort) {
  if (!field.is(Shape::map)) {
    Rule rule;
    for (const Field& item : field.list(true)) rule.alternatives.push_back(read_alternative(item, sort));
    if (!rule.alternatives.empty()) return rule;
    field.error("this rule has no alternatives", "list at least one");
    return yielding_nothing();
  }
  if (field["range"] && field.has_keys({"range"})) return read_range(field["range"]);
  if (field["characters"] && field.has_keys({"characters"}))
    return read_characters(field["characters"], sort == Sort::value, unicode_);
  if (field["list"] && sort == Sort::value) return read_list(field);
  if (field.node().keys.empty()) field.error("this rule is empty", "give it \"range\" or \"characters\"");
  field.has_keys(sort == Sort::value ? std::vector<std::string>{"range", "characters", "list"}
                                     : std::vector<std::string>{"range", "characters"});
  return yielding_nothing();
}

Rule GrammarReader::read_list(const Field& field) {
  field.has_keys({"list", "length"});
  Rule items{.form = Rule::Form::repeat,
             .high = Rule::kUpToSize,
             .item = add(read_rule(field["list"], Sort::value)),
             .separator = ","};
  const std::vector<Field> bounds = field["length"].list(true);
  if (field["length"] && (bounds.empty() || bounds.size() > 2))
    field["length"].error("a length is one number or two", "write it like 3 or [1, 5]");
  if (!bounds.empty()) {
    items.low = bounds.front().integer(0, kMostRepeats).value_or(0);
    items.high = bounds.size() == 1 ? items.low : bounds.back().integer(items.low, kMostRepeats).value_or(items.low);
  }
  return {.alternatives = {{{"[", "]"}, {add(std::move(items))}}}};
}

Alternative GrammarReader::read_alternative(const Field& field, Sort sort) {
  const char* key = sort == Sort::value ? "value" : "text";
  const bool weighted = field.is(Shape::map) && field.has_keys({"weight", key}, {key});
  const Field content = weighted ? field[key] : field;
  Alternative alternative = sort == Sort::value ? read_notation(content) : read_text(content);
  alternative.weight = static_cast<std::uint32_t>(field["weight"].integer(1, 1'000'000).value_or(1));
  return alternative;
}

const GrammarReader::Named* GrammarReader::find(const Field& field, std::string_view name, std::size_t offset) {
  if (const auto found = named_.find(name); found != named_.end()) return &found->second;
  std::vector<std::string> names;
  names.reserve(named_.size());
  for (const auto& [known, rule] : named_) names.push_back(known);
  report(field, {offset, fmt::format("unknown rule \"{}\"", name),
                 names.empty() ? R"(define it under "generators" or "grammar")" : suggest(name, names)});
  return nullptr;
}

RuleId GrammarReader::value_hole(const Field& field, std::string_view hole, std::size_t offset) {
  if (!hole.empty() && is_lower(hole[0])) {
    const Named* named = find(field, hole, offset);
    if (named == nullptr) return empty_;
    return named->sort == Sort::value ? named->id
                                      : add({.form = Rule::Form::quote, .item = named->id, .is_unicode = unicode_});
  }
  try {
    const Type& type = *types_.read_type(hole);
    if (reaches(type, Kind::function))
      throw SyntaxError{0, "a function cannot be generated",
                        "name some under \"values\", and list them in a generator"};
    if (reaches(type, Kind::abstract))
      throw SyntaxError{0, "an object cannot be generated from its type",
                        "list the calls that make one in a generator"};
    return defaults_.of(type);
  } catch (const SyntaxError& error) {
    report(field, error, offset);
    return empty_;
  }
}

RuleId GrammarReader::text_hole(const Field& field, std::string_view hole, std::size_t offset) {
  const std::string_view name = hole.substr(0, hole.find_first_of("?*+{"));
  const Named* named = find(field, name, offset);
  if (named == nullptr) return empty_;
  if (named->sort == Sort::value) {
    report(field, {offset, fmt::format("\"{}\" generates values, not text", name), "define it under \"grammar\""});
  }
  if (name == hole) return named->id;
  if (const auto times = read_repetition(hole.substr(name.size()))) {
    return add({.form = Rule::Form::repeat, .low = times->first, .high = times->second, .item = named->id});
  }
  report(field, {offset + name.size(), "this is not a repetition",
                 fmt::format("use ?, *, +, {{3}} or {{2,5}}, up to {}", kMostRepeats)});
  return empty_;
}

Alternative GrammarReader::read_notation(const Field& field) {
  const std::string text = field.text().value_or("");
  Alternative alternative{.is_notation = true};
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::optional<std::size_t> hole = hole_end(text, at);
    if (const std::size_t close = hole.value_or(std::string::npos); close != std::string::npos) {
      alternative.rules.push_back(value_hole(field, std::string_view(text).substr(at + 1, close - at - 1), at + 1));
      alternative.texts.emplace_back();
      at = close;
      continue;
    }
    if (hole) report(field, {at, "this hole is never closed", "add the closing >"});
    std::size_t end = at + 1;
    if (text[at] == '"' || text[at] == '\'') end = literal_end(text, at).value_or(text.size());
    // A prime in a name begins no literal.
    while (is_word_character(text[at]) && (is_word_character(text[end]) || text[end] == '\'')) ++end;
    alternative.texts.back().append(text, at, end - at);
    at = end - 1;
  }
  return alternative;
}

Alternative GrammarReader::read_text(const Field& field) {
  const std::string text = field.text().value_or("");
  Alternative alternative;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool opens_hole = text[at] == '<' && (is_lower(text[at + 1]) || is_upper(text[at + 1]));
    const std::size_t close = opens_hole ? text.find('>', at) : std::string::npos;
    if (close != std::string::npos) {
      alternative.rules.push_back(text_hole(field, std::string_view(text).substr(at + 1, close - at - 1), at + 1));
      alternative.texts.emplace_back();
      at = close;
      continue;
    }
    if (opens_hole) report(field, {at, "this hole is never closed", "add the closing >, or write << for a literal <"});
    alternative.texts.back() += text[at];
    if (text[at] == '<' && text[at + 1] == '<') ++at;
  }
  return alternative;
}

}  // namespace tickmark
