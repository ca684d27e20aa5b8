#include "languages/haskell/stand_ins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"

namespace tickmark::haskell {
namespace {

std::string unbracketed(const std::string& name) { return name[0] == '(' ? name.substr(1, name.size() - 2) : name; }

std::string own_suffix(const std::string& name) { return name[0] == '(' ? "?!?" : "'tickmark"; }

/// The name that a helper's own definition is given.
std::string own_name(const std::string& name) { return prefix_form(unbracketed(name) + own_suffix(name)); }

/// "TickmarkAsk.Typeable a => " for each variable in `type`.
std::string typeable_context(Tokens type) {
  std::set<std::string_view> variables;
  for (std::size_t i = 0; i < type.size(); ++i) {
    if (is_variable(type[i]) && !has_word("forall ∀ → ⇒", type[i].text) && (i == 0 || type[i - 1].text != "?"))
      variables.insert(type[i].text);
  }
  std::string context;
  for (const std::string_view variable : variables) context += fmt::format("TickmarkAsk.Typeable {} => ", variable);
  return context;
}

/// The type in each signature among `tokens`, local ones included, without its "forall".
std::vector<Tokens> signature_types(Tokens tokens) {
  std::vector<Tokens> types;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const bool starts_item =
        at == 0 || tokens[at - 1].line < tokens[at].line || has_word("where let ; {", tokens[at - 1].text);
    const std::size_t names = starts_item ? signature_head(tokens.subspan(at)).length : 0;
    if (names == 0) continue;
    const auto ends_it = [&](const Token& token) {
      return token.column <= tokens[at].column || has_word("; } = in", token.text);
    };
    Tokens type = tokens.subspan(at + names);
    type = {type.begin(), std::ranges::find_if(type, ends_it)};
    const auto dot = std::ranges::find(type, ".", &Token::text);
    if (has_word("forall ∀", text_at(type, 0)) && dot != type.end()) type = {dot + 1, type.end()};
    if (!type.empty()) types.push_back(type);
  }
  return types;
}

}  // namespace

/// A block as the draft now has it, with what is to be put into it.
struct DraftPart {
  std::size_t draft = 0;
  std::size_t index = 0;
  /// With spaces before it, so that the columns are the original's.
  std::string text;
  Block block;
  std::map<std::size_t, std::string> insertions;

  [[nodiscard]] bool is(Block::Kind kind, const std::string& name) const {
    return block.kind == kind && block.is_for(name);
  }

  [[nodiscard]] bool is_polymorphic() const { return !typeable_context(signature_type()).empty(); }

  [[nodiscard]] bool mentions(const std::string& name) const {
    const std::string word = unbracketed(name);
    return std::ranges::any_of(block.references, [&](const std::string& reference) {
      return reference == word || (is_upper(reference[0]) && reference.ends_with('.' + word));
    });
  }

 private:
  [[nodiscard]] std::vector<Token> signature_type() const {
    std::vector<Token> tokens = read_tokens(text);
    tokens.erase(tokens.begin(), tokens.begin() + static_cast<std::ptrdiff_t>(signature_head(tokens).length));
    return tokens;
  }
};

class StandInPlan::Reviser {
 public:
  Reviser(const Scope& scope, const std::vector<Draft>& drafts)
      : scope_(scope), drafts_(drafts), revisions_(drafts.size()), imports_(drafts.size()) {
    for (std::size_t draft = 0; draft < drafts.size(); ++draft) {
      const std::vector<Block>& blocks = drafts[draft].outline().blocks;
      for (std::size_t i = 0; i < blocks.size(); ++i) {
        if (blocks[i].is_preamble() || blocks[i].kind == Block::Kind::loose) continue;
        std::string text = std::string(static_cast<std::size_t>(blocks[i].column - 1), ' ') + drafts[draft].part(i);
        const std::vector<Token> tokens = read_tokens(text);
        if (tokens.empty()) continue;
        Block block = read_declaration(tokens);
        parts_.push_back({draft, i, std::move(text), std::move(block)});
      }
    }
  }

  void replace(Helper& helper) {
    const auto found = std::ranges::find(drafts_, scope_.home_of(*helper.function).name(), &Draft::module_name);
    if (found == drafts_.end()) return;
    const auto home = static_cast<std::size_t>(found - drafts_.begin());
    const std::string& name = helper.name;
    helper.is_defined = helper.is_signed = helper.is_constrained = false;
    for (DraftPart& part : parts_) {
      if (part.draft != home || !part.block.is_for(name)) continue;
      rename(part, name);
      (part.block.kind == Block::Kind::equation ? helper.is_defined : helper.is_signed) = true;
      if (part.block.kind == Block::Kind::signature) helper.is_constrained = part.is_polymorphic();
    }
    std::vector<std::string>& declarations = revisions_[home].declarations;
    std::string parameter;
    if (!helper.is_signed && helper.is_inferred) {
      helper.is_constrained = true;
      // With no parameter it could have only one type.
      if (!helper.function->signature.parameters.empty()) parameter = " x'tickmark";
    } else if (!helper.is_signed) {
      helper.is_constrained = is_polymorphic(helper.function->signature);
      declarations.push_back(fmt::format("{}, {} :: {}", name, own_name(name), stated_type(helper, imports_[home])));
    }
    if (!helper.is_defined) {
      declarations.push_back(
          fmt::format("{} = TickmarkStub.lacking {}", own_name(name), string_literal(name + " is not defined")));
    }
    declarations.push_back(
        fmt::format("{0}{1} = TickmarkAsk.standIn {2} {3}{1}", name, parameter, string_literal(name), own_name(name)));
    if (helper.is_constrained) constrain(name);
  }

  std::vector<Revision> finish() {
    for (DraftPart& part : parts_) {
      if (part.insertions.empty()) continue;
      for (auto at = part.insertions.rbegin(); at != part.insertions.rend(); ++at)
        part.text.insert(at->first, at->second);
      revisions_[part.draft].parts[part.index] = part.text.substr(part.text.find_first_not_of(' '));
    }
    for (std::size_t i = 0; i < drafts_.size(); ++i) {
      // To import the Prelude by name would take away the implicit import.
      for (const std::string& unwanted : {std::string("Prelude"), drafts_[i].module_name()})
        imports_[i].erase(unwanted);
      revisions_[i].imports = "import qualified TickmarkAsk";
      for (const std::string& module : imports_[i]) revisions_[i].imports += "; import qualified " + module;
    }
    return std::move(revisions_);
  }

 private:
  /// A signature then serves both names. An equation's calls of itself keep the old name, as all other uses do.
  void rename(DraftPart& part, const std::string& name) const {
    const std::vector<Token> tokens = read_tokens(part.text);
    if (part.block.kind == Block::Kind::signature) {
      part.insertions[tokens[signature_head(tokens).length - 2].end()] += ", " + own_name(name);
      return;
    }
    const Token& token = *std::ranges::find(tokens, unbracketed(name), &Token::text);
    const Draft& draft = drafts_[part.draft];
    const int line = draft.outline().blocks[part.index].line + token.line - 1;
    // The rest of the line keeps its columns, on which layout depends.
    part.insertions[token.end()] =
        own_suffix(name) + draft.restart(line, token.column + static_cast<int>(token.text.size()));
  }

  /// The spec's, but with the numbers that the signatures of the helper's callers have.
  std::string stated_type(const Helper& helper, std::set<std::string>& imports) const {
    const Signature& signature = helper.function->signature;
    std::vector<std::string> types;
    for (const Type* type : signature.types()) types.push_back(scope_.spelling(*type, imports));
    std::string text = join(types, " -> ") + ' ';
    std::set<std::string> used;
    for (const DraftPart& caller : parts_) {
      if (caller.block.kind != Block::Kind::equation || !caller.mentions(helper.name)) continue;
      for (const DraftPart& part : parts_) {
        if (part.is(Block::Kind::signature, caller.block.names[0]))
          used.insert(part.block.references.begin(), part.block.references.end());
      }
    }
    const std::map<std::string, std::string> others{
        {"Int", "Integer"}, {"Integer", "Int"}, {"Double", "Float"}, {"Float", "Double"}};
    const std::vector<Token> tokens = read_tokens(text);
    std::string type = typeable_context(tokens);
    for (const auto& [type_class, constrained] : signature.constraints)
      type += fmt::format("{} {} => ", type_class, scope_.spelling(*constrained, imports));
    for (const Token& token : tokens) {
      const auto other = others.find(replace_all(token.text, "Prelude.", ""));
      const bool is_swapped = other != others.end() && used.contains(other->second) && !used.contains(other->first) &&
                              !has_word(replace_all(text, "]", " ]"), "Prelude." + other->second);
      type.append(is_swapped ? "Prelude." + other->second : std::string(token.text)).append(" ");
    }
    return type;
  }

  /// Adds Typeable to the signature of `name`, and in turn to those of the polymorphic functions that use it.
  void constrain(const std::string& first) {
    for (std::vector<std::string> due{first}; !due.empty();) {
      const std::string name = std::move(due.back());
      due.pop_back();
      if (!constrained_.insert(name).second) continue;
      for (DraftPart& part : parts_) {
        const bool is_user = part.block.kind == Block::Kind::equation && part.mentions(name);
        if (!is_user && !part.is(Block::Kind::signature, name)) continue;
        const std::vector<Token> tokens = read_tokens(part.text);
        for (const Tokens type : signature_types(tokens)) part.insertions[type[0].offset] = typeable_context(type);
        for (const std::string& other : part.block.names) {
          if (!has_plain_signature(part.draft, other)) due.push_back(other);
        }
      }
    }
  }

  [[nodiscard]] bool has_plain_signature(std::size_t draft, const std::string& name) const {
    return std::ranges::any_of(parts_, [&](const DraftPart& part) {
      return part.draft == draft && part.is(Block::Kind::signature, name) && !part.is_polymorphic();
    });
  }

  const Scope& scope_;
  const std::vector<Draft>& drafts_;
  std::vector<DraftPart> parts_;
  std::vector<Revision> revisions_;
  std::vector<std::set<std::string>> imports_;
  std::set<std::string> constrained_;
};

StandInPlan::StandInPlan(const Interface& exam, const std::set<std::string>& names) {
  for (const Function& function : exam.functions) {
    if (names.contains(function.name) && !function.in_driver && !reaches(function.signature, Kind::abstract))
      helpers_.push_back({&function, identifier(function.name)});
  }
}

bool StandInPlan::has(const std::string& name) const { return std::ranges::count(helpers_, name, &Helper::name) > 0; }

std::vector<std::string> StandInPlan::flags() const {
  if (!relaxes_defaulting_) return {"-Wwarn"};
  return {"-Wwarn", "-XExtendedDefaultRules", "-XNoMonomorphismRestriction"};
}

std::vector<Revision> StandInPlan::revisions(const Scope& scope, const std::vector<Draft>& drafts) {
  Reviser reviser(scope, drafts);
  for (Helper& helper : helpers_) reviser.replace(helper);
  return reviser.finish();
}

void StandInPlan::retreat(const std::string& complaints) {
  const bool has_constraints = std::ranges::any_of(helpers_, &Helper::is_constrained);
  if (has_constraints && !relaxes_defaulting_ && contains(to_lower(complaints), "ambiguous")) {
    relaxes_defaulting_ = true;
    return;
  }
  // One that keeps the student's own signature unchanged is the least likely cause.
  const auto suspicion = [&](const Helper& helper) {
    return (helper.is_signed && !helper.is_constrained ? 0 : 2) +
           (contains(complaints, unbracketed(helper.name)) ? 1 : 0);
  };
  const int most = suspicion(std::ranges::max(helpers_, {}, suspicion));
  std::erase_if(helpers_, [&](const Helper& helper) {
    return suspicion(helper) == most && (helper.is_signed || !helper.is_defined || helper.is_inferred);
  });
  for (Helper& helper : helpers_) helper.is_inferred = helper.is_inferred || suspicion(helper) == most;
}

}  // namespace tickmark::haskell
