#include "yaml/fields.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

std::string describe(const YamlNode& node) {
  switch (node.shape) {
    case Shape::text: return '"' + abbreviate(node.text, 60) + '"';
    case Shape::list: return "a list";
    case Shape::map: return "a map";
    case Shape::nothing: break;
  }
  return "empty";
}

}  // namespace

void Field::error(std::string cause, std::string fix) const {
  faults_->error(place(), std::move(cause), std::move(fix));
}

void Field::refuse(std::string_view wanted, std::string fix) const {
  error(fmt::format("{} must be {}, but is {}", name_, wanted, describe(*node_)), std::move(fix));
}

bool Field::expect(Shape shape) const {
  if (node_ == nullptr || node_->shape == shape) return node_ != nullptr;
  if (shape == Shape::list) {
    refuse("a list", "start each item on its own line with \"- \"");
  } else if (shape == Shape::map) {
    refuse("a map", "write \"key: value\" lines, indented under it");
  } else {
    refuse("text", node_->shape == Shape::nothing
                       ? "give it a value"
                       : "put it in quotes, as text that holds \": \" or starts with [ or { needs them");
  }
  return false;
}

std::optional<std::string> Field::text() const {
  if (!expect(Shape::text)) return std::nullopt;
  return node_->text;
}

std::optional<bool> Field::boolean() const {
  if (!*this) return std::nullopt;
  const std::string word = to_lower(node_->text);
  if (word == "true" || word == "false") return word == "true";
  refuse("true or false", "write true or false");
  return std::nullopt;
}

std::optional<std::int64_t> Field::integer(std::int64_t lowest, std::int64_t highest) const {
  if (!*this) return std::nullopt;
  const auto number = parse_integer(node_->text);
  if (number && *number >= lowest && *number <= highest) return number;
  refuse(fmt::format("a whole number from {} to {}", lowest, highest), "write one in that range, in plain digits");
  return std::nullopt;
}

std::optional<Fraction> Field::marks(bool allow_negative) const {
  constexpr std::size_t kLongestNumber = 30;
  if (!*this) return std::nullopt;
  auto number = node_->text.size() <= kLongestNumber ? Fraction::parse(trim(node_->text)) : std::nullopt;
  if (number && (allow_negative || *number >= 0)) return number;
  refuse(allow_negative ? "a number" : "a number that is not negative", "write it like 2, 0.5 or 2/3");
  return std::nullopt;
}

std::optional<Fraction> Field::share() const {
  const auto stated = text();
  if (!stated) return std::nullopt;
  auto part = parse_share(*stated);
  if (!part) refuse("a percentage from 0% to 100%", "write it like 50%");
  return part;
}

std::optional<std::size_t> Field::one_of(const std::vector<std::string>& words) const {
  if (!*this) return std::nullopt;
  const auto found = std::ranges::find(words, node_->text);
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  refuse(join_words(words, "or"), suggest(node_->text, words));
  return std::nullopt;
}

std::vector<Field> Field::list(bool or_single) const {
  if (or_single && *this && !is(Shape::list)) return {*this};
  std::vector<Field> items;
  if (!expect(Shape::list)) return items;
  for (const YamlNode& item : node_->items) items.emplace_back(&item, "an item of " + name_, *faults_);
  return items;
}

std::vector<std::string> Field::texts() const {
  std::vector<std::string> all;
  for (const Field& item : list(true)) {
    if (auto text = item.text()) all.push_back(std::move(*text));
  }
  return all;
}

std::vector<Field::Entry> Field::entries() const {
  std::vector<Entry> all;
  if (!expect(Shape::map)) return all;
  for (std::size_t i = 0; i < node_->keys.size(); ++i) {
    const YamlNode& key = node_->keys[i];
    all.push_back(
        {key.text, {&key, "a key of " + name_, *faults_}, {&node_->items[i], '"' + key.text + '"', *faults_}});
  }
  return all;
}

bool Field::has_keys(const std::vector<std::string>& known, const std::vector<std::string>& required) const {
  if (!expect(Shape::map)) return false;
  std::vector<std::string> meant;
  for (const YamlNode& key : node_->keys) {
    if (std::ranges::count(known, key.text) > 0) continue;
    faults_->error(key.place(), fmt::format("unknown key \"{}\" in {}", key.text, name_), suggest(key.text, known));
    meant.push_back(nearest(key.text, known));
  }
  for (const std::string& key : required) {
    // A misspelt key is one fault, not two.
    if (node_->find(key) != nullptr || std::ranges::count(meant, key) > 0) continue;
    error(fmt::format("{} lacks the key \"{}\"", name_, key), fmt::format("add \"{}: ...\"", key));
  }
  return true;
}

Field Field::operator[](std::string_view key) const {
  return {node_ == nullptr ? nullptr : node_->find(key), fmt::format("\"{}\"", key), *faults_};
}

}  // namespace tickmark
