// Typed reading of a YAML tree. Each function reports its fault and gives nothing, so that reading goes on.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/fraction.hpp"
#include "yaml/tree.hpp"

namespace tickmark {

/// A value that may be absent, with the name by which messages call it.
class Field {
 public:
  Field(const YamlNode* node, std::string name, Diagnostics& faults)
      : node_(node), name_(std::move(name)), faults_(&faults) {}

  explicit operator bool() const { return node_ != nullptr; }
  /// These need a value that is present.
  [[nodiscard]] const YamlNode& node() const { return *node_; }
  [[nodiscard]] Location place() const { return node_->place(); }
  void error(std::string cause, std::string fix) const;

  [[nodiscard]] bool is(YamlNode::Shape shape) const { return node_ != nullptr && node_->shape == shape; }
  [[nodiscard]] Field named(std::string name) const { return {node_, std::move(name), *faults_}; }
  [[nodiscard]] Diagnostics& faults() const { return *faults_; }

  [[nodiscard]] std::optional<std::string> text() const;
  [[nodiscard]] std::optional<bool> boolean() const;
  [[nodiscard]] std::optional<std::int64_t> integer(std::int64_t lowest, std::int64_t highest) const;
  /// A decimal or a fraction such as 2/3, not negative unless `allow_negative`.
  [[nodiscard]] std::optional<Fraction> marks(bool allow_negative = false) const;
  /// A percentage from 0% to 100%, as a part of 1.
  [[nodiscard]] std::optional<Fraction> share() const;
  /// The position of the text among `words`.
  [[nodiscard]] std::optional<std::size_t> one_of(const std::vector<std::string>& words) const;

  /// A list's items. With `or_single`, anything else counts as a list of one.
  [[nodiscard]] std::vector<Field> list(bool or_single = false) const;
  /// A list of texts, or one text.
  [[nodiscard]] std::vector<std::string> texts() const;

  struct Entry;
  /// A map whose keys the user chooses.
  [[nodiscard]] std::vector<Entry> entries() const;
  /// Whether this is a map. Reports each key that is not in `known`, and each of `required` that is absent.
  bool has_keys(const std::vector<std::string>& known, const std::vector<std::string>& required = {}) const;
  [[nodiscard]] Field operator[](std::string_view key) const;

 private:
  [[nodiscard]] bool expect(YamlNode::Shape shape) const;
  void refuse(std::string_view wanted, std::string fix) const;

  const YamlNode* node_;
  std::string name_;
  Diagnostics* faults_;
};

struct Field::Entry {
  std::string name;
  Field key;
  Field value;
};

}  // namespace tickmark
