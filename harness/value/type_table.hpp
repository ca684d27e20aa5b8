#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <vector>

#include "value/lexer.hpp"
#include "value/type.hpp"

namespace tickmark {

/// How tightly an operator binds, as "infixr 5" says.
struct Fixity {
  enum class Side { left, right, neither };
  int precedence = 9;
  Side side = Side::left;
};

/// Reads types from Haskell's syntax and owns them. Equal spellings give the same pointer. After `declare`, it is safe
/// to share between threads. Whatever makes a type throws SyntaxError if that is faulty or too large.
class TypeTable {
 public:
  static constexpr int kDeepestType = 32;
  static constexpr int kLargestType = 500;
  static constexpr std::size_t kMostDeclarations = 200;
  static constexpr std::size_t kMostConstructors = 255;
  static constexpr std::size_t kLargestTuple = 7;
  /// By variable.
  using Bindings = std::map<const Type*, const Type*>;

  /// With `unicode`, a Char is any character and a String is UTF-8.
  explicit TypeTable(bool unicode = false);

  /// Reads all the declarations, in any order, and returns every fault. Call it once.
  /// A faulty declaration leaves a stand-in, so that the table stays safe to use.
  std::vector<SyntaxError> declare(std::string_view text);

  /// A type with no variables.
  const Type* read_type(std::string_view text);
  const Type* read_type(TokenStream& tokens);
  /// It may have variables and constraints.
  Signature read_signature(std::string_view text);

  /// A built-in type, or with `declaration` one of the spec's.
  const Type* make(Kind kind, std::vector<const Type*> arguments = {}, const Type* declaration = nullptr);
  /// `signature` with types in the place of its variables.
  Signature instantiate(const Signature& signature, const Bindings& bindings);

  /// Data types, abstract types and synonyms, in the order written.
  [[nodiscard]] const std::vector<const Type*>& declared() const { return declared_; }
  /// The data type that has this constructor, or null.
  [[nodiscard]] const Type* declaration_with(std::string_view constructor) const;
  /// Its declaration, or null.
  [[nodiscard]] const Type* abstract_type(std::string_view name) const;
  [[nodiscard]] bool has_abstract_type() const;
  [[nodiscard]] Fixity fixity(std::string_view name) const;
  /// Every fixity declaration, each on a line.
  [[nodiscard]] std::string fixities_text() const;

 private:
  class Reader;
  class Declarer;

  /// A declared type with other arguments is left for `complete`, since its declaration may not have been read yet.
  Type* intern(Type type);
  const Type* apply(Kind kind, std::vector<const Type*> arguments, const Type* declaration = nullptr);
  const Type* substitute(const Type& type, const Bindings& bindings);
  void complete();
  /// Whether it stays within kLargestType when synonyms are expanded. One that holds itself does not.
  static bool fits(const Type& type);

  bool unicode_;
  std::mutex mutex_;
  /// By spelling. A declared type is apart from a built-in one of the same name, which it hides.
  std::map<std::pair<Kind, std::string>, std::unique_ptr<Type>> types_;
  std::vector<Type*> incomplete_;
  std::vector<const Type*> declared_;
  std::map<std::string, Fixity, std::less<>> fixities_;
};

}  // namespace tickmark
