#include "yaml/tree.hpp"

#include <fmt/format.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <utility>

#include <functional>
#include "base/decode.hpp"
#include "base/text.hpp"

namespace tickmark {

struct YamlSource {
  std::string file;
  std::string text;
  std::vector<std::size_t> line_starts;

  [[nodiscard]] Location place(std::size_t position) const {
    position = std::min(position, text.size());
    const auto line = std::ranges::upper_bound(line_starts, position) - 1;
    const auto before = std::string_view(text).substr(*line, position - *line);
    // Very long lines are counted in bytes, to keep the cost of placing every case on one linear.
    const auto column =
        before.size() > 4096 ? std::ssize(before) : std::ranges::count_if(before, std::not_fn(continues_character));
    return {file, static_cast<int>(line - line_starts.begin()) + 1, static_cast<int>(column) + 1};
  }
};

namespace {

using Shape = YamlNode::Shape;

struct Refusal {
  std::size_t position;
  std::string cause;
  std::string fix;
};

class TreeBuilder : public YAML::EventHandler {
 public:
  TreeBuilder(const YamlSource& source, Diagnostics& faults) : source_(source), faults_(faults) {}

  YamlNode root;

  void OnDocumentStart(const YAML::Mark& mark) override {
    if (std::exchange(started_, true)) second_document_ = position(mark);
  }
  void OnDocumentEnd() override {}

  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (second_document_) return;
    // Null is a fair name for a constructor, so those words stay text.
    const std::string_view rest = std::string_view(source_.text).substr(position(mark));
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\n,]}:"));
    const bool is_next_key = rest.substr(word.size()).starts_with(':') && awaits_value();
    if (to_lower(word) == "null" && !is_next_key) return OnScalar(mark, "?", anchor, std::string(word));
    YamlNode node = begin(Shape::nothing, mark, "?");
    if (awaits_value()) node.position = open_.back().key->position;
    finish(std::move(node), anchor, {nodes_ - 1, bytes_});
  }

  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const auto known = anchors_.find(anchor);
    if (known == anchors_.end())
      throw Refusal{position(mark), "this alias is inside its own anchor", "write the value out"};
    spend(known->second.cost, mark);
    if (open_.size() + depth_of(known->second.node) > YamlDocument::kDeepest) refuse_depth(mark);
    finish(known->second.node, YAML::NullAnchor, {});
  }

  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& value) override {
    const Cost before{nodes_, bytes_};
    YamlNode node = begin(Shape::text, mark, tag);
    spend({0, value.size()}, mark);
    node.text = repair_utf8(value);
    if (node.text != value)
      faults_.error(node.place(), "an escape here gives invalid UTF-8", "type the character itself");
    finish(std::move(node), anchor, before);
  }

  void OnSequenceStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    open(Shape::list, mark, tag, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    open(Shape::map, mark, tag, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Cost {
    std::size_t nodes = 0;
    std::size_t bytes = 0;
  };
  struct Open {
    YamlNode node;
    YAML::anchor_t anchor;
    Cost before;
    std::optional<YamlNode> key;
    std::map<std::string, std::size_t> key_positions;
  };
  struct Anchored {
    YamlNode node;
    Cost cost;
  };

  static std::size_t depth_of(const YamlNode& node) {
    std::size_t deepest = 0;
    for (const YamlNode& item : node.items) deepest = std::max(deepest, depth_of(item) + 1);
    return deepest;
  }

  [[nodiscard]] std::size_t position(const YAML::Mark& mark) const {
    return std::min(static_cast<std::size_t>(std::max(mark.pos, 0)), source_.text.size());
  }
  [[nodiscard]] bool awaits_value() const { return !open_.empty() && open_.back().key; }

  [[noreturn]] void refuse_depth(const YAML::Mark& mark) const {
    throw Refusal{position(mark), fmt::format("lists and maps may nest at most {} deep", YamlDocument::kDeepest),
                  "flatten it"};
  }

  void spend(Cost cost, const YAML::Mark& mark) {
    nodes_ += cost.nodes;
    bytes_ += cost.bytes;
    if (nodes_ <= YamlDocument::kMostNodes && bytes_ <= 2 * YamlDocument::kMostBytes) return;
    throw Refusal{position(mark),
                  fmt::format("the file holds over {} values or {} of text, with aliases expanded",
                              YamlDocument::kMostNodes, size_text(2 * YamlDocument::kMostBytes)),
                  "make it smaller"};
  }

  YamlNode begin(Shape shape, const YAML::Mark& mark, const std::string& tag) {
    if (second_document_)
      throw Refusal{*second_document_, "a second document starts here", "keep one document in the file"};
    spend({1, 0}, mark);
    YamlNode node{.shape = shape, .source = &source_, .position = position(mark)};
    if (tag.size() > 1)
      faults_.error(node.place(), "YAML tags are not used here", "put text that starts with ! in quotes");
    return node;
  }

  void open(Shape shape, const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor) {
    if (open_.size() == YamlDocument::kDeepest) refuse_depth(mark);
    const Cost before{nodes_, bytes_};
    open_.push_back({begin(shape, mark, tag), anchor, before});
  }

  void close() {
    Open closed = std::move(open_.back());
    open_.pop_back();
    finish(std::move(closed.node), closed.anchor, closed.before);
  }

  void finish(YamlNode node, YAML::anchor_t anchor, Cost before) {
    if (anchor != YAML::NullAnchor) anchors_[anchor] = {node, {nodes_ - before.nodes, bytes_ - before.bytes}};
    if (open_.empty()) {
      root = std::move(node);
    } else if (Open& parent = open_.back(); parent.node.shape == Shape::list) {
      parent.node.items.push_back(std::move(node));
    } else if (!parent.key) {
      parent.key = std::move(node);
    } else {
      add_entry(parent, *std::exchange(parent.key, std::nullopt), std::move(node));
    }
  }

  void add_entry(Open& map, YamlNode key, YamlNode value) {
    if (key.shape != Shape::text)
      return faults_.error(key.place(), "a key must be text", "put the whole line in quotes");
    if (const auto [first, added] = map.key_positions.emplace(key.text, key.position); !added) {
      return faults_.error(key.place(), fmt::format("the key \"{}\" is repeated", key.text),
                           fmt::format("keep this one or the one on line {}", source_.place(first->second).line));
    }
    map.node.keys.push_back(std::move(key));
    map.node.items.push_back(std::move(value));
  }

  const YamlSource& source_;
  Diagnostics& faults_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Anchored> anchors_;
  std::size_t nodes_ = 0;
  std::size_t bytes_ = 0;
  bool started_ = false;
  std::optional<std::size_t> second_document_;
};

std::string fix_for_syntax(std::string_view line) {
  if (contains(line.substr(0, line.find_first_not_of(" \t")), "\t")) return "indent with spaces, not tabs";
  return R"(check the indentation, and put in quotes any text that starts with [ { * & or a quote, holds ": " or " #", )"
         "or holds , ? [ ] { } inside a [...] list";
}

void parse(const YamlSource& source, TreeBuilder& builder) {
  if (const auto zero = source.text.find('\0'); zero != std::string::npos) {
    throw Refusal{zero, "the file holds a NUL byte, so it is not text", "save it as UTF-8"};
  }
  std::istringstream stream(source.text);
  YAML::Parser parser(stream);
  try {
    // Never more than twice: after a stray comma the parser finds empty documents for ever.
    if (parser.HandleNextDocument(builder)) parser.HandleNextDocument(builder);
  } catch (const YAML::Exception& error) {
    const auto position = std::min(static_cast<std::size_t>(std::max(error.mark.pos, 0)), source.text.size());
    const std::size_t line_start = *(std::ranges::upper_bound(source.line_starts, position) - 1);
    throw Refusal{position, "this is not valid YAML: " + error.msg,
                  fix_for_syntax(std::string_view(source.text).substr(line_start))};
  }
}

}  // namespace

Location YamlNode::place() const { return source->place(position); }

// Quoting, folding and indentation only add characters, so the text is found by matching it as a subsequence.
Location YamlNode::place_of(std::size_t offset) const {
  const std::string& file = source->text;
  std::size_t at = position;
  if (file[at] == '|' || file[at] == '>') at = file.find('\n', at);
  if (at < file.size() && (file[at] == '"' || file[at] == '\'')) ++at;
  for (std::size_t i = 0; i < text.size() && i <= offset && at != std::string::npos; ++i) {
    if (is_space(text[i])) continue;
    at = file.find(text[i], at);
    if (i < offset && at != std::string::npos) ++at;
  }
  return at == std::string::npos ? place() : source->place(at);
}

bool YamlNode::ends_at_comment() const {
  const std::string_view rest = std::string_view(source->text).substr(position);
  const std::size_t next = rest.find_first_not_of(" \t", text.size());
  return rest.starts_with(text) && next != std::string_view::npos && rest[next] == '#';
}

const YamlNode* YamlNode::find(std::string_view key) const {
  const auto found = std::ranges::find(keys, key, &YamlNode::text);
  return found == keys.end() ? nullptr : &items[static_cast<std::size_t>(found - keys.begin())];
}

std::optional<YamlDocument> read_yaml(const std::string& file, std::string_view bytes, Diagnostics& faults) {
  if (bytes.size() > YamlDocument::kMostBytes) {
    faults.error({file, 1, 1}, "the file is larger than " + size_text(YamlDocument::kMostBytes), "make it smaller");
    return std::nullopt;
  }
  auto source = std::make_shared<YamlSource>(YamlSource{file, clean_text(bytes), {0}});
  // With no final line feed, the parser notices a quote that is never closed.
  while (source->text.ends_with('\n')) source->text.pop_back();
  for (std::size_t at = 0; at < source->text.size(); ++at) {
    if (source->text[at] == '\n') source->line_starts.push_back(at + 1);
  }
  TreeBuilder builder(*source, faults);
  builder.root.source = source.get();
  try {
    parse(*source, builder);
  } catch (const Refusal& refusal) {
    faults.error(source->place(refusal.position), refusal.cause, refusal.fix);
    return std::nullopt;
  }
  return YamlDocument{std::move(source), std::move(builder.root)};
}

}  // namespace tickmark
