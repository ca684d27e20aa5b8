#include "languages/cpp/own_declarations.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "languages/c_family/doubts.hpp"

namespace tickmark::cpp {
namespace {

using Sort = OwnDeclaration::Sort;

constexpr std::string_view kBracketedWords = "decltype requires noexcept alignas __attribute__ explicit static_assert";
constexpr std::string_view kTypeWords = "int long short char bool float double signed unsigned void auto const";
constexpr int kDeepestNesting = 8;

class DeclarationReader {
 public:
  DeclarationReader(const CSource& source, OwnDeclarations& found) : tokens_(source.tokens), found_(found) {
    std::vector<std::string> scopes(source.definitions.size());
    for (std::size_t index = 0; index < source.definitions.size(); ++index) {
      const Definition& definition = source.definitions[index];
      if (is_inside_class(source, index)) continue;
      scopes[index] = definition.parent ? scopes[*definition.parent] : "";
      if (definition.is_namespace) {
        scopes[index] += namespace_path(definition.first);
      } else {
        const bool is_unnamed =
            definition.parent && tokens_.text(source.definitions[*definition.parent].first + 1) == "{";
        read_declaration(definition.first, definition.end,
                         {.scope = scopes[index], .is_in_unnamed_namespace = is_unnamed});
      }
    }
  }

 private:
  static bool is_inside_class(const CSource& source, std::size_t index) {
    for (auto scope = source.definitions[index].parent; scope; scope = source.definitions[*scope].parent) {
      if (!source.definitions[*scope].is_namespace) return true;
    }
    return false;
  }

  /// The first of `words` that stands outside brackets, or `end`.
  [[nodiscard]] std::size_t find(std::size_t at, std::size_t end, std::string_view words) const {
    while (at < end && !tokens_.is_among(at, words)) at = tokens_.skip(at);
    return std::min(at, end);
  }

  /// The bracket after the name of the function that is declared here, or `end`.
  [[nodiscard]] std::size_t find_parameters(std::size_t at, std::size_t end) const {
    for (at = find(at, end, "( = { operator"); at < end && tokens_.text(at) == "(";
         at = find(tokens_.skip(at), end, "( = { operator")) {
      if (!tokens_.is_among(at - 1, kBracketedWords)) return tokens_.is_among(at + 1, "* &") ? end : at;
    }
    return end;
  }

  std::string namespace_path(std::size_t at) {
    std::string path;
    for (; at < tokens_.all.size() && tokens_.text(at) != "{"; at = tokens_.skip(at)) {
      if (tokens_.is_among(at, "extern inline")) break;
      if (!tokens_.is_name(at) || tokens_.text(at) == "namespace") continue;
      path.append("::").append(tokens_.text(at));
      found_.namespaces.emplace(tokens_.text(at));
    }
    return path;
  }

  /// One of a list of parameters, variables or enumerators. `shared` is the type that those before it began with.
  [[nodiscard]] OwnPart read_part(std::size_t first, std::size_t end, const std::string& shared) const {
    const std::size_t value = find(first, end, "= { :");
    std::size_t name = kNoToken;
    for (std::size_t at = first; at < value; at = tokens_.skip(at)) {
      const bool is_last = at + 1 == value || tokens_.text(at + 1) == "[";
      if (is_last && tokens_.is_name(at) && !tokens_.is_among(at, kTypeWords) && tokens_.text(at - 1) != "::")
        name = at;
      if (tokens_.text(at) == "(" && tokens_.is_among(at + 1, "* &") && tokens_.is_name(at + 2)) name = at + 2;
    }
    OwnPart part{.name = std::string(tokens_.text(name)), .type = shared};
    for (std::size_t at = first; at < value; ++at) {
      if (at != name) part.type.append(" ").append(tokens_.text(at));
    }
    part.is_pointer = find(first, value, "*") < value || tokens_.text(value - 1) == "]";
    part.has_default = value < end;
    part.default_first = value;
    part.end = end;
    return part;
  }

  [[nodiscard]] std::vector<OwnPart> read_parts(std::size_t at, std::size_t end, bool share_a_type) const {
    std::vector<OwnPart> parts;
    for (std::size_t comma = at; at < end; at = comma + 1) {
      comma = find(at, end, ",");
      parts.push_back(read_part(at, comma, share_a_type && !parts.empty() ? parts[0].type : ""));
    }
    return parts;
  }

  void read_using(std::size_t at, std::size_t end, OwnDeclaration declaration) {
    if (tokens_.text(at + 1) == "namespace") {
      std::string path = tokens_.text(at + 2) == "::" ? "" : "::";
      for (at += 2; at < end; ++at) path += tokens_.text(at);
      if (declaration.scope.empty()) found_.opened.insert(path);
      return;
    }
    // The library's function is not the student's.
    if (tokens_.text(at + 1) == "std" && !declaration.scope.empty()) return;
    declaration.sort = tokens_.text(at + 2) == "=" ? Sort::alias : Sort::other;
    declaration.name = tokens_.text(declaration.sort == Sort::alias ? at + 1 : end - 1);
    found_.all.push_back(std::move(declaration));
  }

  /// `declaration` says where it stands.
  void read_declaration(std::size_t at, std::size_t end, OwnDeclaration declaration, int depth = 0) {
    if (tokens_.text(end - 1) == ";") --end;
    declaration.is_template = tokens_.text(at) == "template";
    if (declaration.is_template && tokens_.text(at + 2) == ">") return;
    if (declaration.is_template) {
      declaration.template_parameters = read_parts(at + 2, tokens_.skip(at + 1) - 1, false).size();
      at = tokens_.skip(at + 1);
    }
    if (tokens_.text(at) == "using") return read_using(at, end, std::move(declaration));
    declaration.first = at;
    if (const std::size_t open = find_parameters(at, end); open < end && tokens_.text(at) != "typedef")
      return read_function(open, end, std::move(declaration), found_.all);
    declaration.is_opaque_class = tokens_.is_among(at, "struct class") && end == at + 2;
    const bool is_typedef = tokens_.text(at) == "typedef";
    if (opens_type(is_typedef ? at + 1 : at, end)) {
      at = read_type(is_typedef ? at + 1 : at, end, declaration, depth);
      if (declaration.is_nested) return;
    }
    for (const OwnPart& variable : read_parts(at, end, false)) {
      declaration.sort = is_typedef ? Sort::alias : Sort::other;
      declaration.name = variable.name;
      read_lambda(variable, declaration);
      if (!variable.name.empty()) found_.all.push_back(declaration);
    }
  }

  void read_lambda(const OwnPart& variable, OwnDeclaration& declaration) const {
    const std::size_t open = tokens_.skip(variable.default_first + 1);
    const bool is_lambda = variable.has_default && tokens_.text(variable.default_first + 1) == "[" &&
                           tokens_.text(open) == "(" && tokens_.opens_group(open) &&
                           tokens_.text(variable.end - 1) == "}";
    declaration.open = is_lambda ? open : kNoToken;
    declaration.parts = is_lambda ? read_parts(open + 1, tokens_.partner(open), false) : std::vector<OwnPart>();
  }

  void read_function(std::size_t open, std::size_t end, OwnDeclaration function,
                     std::vector<OwnDeclaration>& into) const {
    if (!tokens_.is_name(open - 1) || !tokens_.opens_group(open)) return;
    function.may_return_integer = find(function.first, open, "void bool float double *") == open;
    function.open = open;
    function.sort = Sort::function;
    function.name = tokens_.text(open - 1);
    function.is_redeclaration = tokens_.text(open - 2) == "::";
    function.is_definition = tokens_.text(end - 1) == "}";
    function.returns_count =
        function.may_return_integer && function.is_definition && !returns_only_status(tokens_, find(open, end, "{"));
    function.parts = read_parts(open + 1, tokens_.partner(open), false);
    if (tokens_.text(open + 1) == "void" && tokens_.text(open + 2) == ")") function.parts.clear();
    for (const OwnPart& parameter : function.parts)
      function.is_template = function.is_template || has_word(parameter.type, "auto");
    into.push_back(std::move(function));
  }

  [[nodiscard]] bool opens_type(std::size_t at, std::size_t end) const {
    return tokens_.is_among(at, "struct class enum") && tokens_.text(find(at, end, "{ = (")) == "{" &&
           tokens_.opens_group(find(at, end, "{"));
  }

  /// Gives the position after its closing brace.
  std::size_t read_type(std::size_t at, std::size_t end, OwnDeclaration type, int depth) {
    const std::size_t open = find(at, end, "{");
    const std::size_t close = tokens_.partner(open);
    const std::size_t colon = find(at, open, ":");
    const std::size_t name = colon - (tokens_.text(colon - 1) == "final" ? 2 : 1);
    const bool is_named = !tokens_.is_among(name, "struct class enum");
    const bool is_typedef = tokens_.text(at - 1) == "typedef";
    type.name = is_named ? tokens_.text(name) : is_typedef ? tokens_.text(close + 1) : "";
    type.is_definition = true;
    if (tokens_.text(at) == "enum") {
      type.sort = Sort::enumeration;
      type.parts = read_parts(open + 1, close, false);
      for (const OwnPart& enumerator : type.parts) {
        if (!type.is_nested && !tokens_.is_among(at + 1, "class struct"))
          found_.all.push_back({.name = enumerator.name, .scope = type.scope});
      }
    } else {
      type.sort = Sort::structure;
      type.has_base = colon < open;
      if (type.has_base) type.obstacle = "has a base class";
      read_members(open + 1, close, tokens_.text(at) == "struct", type, depth);
    }
    if (!type.name.empty() && is_word_character(type.name[0]) && tokens_.text(name - 1) != "::")
      found_.all.push_back(std::move(type));
    return close + 1;
  }

  /// A method ends with its body, and anything else with ";".
  [[nodiscard]] std::size_t end_of_member(std::size_t at, std::size_t close, bool is_method) const {
    if (!is_method) return find(at, close, ";");
    for (at = find(at, close, "; {"); at < close && tokens_.text(at) == "{"; at = find(at, close, "; {")) {
      at = tokens_.skip(at);
      // Otherwise those braces were a member's initialiser.
      if (!tokens_.is_among(at, ", {")) return at - 1;
    }
    return at;
  }

  void read_member(std::size_t at, std::size_t end, bool is_public, OwnDeclaration& type) const {
    if (tokens_.text(end - 1) == ";") --end;
    OwnDeclaration member{.is_template = tokens_.text(at) == "template", .is_public = is_public};
    member.first = member.is_template ? tokens_.skip(at + 1) : at;
    if (const std::size_t open = find_parameters(member.first, end); open < end) {
      if (tokens_.text(open - 2) != "~") read_function(open, end, std::move(member), type.members);
      return;
    }
    for (const OwnPart& variable : read_parts(member.first, end, false)) {
      member.name = variable.name;
      type.members.push_back(member);
    }
  }

  void read_members(std::size_t at, std::size_t close, bool is_public, OwnDeclaration& type, int depth) {
    for (std::size_t end = at; at < close; at = end + 1) {
      if (tokens_.is_among(at, "public private protected")) {
        is_public = tokens_.text(at) == "public";
        end = at + 1;
        continue;
      }
      const std::size_t semicolon = find(at, close, ";");
      const bool is_method =
          find_parameters(at, semicolon) < semicolon || tokens_.text(find(at, semicolon, "operator = {")) == "operator";
      end = end_of_member(at, close, is_method);
      read_member(at, std::min(end + 1, close), is_public, type);
      if (is_method || find(at, end, "using typedef friend static template static_assert") < end) continue;
      const bool is_type = opens_type(at, end);
      if (is_type && is_public && !type.is_template && depth < kDeepestNesting)
        read_declaration(at, end, {.scope = type.full_name(), .is_nested = true}, depth + 1);
      if (!is_type && end == at + 2 && tokens_.is_among(at, "struct class")) continue;
      for (OwnPart& member : read_parts(is_type ? tokens_.skip(find(at, end, "{")) : at, end, true)) {
        if (!is_public && type.obstacle.empty()) type.obstacle = "does not make its member " + member.name + " public";
        type.parts.push_back(std::move(member));
      }
    }
  }

  const CodeTokens& tokens_;
  OwnDeclarations& found_;
};

}  // namespace

OwnDeclarations::OwnDeclarations(const CSource& source) { const DeclarationReader reader(source, *this); }

std::vector<std::string> OwnDeclarations::scopes_of(const std::string& name) const {
  std::set<std::string> scopes;
  std::set<std::string> named;
  for (const OwnDeclaration& one : all) {
    if (one.name != name || one.is_nested || one.is_redeclaration) continue;
    scopes.insert(one.scope);
    if (!one.is_in_unnamed_namespace) named.insert(one.scope);
  }
  if (scopes.empty()) return {};
  const std::string& first = *scopes.begin();
  const auto is_in_first = [&](const std::string& scope) { return (scope + "::").starts_with(first + "::"); };
  if (named.contains(first) && std::ranges::all_of(scopes, is_in_first)) return {first};
  std::vector<std::string> visible;
  std::ranges::set_intersection(scopes, opened, back_inserter(visible));
  return visible.size() == 1 ? visible : std::vector(scopes.begin(), scopes.end());
}

std::vector<const OwnDeclaration*> OwnDeclarations::overloads(const std::string& scope, const std::string& name) const {
  std::vector<const OwnDeclaration*> found;
  for (const OwnDeclaration& one : all) {
    if (one.sort == Sort::function && one.name == name && (one.scope == scope || one.is_redeclaration))
      found.push_back(&one);
  }
  return found;
}

std::string bare_name(std::string_view name) { return replace_all(to_lower(name), "_", ""); }

}  // namespace tickmark::cpp
