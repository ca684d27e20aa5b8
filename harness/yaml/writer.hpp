#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace tickmark {

/// Writes one YAML document. Text must be valid UTF-8, and comes out safe for a terminal.
class YamlWriter {
 public:
  using Contents = std::function<void()>;

  YamlWriter();
  ~YamlWriter();

  /// Within a map, each value follows its key.
  YamlWriter& key(std::string_view name);
  /// In double quotes.
  void text(std::string_view text);
  /// Without quotes where YAML allows that: for numbers, keywords and text that people will copy.
  void plain(std::string_view text);
  /// Whole lines, as a block.
  void lines(std::string_view text);
  /// A list on one line.
  void texts(const std::vector<std::string>& items);
  void map(const Contents& contents);
  void list(const Contents& contents);

  /// With no final line feed.
  [[nodiscard]] std::string document() const;

 private:
  struct Emitter;
  std::unique_ptr<Emitter> emitter_;
};

/// A double-quoted scalar on one line, for any bytes. Those that are not UTF-8 are shown as \xNN.
std::string yaml_string(std::string_view text);

}  // namespace tickmark
