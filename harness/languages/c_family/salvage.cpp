#include "languages/c_family/salvage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "abi/tickmark_plugin.h"
#include "base/text.hpp"
#include "languages/c_family/blame.hpp"
#include "languages/c_family/comments.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kEndCase = "tickmark_end_case";

}  // namespace

/// One reading of the text, and the edits that follow from it.
class Salvage::Step {
 public:
  explicit Step(Salvage& salvage) : salvage_(salvage), source_(salvage.text_) {}

  /// The comment, which began at `offset`, has been blanked.
  void blame_comment(std::size_t offset, const std::string& remark, const CompilerError& error) {
    BuildProblem problem = problem_for(error);
    problem.message += remark;
    const auto holder = source_.definition_at(offset);
    if (holder && definitions_[*holder].header) return set_aside(*holder, problem);
    problem.set_aside = "the comment on " + line_name(offset);
    salvage_.problems_.push_back(std::move(problem));
  }

  /// Gives whether the errors after this one can be believed.
  bool blame(const CompilerError& error) {
    const std::optional<Fault> fault = find_fault(source_, salvage_.file_, error, edited());
    if (!fault) return false;
    BuildProblem problem = problem_for(error);
    if (fault->directive) {
      drop_directive(*fault->directive, std::move(problem));
      return false;
    }
    if (fault->lacks_semicolon) {
      add_semicolon(fault->definition, std::move(problem));
      return false;
    }
    if (definitions_[fault->definition].has_unmatched_brace) {
      problem.message += fmt::format("The braces do not match in the definition that starts on line {}.\n",
                                     first_line(fault->definition));
    }
    is_duplicate_ = fault->is_duplicate;
    set_aside(fault->definition, problem, fault->is_in_header);
    is_duplicate_ = false;
    // A block of test code would otherwise take a step for each statement.
    for (std::size_t at = fault->definition; is_loose(at) && is_loose(at + 1); ++at) edits_[at + 1] = false;
    // What only misses a removed name leaves the compiler on its way.
    return fault->is_contained || (cause_of(error) != nullptr && !contains(error.places[0].remark, "expected"));
  }

  /// A function keeps its header, unless it goes `whole`.
  void set_aside(std::size_t index, BuildProblem problem, bool whole = false) {
    if (edits_.contains(index)) return;
    const Definition& definition = definitions_[index];
    const bool was_stub = definition.header && source_.calls(index, kEndCase);
    const bool keeps_header = edits_[index] = definition.header && !was_stub && !whole && !is_duplicate_;
    const bool defines = !source_.is_stray(index) && !source_.is_prototype(index) && !definition.is_unfinished;
    const std::string name = defines ? name_of(index) : "";
    const std::string line = line_name(source_.span_of(index).begin);
    problem.set_aside = name.empty() ? fmt::format("the {} on {}", defines ? "definition" : "text", line) : name;
    if (is_open_namespace(index)) {
      problem.set_aside.clear();
      problem.message += "What it holds was read as if it stood outside it.\n";
    }
    const auto earlier = std::ranges::find(salvage_.problems_, problem.set_aside, &BuildProblem::set_aside);
    if (was_stub && earlier != salvage_.problems_.end()) {
      problem = *earlier;
    } else {
      salvage_.problems_.push_back(problem);
    }
    if (keeps_header || name.empty() || is_duplicate_) return;
    salvage_.removed_[name] = problem;
    // Its callers might still compile, but would reach an overload or the library's function in its place. So might the
    // users of a variable that is declared elsewhere too.
    const bool is_declared = !definition.header && !definition.is_scope && is_declared_elsewhere(index, name);
    set_aside_users(name, problem, is_declared);
  }

  /// Those that call `name`, or if it `is_declared` elsewhere, all that mention it.
  void set_aside_users(const std::string& name, const BuildProblem& problem, bool is_declared) {
    for (std::size_t other = 0; other < definitions_.size(); ++other) {
      if (definitions_[other].header &&
          (is_declared ? source_.references(other).contains(name) : source_.calls(other, name)))
        set_aside(other, problem);
    }
  }

  /// The text with the edits made.
  std::string finish() {
    std::string edited = text_;
    std::multimap<std::size_t, std::string, std::greater<>> insertions;
    for (const std::size_t index : unfinished_) {
      if (!edits_.contains(index)) insertions.emplace(source_.span_of(index).end, ";");
    }
    for (const auto& [index, keeps_header] : edits_) {
      const Definition& definition = definitions_[index];
      const Span whole = source_.span_of(index);
      const std::size_t from = keeps_header ? tokens_.all[definition.header->end - 1].span.end : whole.begin;
      blank_span(edited, {from, is_open_namespace(index) ? text_.find('{', from) + 1 : whole.end});
      if (!keeps_header || is_inside_removed(index)) continue;
      for (std::size_t at = definition.first; at < definition.header->name; ++at) {
        if (tokens_.is_among(at, "constexpr consteval")) blank_span(edited, tokens_.all[at].span);
      }
      insertions.emplace(from, fmt::format(" {{ {} }}", salvage_.ending(name_of(index))));
      // Not at the top of the file, where it would keep the precompiled header from being used. "int" may be a macro.
      insertions.emplace(
          source_.span_of(outermost(index)).begin,
          fmt::format("{}void {}(signed, const char*); ", salvage_.is_cpp_ ? "extern \"C\" " : "", kEndCase));
    }
    for (const Span directive : tokens_.directives) {
      const std::size_t size = directive.end - directive.begin;
      const bool dropped = dropped_directives_.contains(directive.begin);
      edited.replace(directive.begin, size, text_, directive.begin, size);
      if (dropped) blank_span(edited, directive);
    }
    for (const auto& [offset, addition] : insertions) edited.insert(offset, addition);
    return edited;
  }

 private:
  [[nodiscard]] int first_line(std::size_t index) const { return source_.line_of(source_.span_of(index).begin); }

  [[nodiscard]] std::string line_name(std::size_t offset) const {
    return fmt::format("line {}{}", source_.line_of(offset), salvage_.of_file_);
  }

  [[nodiscard]] std::set<std::size_t> edited() const {
    std::set<std::size_t> indices = unfinished_;
    for (const auto& edit : edits_) indices.insert(edit.first);
    return indices;
  }

  [[nodiscard]] bool is_loose(std::size_t index) const {
    return index < definitions_.size() && !definitions_[index].parent && source_.is_stray(index) &&
           !may_be_macro(source_, index);
  }

  /// Nothing shows where it should end, so its contents stay.
  [[nodiscard]] bool is_open_namespace(std::size_t index) const {
    return definitions_[index].is_namespace && definitions_[index].has_unmatched_brace;
  }

  [[nodiscard]] bool is_declared_elsewhere(std::size_t index, const std::string& name) const {
    for (std::size_t other = 0; other < definitions_.size(); ++other) {
      const Definition& definition = definitions_[other];
      const bool only_declares = tokens_.text(definition.first) == "extern" ||
                                 (source_.is_in_class(other) && tokens_.text(definition.first) == "static");
      if (other != index && only_declares && !definition.header && name_of(other) == name) return true;
    }
    return false;
  }

  [[nodiscard]] std::size_t outermost(std::size_t index) const {
    while (const auto parent = definitions_[index].parent) index = *parent;
    return index;
  }

  [[nodiscard]] bool is_inside_removed(std::size_t index) const {
    for (auto scope = definitions_[index].parent; scope; scope = definitions_[*scope].parent) {
      if (edits_.contains(*scope) && !is_open_namespace(*scope)) return true;
    }
    return false;
  }

  [[nodiscard]] std::string name_of(std::size_t index) const { return source_.name_of(index, salvage_.examined_); }

  /// The earlier problem that removed what `error` misses, or null.
  [[nodiscard]] const BuildProblem* cause_of(const CompilerError& error) const {
    for (const auto& [name, cause] : salvage_.removed_) {
      for (const char* lead : {"'", "'struct ", "'enum "}) {
        if (contains(error.places[0].remark, lead + name + '\'')) return &cause;
      }
    }
    return nullptr;
  }

  [[nodiscard]] BuildProblem problem_for(const CompilerError& error) const {
    const BuildProblem* cause = cause_of(error);
    if (cause != nullptr) return *cause;
    BuildProblem problem = describe_error(error, salvage_.file_, salvage_.original_);
    if (!salvage_.of_file_.empty()) problem.line = 0;
    return problem;
  }

  void drop_directive(Span directive, BuildProblem problem) {
    if (!dropped_directives_.insert(directive.begin).second) return;
    problem.set_aside = line_name(directive.begin);
    salvage_.problems_.push_back(std::move(problem));
  }

  void add_semicolon(std::size_t index, BuildProblem problem) {
    if (!unfinished_.insert(index).second) return;
    const int line = source_.line_of(source_.span_of(index).end - 1);
    if (salvage_.of_file_.empty()) problem.line = line;
    problem.message += fmt::format("Line {}{} was read as if it ended with \";\".\n", line, salvage_.of_file_);
    problem.set_aside.clear();
    salvage_.problems_.push_back(std::move(problem));
  }

  Salvage& salvage_;
  const CSource source_;
  const std::string& text_ = source_.text;
  const CodeTokens& tokens_ = source_.tokens;
  const std::vector<Definition>& definitions_ = source_.definitions;
  /// By definition: whether it keeps its header.
  std::map<std::size_t, bool> edits_;
  /// The declarations that get a ";".
  std::set<std::size_t> unfinished_;
  std::set<std::size_t> dropped_directives_;
  /// Whether the error in hand is a second definition, so that callers still have the first.
  bool is_duplicate_ = false;
};

Salvage::Salvage(std::string file, std::string source, std::vector<std::string> examined, bool is_cpp)
    : file_(std::move(file)),
      original_(source),
      text_(std::move(source)),
      examined_(std::move(examined)),
      is_cpp_(is_cpp) {}

bool Salvage::step(const std::vector<CompilerError>& errors, bool hurried) {
  if (errors.empty()) return false;
  const std::string before = text_;
  if (std::optional<MendedComment> comment = mend_comment(CSource(text_), file_, errors[0])) {
    text_ = std::move(comment->text);
    Step step(*this);
    step.blame_comment(comment->offset, comment->remark, errors[0]);
    text_ = step.finish();
    return true;
  }
  Step step(*this);
  for (const CompilerError& error : errors) {
    if (!step.blame(error) && !hurried) break;
  }
  text_ = step.finish();
  return text_ != before;
}

void Salvage::remove(std::size_t definition, std::string ending) {
  ending_ = std::move(ending);
  Step step(*this);
  step.set_aside(definition, {}, true);
  text_ = step.finish();
}

void Salvage::remove_users(const std::string& name, std::string ending) {
  ending_ = std::move(ending);
  Step step(*this);
  step.set_aside_users(name, {}, true);
  text_ = step.finish();
}

void Salvage::do_without(const Removals& removed) {
  for (const auto& [name, problem] : removed) {
    if (!removed_.try_emplace(name, problem).second) continue;
    Step step(*this);
    step.set_aside_users(name, problem, false);
    text_ = step.finish();
  }
}

bool Salvage::has_lost(const std::string& name) const {
  return std::ranges::count(problems_, name, &BuildProblem::set_aside) > 0 && !defines(name);
}

bool Salvage::defines(const std::string& name) const {
  const CSource source(text_);
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    // A class has its constructor's name.
    if (source.definitions[index].is_scope) continue;
    if (source.name_of(index, examined_) == name && !source.is_prototype(index) && !source.calls(index, kEndCase))
      return true;
  }
  return false;
}

std::string Salvage::ending(const std::string& name) const {
  if (!ending_.empty()) return ending_;
  return ending_statements(TICKMARK_DOES_NOT_COMPILE, fmt::format("it reached {}, which was set aside", name));
}

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text)
    literal +=
        is_word_character(c) || c == ' ' ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  return literal + '"';
}

std::string ending_statements(int status, std::string_view message) {
  return fmt::format("{}({}, {}); __builtin_trap();", kEndCase, status, string_literal(message));
}

}  // namespace tickmark
