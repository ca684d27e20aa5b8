#include "languages/c_family/definitions.hpp"

#include <algorithm>
#include <functional>

namespace tickmark {
namespace {

/// Braces decide where a definition ends, unless they cannot be right: a function never starts inside another, and in
/// a file whose braces do not add up, indentation has a say.
class Splitter {
 public:
  explicit Splitter(const CodeTokens& tokens) : tokens_(tokens), all_(tokens.all) {
    surplus_ = std::ranges::count(all_, "{", &CodeToken::text) - std::ranges::count(all_, "}", &CodeToken::text);
    while (at_ < all_.size()) {
      if (tokens_.text(at_) == "}") {
        close_scope();
      } else if (scope_lacks_its_brace()) {
        found[*scope_].has_unmatched_brace = true;
        --surplus_;
        leave_scope();
      } else if (tokens_.text(at_) == ";") {
        ++at_;
      } else if (scope_ && tokens_.is_among(at_, "public private protected") && tokens_.text(at_ + 1) == ":") {
        at_ += 2;
      } else if (!open_scope()) {
        read_definition();
      }
    }
    for (; scope_; leave_scope()) found[*scope_].has_unmatched_brace = surplus_-- > 0;
  }

  std::vector<Definition> found;

 private:
  bool open_scope() {
    std::size_t at = at_;
    if (tokens_.text(at) == "template") {
      while (at < all_.size() && !tokens_.is_among(at, "> ; {")) ++at;
      while (tokens_.text(at) == ">") ++at;
    }
    if (tokens_.text(at) == "inline") ++at;
    const bool is_linkage = tokens_.text(at) == "extern" && tokens_.text(at + 1).starts_with('"');
    if (!is_linkage && !tokens_.is_among(at, "namespace class struct")) return false;
    const bool is_namespace = is_linkage || tokens_.text(at) == "namespace";
    for (++at; at < all_.size() && !tokens_.is_among(at, "{ ; ( ) = }"); ++at) {
      if (all_[at].starts_line && all_[at].indent <= all_[at_].indent && tokens_.starts_declaration(at)) return false;
    }
    if (tokens_.text(at) != "{") return false;
    found.push_back({.first = at_, .parent = scope_, .is_scope = true, .is_namespace = is_namespace});
    scope_ = found.size() - 1;
    at_ = at + 1;
    return true;
  }

  void close_scope() {
    ++at_;
    if (!scope_) {
      if (!rejoin_last_function(at_)) found.push_back({.first = at_ - 1, .end = at_, .has_unmatched_brace = true});
      return;
    }
    if (!found[*scope_].is_namespace) {
      // In "struct Point { ... } origin;" the variables are part of it.
      while (at_ < all_.size() && !tokens_.is_among(at_, "; }") && (!all_[at_].starts_line || is_last_name(at_)))
        at_ = tokens_.skip(at_);
      found[*scope_].is_unfinished = tokens_.text(at_) != ";";
      if (tokens_.text(at_) == ";") ++at_;
    }
    leave_scope();
  }

  void leave_scope() {
    found[*scope_].end = at_;
    scope_ = found[*scope_].parent;
  }

  [[nodiscard]] bool is_last_name(std::size_t at) const { return tokens_.is_name(at) && tokens_.text(at + 1) == ";"; }
  [[nodiscard]] bool is_label(std::size_t at) const {
    return tokens_.text(at + 1) == ":" || tokens_.text(at) == "case";
  }

  /// A closing brace is missing, and the text has come back out to the scope's own margin.
  [[nodiscard]] bool scope_lacks_its_brace() const {
    if (surplus_ <= 0 || !scope_ || !all_[at_].starts_line || is_label(at_)) return false;
    const int margin = all_[found[*scope_].first].indent;
    if (all_[at_].indent > margin) return false;
    if (tokens_.text(at_) == ";") return true;
    if (found.size() == *scope_ + 1) return false;
    const CodeToken& member = all_[found[*scope_ + 1].first];
    return !member.starts_line || member.indent > margin;
  }

  /// Whether a function is laid out so that it plainly ends where its braces say, whatever is spare elsewhere.
  [[nodiscard]] bool is_whole(const Definition& function) const {
    const std::size_t last = function.end - 1;
    const int margin = all_[function.first].indent;
    if (!function.header || function.has_unmatched_brace || tokens_.text(last) != "}") return false;
    if (function.end < all_.size() && (!all_[function.end].starts_line || all_[function.end].indent > margin))
      return false;
    if (all_[last].starts_line) return all_[last].indent == margin && all_[last - 1].indent > margin;
    return std::none_of(&all_[function.first] + 1, &all_[last], std::mem_fn(&CodeToken::starts_line));
  }

  /// The last function ended too soon, and all since then, up to `end`, was the rest of its body. Left as it is, it
  /// might compile and return garbage.
  bool rejoin_last_function(std::size_t end) {
    const auto last = std::ranges::find_if(found.rbegin(), found.rend(), [&](const Definition& one) {
      return one.parent != scope_ || one.is_scope || (one.header && one.header->has_result_type);
    });
    if (last == found.rend() || last->is_scope || last->parent != scope_ || is_whole(*last)) return false;
    found.erase(last.base(), found.end());
    found.back().end = end;
    found.back().has_unmatched_brace = true;
    return true;
  }

  [[nodiscard]] bool starts_function(std::size_t at) const {
    if (!all_[at].starts_line) return false;
    const auto header = tokens_.header_at(at);
    return header && header->has_result_type && tokens_.text(header->end) == "{";
  }

  void read_definition() {
    Definition definition{.first = at_, .header = tokens_.header_at(at_), .parent = scope_};
    if (definition.header && tokens_.is_among(definition.header->end, "; , =")) definition.header.reset();
    match_braces(definition);
    bool is_leftover = false;
    if (definition.has_unmatched_brace) {
      end_by_layout(definition);
    } else if (surplus_ < 0 && !is_whole(definition)) {
      extend_by_layout(definition);
      const bool closes_a_body = definition.has_unmatched_brace && tokens_.text(definition.end - 1) == "}" &&
                                 tokens_.text(definition.end) != ";";
      is_leftover = tokens_.is_among(at_, "return if else for while do switch") ||
                    (closes_a_body && !(definition.header && definition.header->has_result_type));
    }
    if (definition.has_unmatched_brace) definition.is_unfinished = false;
    if (definition.is_unfinished || (definition.header && definition.header->end > definition.end))
      definition.header.reset();
    at_ = definition.end;
    if (!is_leftover || !rejoin_last_function(definition.end)) found.push_back(definition);
  }

  void match_braces(Definition& definition) const {
    const int indent = all_[at_].indent;
    int depth = 0;
    // The depth at which a class inside the function holds its methods, or 0.
    int class_depth = 0;
    const std::size_t body = definition.header ? definition.header->end : at_;
    // Nothing starts or ends inside a pair of brackets in its head.
    std::size_t group_end = at_;
    std::size_t at = at_;
    for (; at < all_.size(); ++at) {
      const CodeToken& token = all_[at];
      if (depth == 0 && at >= group_end && starts_next(at)) break;
      if (depth > 0 && class_depth == 0 && token.indent <= indent && starts_function(at)) break;
      if (depth == 0 && at >= group_end && token.text != "{" && tokens_.opens_group(at)) group_end = tokens_.skip(at);
      if (at < body || (at < group_end && tokens_.text(at_) == "for")) continue;
      if (token.text == "}" && (depth == 0 || (surplus_ > 0 && scope_ && token.starts_line && token.indent < indent)))
        break;
      if (token.text == "{") ++depth;
      if (token.text == "{" && class_depth == 0 && at > at_ + 2 && tokens_.is_among(at - 2, "struct class"))
        class_depth = depth;
      if (token.text == "}" && depth-- == class_depth) class_depth = 0;
      if (depth == 0 && (token.text == ";" || (token.text == "}" && ends_at_brace(definition, at)))) {
        definition.end = at + 1;
        definition.is_unfinished = token.text == "}" && !definition.header && needs_semicolon(at);
        return;
      }
    }
    definition.end = std::max(at, at_ + 1);
    (depth > 0 ? definition.has_unmatched_brace : definition.is_unfinished) = true;
  }

  /// Whether another definition starts here, although the one in hand has had neither a body nor a ";".
  [[nodiscard]] bool starts_next(std::size_t at) const {
    if (at == at_ || !all_[at].starts_line || tokens_.is_preamble(at_, at)) return false;
    if (starts_function(at)) return true;
    // Where an opening brace is missing, a declaration may be the start of the body.
    if (surplus_ < 0) return false;
    const bool is_outdented = scope_ && all_[at_].indent <= all_[found[*scope_].first].indent;
    if (all_[at].indent > all_[at_].indent && !is_outdented) return false;
    return tokens_.starts_declaration(at) || (scope_ && tokens_.is_among(at, "public private protected"));
  }

  /// Whether what runs up to this closing brace is a type or a variable, and not a function with a broken header.
  [[nodiscard]] bool needs_semicolon(std::size_t brace) const {
    std::size_t at = at_;
    while (at < brace && !tokens_.is_among(at, "= ( ) {")) ++at;
    return tokens_.is_among(at, "= {") && tokens_.starts_declaration(at_);
  }

  /// After a type's closing brace come its variables or its name.
  [[nodiscard]] std::size_t after_closing_brace(std::size_t brace) const {
    std::size_t at = brace + 1;
    while (at < all_.size() && !all_[at].starts_line && !tokens_.is_among(at, "; { }")) ++at;
    return tokens_.text(at) == ";" ? at + 1 : brace + 1;
  }

  [[nodiscard]] bool ends_at_brace(const Definition& definition, std::size_t brace) const {
    if (tokens_.is_among(brace + 1, "catch")) return false;
    if (definition.header || brace + 1 == all_.size()) return true;
    return all_[brace + 1].starts_line && !tokens_.is_among(brace + 1, "; , ) . (") && !is_last_name(brace + 1);
  }

  /// A closing brace is missing. If the body is indented, it ends where the indentation does.
  void end_by_layout(Definition& definition) const {
    const int indent = all_[at_].indent;
    const std::size_t body = definition.header ? definition.header->end : at_;
    bool indented = false;
    for (std::size_t at = body + 1; at < definition.end; ++at) {
      if (!all_[at].starts_line) continue;
      indented = indented || all_[at].indent > indent;
      const bool is_declaration = definition.header
                                      ? tokens_.is_among(at, "typedef struct class enum namespace template")
                                      : tokens_.starts_declaration(at);
      if (all_[at].indent > indent || is_label(at) || tokens_.text(at) == "{" || !(indented || is_declaration))
        continue;
      definition.end = tokens_.text(at) == "}" ? after_closing_brace(at) : at;
      return;
    }
  }

  /// An opening brace is missing somewhere. If it is here, the indentation goes on, up to a brace of its own.
  void extend_by_layout(Definition& definition) {
    const int indent = all_[at_].indent;
    std::ptrdiff_t depth = 0;
    std::size_t at = definition.end;
    const bool is_class = !definition.header && tokens_.is_among(at_, "struct class namespace template");
    const auto goes_on = [&] {
      if (!all_[at].starts_line || (is_class && is_label(at))) return true;
      return all_[at].indent > indent && (is_class || !starts_function(at));
    };
    for (; at < all_.size() && goes_on(); ++at)
      depth += (tokens_.text(at) == "{" ? 1 : 0) - (tokens_.text(at) == "}" ? 1 : 0);
    const bool scope_is_level = scope_ && all_[found[*scope_].first].indent == indent;
    const bool has_body = at > definition.end || tokens_.text(at - 1) != "}" || !scope_is_level;
    if (tokens_.text(at) == "}" && all_[at].indent == indent && has_body && (definition.header || !scope_is_level)) {
      --depth;
      at = after_closing_brace(at);
    }
    if (depth >= 0) return;
    surplus_ -= depth;
    definition.end = at;
    definition.has_unmatched_brace = true;
  }

  const CodeTokens& tokens_;
  const std::vector<CodeToken>& all_;
  /// Opening braces less closing ones, not counting those that a definition has already been blamed for.
  std::ptrdiff_t surplus_ = 0;
  std::size_t at_ = 0;
  std::optional<std::size_t> scope_;
};

}  // namespace

std::vector<Definition> split_definitions(const CodeTokens& tokens) { return Splitter(tokens).found; }

}  // namespace tickmark
