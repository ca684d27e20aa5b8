// The table by which the glue reads and writes one function's C values, as it is being written.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "languages/c/c_type.hpp"
#include "value/type.hpp"

namespace tickmark::c {

/// A pointer to a function, for which the adapter must define `finder`.
struct Callback {
  std::string finder;
  const Type* type = nullptr;
  const CType* function = nullptr;
};

/// An array of `tickmark_type`, whose latest rows can be taken back.
class LayoutTable {
 public:
  /// `table` is its name in C.
  explicit LayoutTable(std::string table) : table_(std::move(table)) {}

  /// `more` is the rest of its initialiser. Gives its address.
  std::string add(std::string_view shape, const std::string& size, const std::string& name, const std::string& more);
  /// The part of an initialiser that lists these `tickmark_field`s.
  static std::string field_list(const std::vector<std::string>& fields);
  /// Gives the Mismatch that `step` throws, if it does, and then forgets what it added.
  std::optional<Mismatch> attempt(const std::function<void()>& step);
  /// Notes a guess, in a sentence for Compilation::doubts.
  void doubt(std::string sentence) { doubts_.push_back(std::move(sentence)); }

  [[nodiscard]] std::string text() const;
  [[nodiscard]] const std::vector<std::string>& doubts() const { return doubts_; }
  [[nodiscard]] const std::vector<Callback>& callbacks() const { return callbacks_; }

 protected:
  static std::string size_of(const CType& own);
  static std::string initialiser(std::string_view shape, const std::string& size, const std::string& name,
                                 const std::string& more);
  /// Makes the row that `describe` gives only once, so that it may refer to itself.
  std::string once(const std::string& purpose, const CType& own, const std::function<std::string()>& describe);
  /// Gives the name of its finder.
  std::string add_callback(const Type& type, const CType& function);
  /// Around the matching of each part. Throws Mismatch once that has gone too deep or taken too long.
  void descend();
  void ascend() { --depth_; }

 private:
  std::string table_;
  std::vector<std::string> rows_;
  std::map<std::pair<std::string, const CType*>, std::size_t> known_;
  std::vector<Callback> callbacks_;
  std::vector<std::string> doubts_;
  int depth_ = 0;
  int steps_ = 0;
};

}  // namespace tickmark::c
