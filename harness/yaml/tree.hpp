// YAML as a plain tree of located text. No scalar is converted, so "no" and "010" stay what they say.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/diagnostics.hpp"

namespace tickmark {

struct YamlSource;

struct YamlNode {
  enum class Shape { nothing, text, list, map };

  Shape shape = Shape::nothing;
  std::string text;
  /// A list's items, or a map's values.
  std::vector<YamlNode> items;
  /// A map's keys, each of them text and each different.
  std::vector<YamlNode> keys;

  const YamlSource* source = nullptr;
  std::size_t position = 0;

  /// For an empty value, its key's place.
  [[nodiscard]] Location place() const;
  /// The place of byte `offset` of `text`.
  [[nodiscard]] Location place_of(std::size_t offset) const;
  /// Whether this is unquoted text that a "#" on its line may have cut short.
  [[nodiscard]] bool ends_at_comment() const;
  /// A map's value for `key`, or null.
  [[nodiscard]] const YamlNode* find(std::string_view key) const;
};

struct YamlDocument {
  static constexpr std::size_t kMostBytes = std::size_t{16} << 20;
  static constexpr std::size_t kMostNodes = 500'000;
  static constexpr std::size_t kDeepest = 64;

  /// The nodes point to it.
  std::shared_ptr<const YamlSource> source;
  YamlNode root;
};

/// Reads one document, in any common encoding. Gives nothing if it is not YAML or is over a limit. A repeated key is
/// reported and dropped. `file` is only for messages.
std::optional<YamlDocument> read_yaml(const std::string& file, std::string_view bytes, Diagnostics& faults);

}  // namespace tickmark
