// Reads a spec's generators, its grammar and its calls with holes into one Grammar.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "generate/grammar.hpp"
#include "value/type_table.hpp"
#include "yaml/fields.hpp"

namespace tickmark {

/// Adds each type's default generator to a grammar, once.
class DefaultGenerators {
 public:
  explicit DefaultGenerators(Grammar& grammar) : grammar_(grammar) {}
  RuleId of(const Type& written);

 private:
  RuleId add(Rule rule);
  Rule make(const Type& type);

  Grammar& grammar_;
  std::map<const Type*, RuleId> rules_;
};

class GrammarReader {
 public:
  GrammarReader(const Field& spec, TypeTable& types, Grammar& grammar);

  /// The rule for notation with holes, such as a generated call.
  RuleId read_call(const Field& field);
  /// The rule for `start` and then some of `steps`, each after a semicolon.
  RuleId read_steps(const Field& start, const Field& steps);
  /// The rule for these texts with holes, one after another. One that is absent yields nothing.
  RuleId read_texts(const std::vector<Field>& texts, char separator);

  [[nodiscard]] const Rule& rule(RuleId id) const { return grammar_[id]; }
  /// Analyses the grammar. False if anything that this has read was faulty.
  bool finish();

 private:
  enum class Sort { value, text };
  struct Named {
    RuleId id;
    Sort sort;
  };

  RuleId add(Rule rule);
  Rule read_rule(const Field& field, Sort sort);
  Rule read_list(const Field& field);
  Alternative read_alternative(const Field& field, Sort sort);
  Alternative read_notation(const Field& field);
  Alternative read_text(const Field& field);
  RuleId value_hole(const Field& field, std::string_view hole, std::size_t offset);
  RuleId text_hole(const Field& field, std::string_view hole, std::size_t offset);
  const Named* find(const Field& field, std::string_view name, std::size_t offset);

  TypeTable& types_;
  Grammar& grammar_;
  Diagnostics& faults_;
  DefaultGenerators defaults_;
  std::map<std::string, Named, std::less<>> named_;
  /// Stands in for whatever is faulty.
  RuleId empty_;
  bool sound_ = true;
  bool unicode_ = types_.make(Kind::character)->is_unicode;
};

}  // namespace tickmark
