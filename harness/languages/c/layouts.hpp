// Matches the spec's types with a solution's C types, and describes the result for the glue.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "languages/c/file_scope.hpp"
#include "languages/c/layout_table.hpp"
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

/// Whatever adds to the table throws Mismatch if the types do not match.
class Layouts : public LayoutTable {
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

  /// Outermost first. None unless `own` holds a list whose length it may not know.
  std::vector<Dimension> dimensions(const Type& written, const CType& own);
  /// Throws unless the types match, given whatever lengths they need.
  void check(const Type& type, const CType& own);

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
  Row object(const Type& type, const CType& own, bool is_roomy);
  Row function(const Type& type, const CType& own);
  /// `own` is a struct, or a pointer to one.
  Row by_struct(const Type& type, const CType& own, bool is_roomy = false);
  Row nullable(const Type& type, std::size_t constructor, const std::string& item);
  [[nodiscard]] const CType* exam_type(const Type& type) const;
  std::string capacity(const CType& own);
  /// The field of a newtype, or of any other data type that has only one. Otherwise null.
  static const Type* sole_field(const Type& type);
  [[noreturn]] static void throw_mismatch(const Type& type, const CType& own);

  const FileScope& scope_;
  bool uses_header_;
  bool looks_inside_ = false;
  bool relies_on_header_ = false;
};

}  // namespace tickmark::c
