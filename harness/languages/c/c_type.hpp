// The types that a C file declares. Sizes, offsets and the values of constants are left to the compiler.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace tickmark::c {

struct CType;

/// A parameter or a member.
struct Cell {
  /// "" for a parameter that has none. A member of a member is "outer.inner".
  std::string name;
  const CType* type = nullptr;
  /// Whether its type is written as size_t, or as a pointer to that.
  bool is_size = false;
};

struct Enumerator {
  std::string name;
  /// Whether it is defined as another, as in `DEFAULT = NORTH`.
  bool is_alias = false;
};

struct CType {
  enum class Form {
    unknown,  ///< Such as a bit-field, or a name that was never declared.
    nothing,  ///< void.
    boolean,
    character,  ///< Plain char.
    integer,
    real,
    enumeration,
    structure,
    overlay,  ///< A union.
    pointer,
    array,
    function,
  };

  Form form = Form::unknown;
  /// How it is written, if it is not made from a `target`: "unsigned long", "struct node", or its name by a typedef.
  std::string words;
  /// If it has no name of its own: the member, variable or typedef from which `steps` dereferences lead to it.
  const CType* holder = nullptr;
  std::string origin;
  int steps = 0;
  /// What it points to, holds or returns.
  const CType* target = nullptr;
  bool target_is_const = false;
  /// Of an array, or of a parameter that is written as one: what stands in its brackets.
  std::string bound;
  /// Whether that depends on another parameter.
  bool is_variable = false;
  /// Its members or parameters.
  std::vector<Cell> cells;
  std::vector<Enumerator> enumerators;
  /// Whether `cells` or `enumerators` are known.
  bool is_complete = false;
  /// Of a function that is defined: whether every `return` in it gives 0, 1, -1 or a name in capitals.
  bool returns_status = false;

  [[nodiscard]] bool is(Form other) const { return form == other; }
  [[nodiscard]] bool is_number() const { return is(Form::integer) || is(Form::enumeration); }
  /// A pointer or an array.
  [[nodiscard]] bool has_items() const { return is(Form::pointer) || is(Form::array); }
  [[nodiscard]] bool points_to(Form other) const { return is(Form::pointer) && target->is(other); }
};

/// A C type cannot stand for one of the spec's. The message is for the student.
class Mismatch : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// C that names the type, and can have a name or a "*" after it. Throws Mismatch if there is none.
std::string spell(const CType& type);

/// For a message: "struct node*".
std::string describe(const CType& type);

}  // namespace tickmark::c
