#pragma once

#include <algorithm>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "value/named_value.hpp"
#include "value/type_table.hpp"

namespace tickmark {

/// A function that notation may name.
struct Callable {
  std::string name;
  Signature signature;
};

/// All that notation may name.
struct Vocabulary {
  std::vector<Callable> callables;
  std::vector<const NamedValue*> values;
  /// Null will do if nothing is polymorphic.
  TypeTable* types = nullptr;
  /// Among steps: the names that earlier ones have given to their results, with their types.
  std::map<std::string, const Type*, std::less<>> results;

  [[nodiscard]] const Callable* find_callable(std::string_view name) const {
    const auto found = std::ranges::find(callables, name, &Callable::name);
    return found == callables.end() ? nullptr : &*found;
  }
  [[nodiscard]] const NamedValue* find_value(std::string_view name) const {
    const auto found = std::ranges::find(values, name, &NamedValue::name);
    return found == values.end() ? nullptr : *found;
  }
};

}  // namespace tickmark
