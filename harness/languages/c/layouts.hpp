// Matches the spec's types with a solution's C types, and describes the result for the glue.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "languages/c/file_scope.hpp"
#include "languages/c/spelling.hpp"

namespace tickmark::c {

/// The numbers that go with a list, each as a `tickmark_field` of the struct that holds the list, or "".
struct Lengths {
  /// Its own length, and that of each row.
  std::array<std::string, 2> keys;
  std::array<bool, 2> is_shared{};
  std::string room;
  /// Whether the function may add to it.
  bool is_roomy = false;
};

/// A C array or pointer that holds a list, or each row of one.
struct Dimension {
  const CType* array = nullptr;
  bool needs_length = false;
  bool is_text = false;
};

/// A pointer to a function, for which the adapter must define `finder`.
struct Callback {
  std::string finder;
  const Type* type = nullptr;
  const CType* function = nullptr;
};

/// A table of `tickmark_type`. Whatever adds to it throws Mismatch if the types do not match.
class Layouts {
 public:
  struct Row {
    /// As C.
    std::string address;
    /// Whether a null pointer is one of its values.
    bool takes_null = false;
  };

  /// With `uses_header`, an int for an enumeration holds the numbers that exam.h gives.
  Layouts(const Spelling& spelling, const FileScope& scope, std::string table, bool uses_header);

  const Spelling& spelling;

  Row row(const Type& written, const CType& own, const Lengths& lengths = {});
  /// For a length, or a pointer to one.
  std::string number(const CType& own);
  std::string pointer_to(const std::string& item, const CType& target, bool is_roomy = false);
  /// `more` is the rest of its initialiser. Gives its address.
  std::string add(std::string_view shape, const std::string& size, const std::string& name, const std::string& more);
  /// The part of an initialiser that lists these `tickmark_field`s.
  static std::string field_list(const std::vector<std::string>& fields);

  /// Outermost first. None unless `own` holds a list whose length it may not know.
  std::vector<Dimension> dimensions(const Type& written, const CType& own);
  /// Throws unless the types match, given whatever lengths they need.
  void check(const Type& type, const CType& own);
  /// Gives the Mismatch that `step` throws, if it does, and then forgets what it added.
  std::optional<Mismatch> attempt(const std::function<void()>& step);

  /// Notes a guess, in a sentence for Compilation::doubts.
  void doubt(std::string sentence) { doubts_.push_back(std::move(sentence)); }

  [[nodiscard]] std::string text() const;
  [[nodiscard]] const std::vector<std::string>& doubts() const { return doubts_; }
  [[nodiscard]] const std::vector<Callback>& callbacks() const { return callbacks_; }
  /// Whether it rests on more than the function's own type shows: members, enumerators or the bounds of arrays.
  [[nodiscard]] bool looks_inside() const { return looks_inside_; }
  [[nodiscard]] bool relies_on_header() const { return relies_on_header_; }

  /// For the values of `type`'s constructors in an enum, or in an integer that holds an enum's.
  std::string enumeration(const Type& type, const CType& own);

 private:
  Row match(const Type& type, const CType& own, const Lengths& lengths);
  Row scalar(std::string_view shape, const Type& type, const CType& own, bool matches, const std::string& more = "");
  Row boolean(const Type& type, const CType& own);
  Row list(const Type& type, const CType& own, const Lengths& lengths);
  std::optional<Row> linked_list(const Type& type, const CType& own, const Lengths& lengths);
  Row tuple(const Type& type, const CType& own);
  Row maybe(const Type& type, const CType& own, const Lengths& lengths);
  Row data(const Type& type, const CType& own, const Lengths& lengths);
  Row function(const Type& type, const CType& own);
  /// `own` is a struct, or a pointer to one.
  Row by_struct(const Type& type, const CType& own, bool is_roomy = false);
  Row nullable(const Type& type, std::size_t constructor, const std::string& item);
  /// Makes the row that `describe` gives only once, so that it may refer to itself.
  std::string once(const std::string& purpose, const CType& own, const std::function<std::string()>& describe);
  [[nodiscard]] const CType* exam_type(const Type& type) const;
  std::string capacity(const CType& own);

  const FileScope& scope_;
  std::string table_;
  bool uses_header_;
  std::vector<std::string> rows_;
  std::map<std::pair<std::string, const CType*>, std::size_t> known_;
  std::vector<Callback> callbacks_;
  std::vector<std::string> doubts_;
  bool looks_inside_ = false;
  bool relies_on_header_ = false;
  int depth_ = 0;
  int steps_ = 0;
};

}  // namespace tickmark::c
