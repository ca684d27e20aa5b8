#pragma once

#include <string>
#include <vector>

#include "value/inference.hpp"
#include "value/read.hpp"

namespace tickmark {

/// Encodes terms by the types that it expects, with a stack of what is still to come in place of recursion. Throws
/// SyntaxError.
class Encoder {
 public:
  /// `inference` has met the terms, unless no function is polymorphic.
  Encoder(const TokenStream& tokens, const Vocabulary& vocabulary, Inference& inference, int call_depth = 0)
      : tokens_(tokens), vocabulary_(vocabulary), inference_(inference), call_depth_(call_depth) {}

  /// Each is used for one of these.
  Expression value(const Term& term, const Type& type);
  Call call(const Term& term);
  /// A value in which "_" may stand for any part. With `names_parts`, so may any new name.
  Expression pattern(const Term& term, const Type& type, bool names_parts);

 private:
  struct Step {
    const Term* term;
    /// Null for the check that a name has exactly `count` arguments.
    const Type* type;
    std::size_t count = 0;
  };

  Expression finish(std::vector<const Type*> types);
  void encode(const Term& term, const Type& written);
  bool encode_name(const Term& term, const Type& written);
  bool encode_result_name(const Term& term, const Type& wanted);
  [[nodiscard]] const Callable& method(const Term& term) const;
  void encode_named_value(const Term& term, const NamedValue& value, const Type& wanted);
  void encode_inner_call(const Term& term, const Type& wanted);
  void encode_items(const Term& term, const Type& written);
  void encode_constructor(const Term& term, const Type& written, const std::vector<Constructor>& constructors);
  void expect_record(const Term& term, const Constructor& constructor);
  void expect_arguments(const Term& term, const std::vector<const Type*>& types);
  std::string character(const Term& term, const Type& written);
  void check_count(const Term& term, std::size_t count) const;
  [[noreturn]] void fail_type(const Term& term, const Type& type) const;
  [[noreturn]] void fail_unknown(const Token& name) const;
  [[noreturn]] void fail_unknown_object(const Token& name) const;

  const TokenStream& tokens_;
  const Vocabulary& vocabulary_;
  Inference& inference_;
  int call_depth_;
  bool is_pattern_ = false;
  bool names_parts_ = false;
  Expression made_;
  std::vector<Step> steps_;
};

}  // namespace tickmark
