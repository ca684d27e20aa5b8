#include "languages/haskell/rules_dump.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace tickmark::haskell {
namespace {

constexpr std::size_t kDeepestDump = 3000;
constexpr std::string_view kNameStart = "{Name: ";

/// The dump's brackets and annotations differ between releases, but each node has a line, and is indented by depth.
struct DumpNode {
  std::string_view text;
  /// The position after its last descendant.
  std::size_t end = 0;
};

std::optional<std::vector<DumpNode>> read_nodes(std::string_view dump) {
  std::vector<DumpNode> nodes;
  std::vector<std::pair<std::size_t, std::size_t>> open;
  for (const std::string_view line : split_lines(dump)) {
    const std::size_t depth = line.find_first_not_of(' ');
    if (depth == std::string_view::npos) continue;
    for (; !open.empty() && open.back().second >= depth; open.pop_back()) nodes[open.back().first].end = nodes.size();
    if (open.size() == kDeepestDump) return std::nullopt;
    open.emplace_back(nodes.size(), depth);
    nodes.push_back({line.substr(std::min(line.find_first_not_of(" [,"), line.size()))});
  }
  for (const auto& [node, depth] : open) nodes[node].end = nodes.size();
  return nodes;
}

class BindingReader {
 public:
  explicit BindingReader(std::vector<DumpNode> nodes) : nodes_(std::move(nodes)) {}

  std::optional<std::vector<DumpedBinding>> read() {
    for (std::size_t node = 0; node < nodes_.size(); node = nodes_[node].end) visit(node, std::nullopt);
    const auto is_named = [](const DumpedBinding& binding) {
      return (binding.is_pattern || binding.binders.size() == 1) &&
             std::ranges::all_of(binding.binders, [](const DumpedName& one) {
               return one.name != unqualified_name(one.name) || contains(one.name, "_");
             });
    };
    if (!has_group_ || !std::ranges::all_of(bindings_, is_named)) return std::nullopt;
    return std::move(bindings_);
  }

 private:
  /// What the next name is.
  enum class Awaited : std::uint8_t { nothing, binder, reference };

  [[nodiscard]] std::string_view tag_of(std::size_t node) const {
    const std::string_view text = nodes_[node].text;
    return text.starts_with('(') ? text.substr(1, text.find_first_of(" )") - 1) : "";
  }

  [[nodiscard]] std::string_view name_at(std::size_t node) const {
    const std::string_view text = nodes_[node].text;
    return text.starts_with(kNameStart) ? text.substr(kNameStart.size(), text.find('}') - kNameStart.size()) : "";
  }

  [[nodiscard]] bool is_only(std::size_t node, std::string_view constructor) const {
    int names = 0;
    for (std::size_t inner = node; inner < nodes_[node].end; ++inner) {
      const std::string_view name = name_at(inner);
      // The renamer adds these to each guard.
      if (name.empty() || has_word(">> guard", unqualified_name(name))) continue;
      if (!name.starts_with("GHC.") || unqualified_name(name) != constructor || ++names > 1) return false;
    }
    return names == 1;
  }

  /// Such as "{ Lists.hs:3:1-5 }", "{ Lists.hs:(3,1)-(4,9) }" or "{ <no location info> }".
  void read_span(std::string_view text) {
    const std::size_t start = text.find("{ ");
    if (start == std::string_view::npos || text.starts_with('"')) return;
    span_ = {};
    std::string_view span = text.substr(start + 2, text.rfind(" }") - start - 2);
    const std::size_t last = span.rfind(':');
    const std::size_t colon = last == std::string_view::npos || span.ends_with(')') ? last : span.rfind(':', last - 1);
    if (colon == std::string_view::npos) return;
    span_.file = span.substr(0, colon);
    span.remove_prefix(std::min(span.find_first_not_of('(', colon + 1), span.size()));
    span_.line = static_cast<int>(parse_integer(span.substr(0, span.find_first_of(":,"))).value_or(0));
  }

  void read_name(std::string_view name, std::optional<std::size_t> binding) {
    const Awaited awaited = std::exchange(awaited_, Awaited::nothing);
    if (!binding || awaited == Awaited::nothing) return;
    DumpedName found{std::string(name), span_.file, span_.line};
    // A name with no place is the compiler's, as the fromInteger of a literal is.
    if (awaited == Awaited::binder)
      bindings_[*binding].binders.push_back(std::move(found));
    else if (span_.line > 0)
      bindings_[*binding].references.push_back(std::move(found));
  }

  [[nodiscard]] std::vector<std::size_t> live_children(std::size_t node) const {
    std::vector<std::size_t> children;
    for (std::size_t child = node + 1; child < nodes_[node].end; child = nodes_[child].end) children.push_back(child);
    if (tag_of(node) == "HsIf" && children.size() >= 3) {
      const std::size_t test = children[children.size() - 3];
      if (is_only(test, "True")) children.pop_back();
      if (is_only(test, "False")) children.erase(children.end() - 2);
    } else if (tag_of(node) == "GRHS" && !children.empty()) {
      if (std::any_of(children.begin(), children.end() - 1, [&](std::size_t guard) { return is_only(guard, "False"); }))
        children.clear();
    }
    return children;
  }

  void visit(std::size_t node, std::optional<std::size_t> binding) {
    const std::string_view tag = tag_of(node);
    if (nodes_[node].text.starts_with("{NameSet")) return;
    if (const std::string_view name = name_at(node); !name.empty()) return read_name(name, binding);
    read_span(nodes_[node].text);
    const bool was_in_class = in_class_;
    if (tag == "FunBind" || tag == "PatBind") {
      const std::size_t top = binding ? bindings_[*binding].top : bindings_.size();
      bindings_.push_back({.is_method = in_class_ && !binding, .is_pattern = tag == "PatBind", .top = top});
      binding = bindings_.size() - 1;
      in_pattern_ = tag == "PatBind";
      awaited_ = in_pattern_ ? Awaited::nothing : Awaited::binder;
    } else if (tag == "HsVar") {
      awaited_ = Awaited::reference;
      span_ = {};
    } else if (in_pattern_ && (tag == "VarPat" || tag == "AsPat")) {
      awaited_ = Awaited::binder;
    } else if (binding && (tag == "ListComp" || tag == "MonadComp")) {
      bindings_[*binding].comprehension_lines.push_back(span_.line);
    }
    in_pattern_ = in_pattern_ && tag != "GRHSs";
    in_class_ = in_class_ || tag == "ClsInstDecl" || tag == "ClassDecl";
    has_group_ = has_group_ || tag == "HsGroup";
    for (const std::size_t child : live_children(node)) visit(child, binding);
    in_class_ = was_in_class;
  }

  std::vector<DumpNode> nodes_;
  std::vector<DumpedBinding> bindings_;
  DumpedName span_;
  Awaited awaited_ = Awaited::nothing;
  bool in_pattern_ = false;
  bool in_class_ = false;
  bool has_group_ = false;
};

}  // namespace

std::optional<std::vector<DumpedBinding>> read_bindings(std::string_view dump) {
  auto nodes = read_nodes(dump);
  return nodes ? BindingReader(std::move(*nodes)).read() : std::nullopt;
}

std::vector<UsedImport> read_used_imports(std::string_view text) {
  std::string spaced(text);
  std::ranges::replace_if(
      spaced, [](char c) { return is_space(c) || c == '(' || c == ')' || c == ','; }, ' ');
  std::vector<UsedImport> imports;
  std::string_view previous;
  for (const std::string_view word : split(spaced, ' ')) {
    if (word.empty() || word.starts_with('"') || (word != "import" && imports.empty())) continue;
    if (word == "import") {
      imports.emplace_back();
    } else if (UsedImport& last = imports.back(); word == "qualified") {
      last.is_qualified = true;
    } else if (last.module.empty()) {
      if (word != "safe") last.alias = last.module = word;
    } else if (previous == "as") {
      last.alias = word;
    } else {
      last.names.emplace(word);
    }
    previous = word;
  }
  return imports;
}

std::string_view unqualified_name(std::string_view name) {
  while (!name.empty() && is_upper(name[0])) {
    const std::size_t dot = name.find('.');
    if (dot == std::string_view::npos || dot + 1 == name.size()) break;
    name.remove_prefix(dot + 1);
  }
  return name;
}

}  // namespace tickmark::haskell
