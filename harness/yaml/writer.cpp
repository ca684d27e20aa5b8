#include "yaml/writer.hpp"

#include <yaml-cpp/emitter.h>

#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/text.hpp"

namespace tickmark {

struct YamlWriter::Emitter : YAML::Emitter {};

YamlWriter::YamlWriter() : emitter_(std::make_unique<Emitter>()) {}
YamlWriter::~YamlWriter() = default;

YamlWriter& YamlWriter::key(std::string_view name) {
  *emitter_ << YAML::Key;
  // A question's id must stay text for readers that know of numbers.
  if (!name.empty() && is_digit(name[0])) *emitter_ << YAML::DoubleQuoted;
  *emitter_ << std::string(name) << YAML::Value;
  return *this;
}

void YamlWriter::text(std::string_view text) {
  // The library leaves some characters as they are that a terminal would obey.
  if (printable(text) != text) *emitter_ << YAML::EscapeNonAscii;
  *emitter_ << YAML::DoubleQuoted << std::string(text);
}

void YamlWriter::plain(std::string_view text) { *emitter_ << std::string(text); }

void YamlWriter::lines(std::string_view text) { *emitter_ << YAML::Literal << std::string(trim(text)); }

void YamlWriter::texts(const std::vector<std::string>& items) {
  *emitter_ << YAML::Flow;
  list([&] {
    for (const std::string& item : items) text(item);
  });
}

void YamlWriter::map(const Contents& contents) {
  *emitter_ << YAML::BeginMap;
  contents();
  *emitter_ << YAML::EndMap;
}

void YamlWriter::list(const Contents& contents) {
  *emitter_ << YAML::BeginSeq;
  contents();
  *emitter_ << YAML::EndSeq;
}

std::string YamlWriter::document() const {
  if (!emitter_->good()) throw HarnessError("cannot write YAML: " + emitter_->GetLastError());
  return emitter_->c_str();
}

std::string yaml_string(std::string_view text) {
  YamlWriter yaml;
  yaml.text(repair_utf8(text));
  return yaml.document();
}

}  // namespace tickmark
