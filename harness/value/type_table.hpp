#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "value/lexer.hpp"
#include "value/type.hpp"

namespace tickmark {

/// Reads types from Haskell's syntax and owns them. Equal spellings give the same pointer.
class TypeTable {
 public:
  static constexpr int kDeepestType = 32;
  static constexpr int kLargestType = 500;
  static constexpr std::size_t kMostDeclarations = 200;
  static constexpr std::size_t kMostConstructors = 255;
  static constexpr std::size_t kLargestTuple = 7;

  TypeTable();

  /// Reads all the `data` and `type` declarations, in any order, and returns every fault. Call it once.
  /// A faulty declaration leaves a stand-in, so that the table stays safe to use.
  std::vector<SyntaxError> declare(std::string_view text);

  /// These throw SyntaxError.
  const Type* read_type(std::string_view text);
  Signature read_signature(std::string_view text);

  /// Data types and synonyms, in the order written.
  [[nodiscard]] const std::vector<const Type*>& declared() const { return declared_; }

 private:
  const Type* read(TokenStream& tokens, bool as_argument, int depth);
  const Type* read_bracketed(TokenStream& tokens, int depth);
  const Type* compound(Kind kind, std::vector<const Type*> parts);
  Type* add(const std::string& name, Type type);
  Type* read_head(TokenStream& tokens);
  void read_body(TokenStream& tokens, Type& type, std::vector<std::string>& constructor_names);

  std::map<std::string, std::unique_ptr<Type>, std::less<>> types_;
  std::vector<std::string> names_;
  std::vector<const Type*> declared_;
};

}  // namespace tickmark
