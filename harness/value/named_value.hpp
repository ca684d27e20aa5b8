#pragma once

#include <map>
#include <set>
#include <string>

#include "base/diagnostics.hpp"
#include "value/type.hpp"

namespace tickmark {

/// A value that cases may call by name.
struct NamedValue {
  std::string name;
  /// It has no variables.
  const Type* type = nullptr;
  /// Encoded. A function is encoded as its name.
  std::string bytes;
  /// Of a function, and of nothing else: an expression for it, by language id.
  std::map<std::string, std::string> sources;
  /// The named functions that it holds.
  std::set<std::string> holds;
  /// Whether no visible case uses it, so that no student may see or reach it.
  bool is_secret = false;
  Location place;

  [[nodiscard]] bool is_function() const { return resolve(*type).kind == Kind::function; }
};

}  // namespace tickmark
