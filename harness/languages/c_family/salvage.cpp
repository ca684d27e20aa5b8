#include "languages/c_family/salvage.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "abi/tickmark_plugin.h"
#include "base/text.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kEndCase = "tickmark_end_case";

/// Where a macro or template was used. Others may be using it well, so the fault is taken to be the user's.
const SourcePlace* place_of_use(const CompilerError& error, const std::string& file) {
  const SourcePlace* use = nullptr;
  for (const SourcePlace& place : error.places) {
    for (const char* phrase : {"in expansion of macro", "required from here", "requested here"}) {
      if (place.file == file && contains(place.remark, phrase)) use = &place;
    }
  }
  return use;
}

}  // namespace

/// One reading of the text, and the edits that follow from it.
class Salvage::Step {
 public:
  explicit Step(Salvage& salvage) : salvage_(salvage), source_(salvage.text_) {}

  /// The comment that may have swallowed the code which `error` misses.
  [[nodiscard]] std::optional<Span> swallowing_comment(const CompilerError& error) const {
    const auto offset = offset_of(error);
    const auto culprit = offset ? culprit_at(*offset) : std::nullopt;
    for (const Span comment : tokens_.unclosed_comments) {
      const bool reaches_end = text_.find("*/", comment.begin + 2) == std::string::npos;
      if (reaches_end || (culprit && culprit == culprit_at(comment.begin))) return comment;
    }
    return std::nullopt;
  }

  void blame_comment(std::size_t offset, const CompilerError& error) {
    BuildProblem problem = problem_for(error);
    problem.message += fmt::format("The comment that starts on line {} is not closed.\n", line_of(offset));
    const auto holder = innermost_at(offset);
    if (holder && !definitions_[*holder].is_scope) return set_aside(*holder, problem);
    problem.set_aside = fmt::format("the comment on line {}", line_of(offset));
    salvage_.problems_.push_back(std::move(problem));
  }

  /// Gives whether the errors after this one can be believed.
  bool blame(const CompilerError& error) {
    const auto offset = offset_of(error);
    if (!offset) return false;
    if (drop_directive(*offset, error)) return false;
    const auto culprit = culprit_at(*offset);
    if (!culprit) return false;
    const Definition& definition = definitions_[*culprit];
    BuildProblem problem = problem_for(error);
    if (definition.has_unmatched_brace) {
      problem.message += fmt::format("The braces do not match in the definition that starts on line {}.\n",
                                     line_of(source_.span_of(*culprit).begin));
    }
    const std::string& remark = error.places[0].remark;
    is_duplicate_ = contains(remark, "redefinition of");
    set_aside(*culprit, problem);
    const bool in_body = definition.header && definition.header->end < definition.end &&
                         *offset >= tokens_.all[definition.header->end].span.begin;
    const bool lost_its_way = definition.has_unmatched_brace || contains(remark, "expected") ||
                              contains(remark, "stray") || contains(remark, "missing terminating");
    return in_body && !lost_its_way && place_of_use(error, salvage_.file_) == nullptr;
  }

  /// The text with the edits made.
  std::string finish() {
    if (salvage_.is_cpp_) remove_initialisers();
    std::string edited = text_;
    std::multimap<std::size_t, std::string, std::greater<>> insertions;
    for (const auto& [index, keeps_header] : edits_) {
      const Definition& definition = definitions_[index];
      const Span whole = source_.span_of(index);
      const std::size_t from = keeps_header ? tokens_.all[definition.header->end - 1].span.end : whole.begin;
      blank(edited, {from, whole.end});
      if (!keeps_header || is_inside_removed(index)) continue;
      for (std::size_t at = definition.first; at < definition.header->name; ++at) {
        if (tokens_.is_among(at, "constexpr consteval")) blank(edited, tokens_.all[at].span);
      }
      insertions.emplace(from, fmt::format(" {{ {} }}", set_aside_statement(name_of(index))));
      // Not at the top of the file, where it would keep the precompiled header from being used.
      insertions.emplace(
          source_.span_of(outermost(index)).begin,
          fmt::format("{}void {}(int, const char*); ", salvage_.is_cpp_ ? "extern \"C\" " : "", kEndCase));
    }
    for (const Span directive : tokens_.directives) {
      const std::size_t size = directive.end - directive.begin;
      const bool dropped = dropped_directives_.contains(directive.begin);
      edited.replace(directive.begin, size, text_, directive.begin, size);
      if (dropped) blank(edited, directive);
    }
    for (const auto& [offset, addition] : insertions) edited.insert(offset, addition);
    return edited;
  }

  [[nodiscard]] bool defines(const std::string& name) const {
    for (std::size_t index = 0; index < definitions_.size(); ++index) {
      const Definition& definition = definitions_[index];
      const bool is_prototype = !definition.header && tokens_.header_at(definition.first);
      if (name_of(index) == name && !is_prototype && !source_.calls(index, kEndCase)) return true;
    }
    return false;
  }

  static void blank(std::string& text, Span span) {
    for (std::size_t at = span.begin; at < span.end; ++at) text[at] = text[at] == '\n' ? '\n' : ' ';
  }

 private:
  [[nodiscard]] std::ptrdiff_t line_of(std::size_t offset) const {
    return std::ranges::count(std::string_view(text_).substr(0, offset), '\n') + 1;
  }

  [[nodiscard]] std::optional<std::size_t> offset_of(const CompilerError& error) const {
    const SourcePlace* place = place_of_use(error, salvage_.file_);
    if (place == nullptr) place = error.place_in(salvage_.file_);
    const auto lines = split_lines(text_);
    if (place == nullptr || place->line < 1 || lines.empty()) return std::nullopt;
    const std::string_view line = lines[std::min(static_cast<std::size_t>(place->line), lines.size()) - 1];
    const std::size_t column =
        place->column > 0 ? static_cast<std::size_t>(place->column - 1) : line.find_first_not_of(" \t");
    return static_cast<std::size_t>(line.data() - text_.data()) + std::min(column, line.size());
  }

  [[nodiscard]] std::optional<std::size_t> innermost_at(std::size_t offset) const {
    for (std::size_t index = definitions_.size(); index-- > 0;) {
      // "expected ';'" points just past the last token.
      const Span span = source_.span_of(index);
      if (span.holds(offset) || span.end == offset) return index;
    }
    return std::nullopt;
  }

  /// After a brace or a semicolon goes missing, the compiler complains of what follows.
  [[nodiscard]] std::optional<std::size_t> culprit_at(std::size_t offset) const {
    std::optional<std::size_t> before;
    for (std::size_t index = 0; index < definitions_.size() && source_.span_of(index).begin <= offset; ++index) {
      if (definitions_[index].has_unmatched_brace && !edits_.contains(index)) return index;
      before = index;
    }
    const auto holder = innermost_at(offset);
    if (!holder) return before;
    const auto& header = definitions_[*holder].header;
    const bool in_header = header && offset <= tokens_.all[header->name].span.begin;
    return in_header && *holder > 0 && definitions_[*holder - 1].is_unfinished ? *holder - 1 : *holder;
  }

  [[nodiscard]] std::size_t outermost(std::size_t index) const {
    while (const auto parent = definitions_[index].parent) index = *parent;
    return index;
  }

  [[nodiscard]] bool is_inside_removed(std::size_t index) const {
    for (auto scope = definitions_[index].parent; scope; scope = definitions_[*scope].parent) {
      if (edits_.contains(*scope)) return true;
    }
    return false;
  }

  [[nodiscard]] std::string name_of(std::size_t index) const { return source_.name_of(index, salvage_.examined_); }

  [[nodiscard]] BuildProblem problem_for(const CompilerError& error) const {
    for (const auto& [name, cause] : salvage_.removed_) {
      if (contains(error.places[0].remark, '\'' + name + '\'')) return cause;
    }
    return describe_error(error, salvage_.file_, text_);
  }

  bool drop_directive(std::size_t offset, const CompilerError& error) {
    const auto found =
        std::ranges::find_if(tokens_.directives, [&](Span span) { return span.begin <= offset && offset <= span.end; });
    if (found == tokens_.directives.end()) return false;
    // An unfinished definition makes a fault of the header that follows it.
    const auto culprit = culprit_at(offset);
    if (culprit && definitions_[*culprit].has_unmatched_brace && error.places[0].file != salvage_.file_) return false;
    if (!dropped_directives_.insert(found->begin).second) return true;
    salvage_.problems_.push_back(problem_for(error));
    salvage_.problems_.back().set_aside = fmt::format("line {}", line_of(found->begin));
    return true;
  }

  void set_aside(std::size_t index, BuildProblem problem, bool whole = false) {
    if (edits_.contains(index)) return;
    const Definition& definition = definitions_[index];
    const bool was_stub = definition.header && source_.calls(index, kEndCase);
    const bool keeps_header = edits_[index] = definition.header && !was_stub && !whole && !is_duplicate_;
    const std::string name = name_of(index);
    problem.set_aside =
        name.empty() ? fmt::format("the definition on line {}", line_of(source_.span_of(index).begin)) : name;
    const auto earlier = std::ranges::find(salvage_.problems_, problem.set_aside, &BuildProblem::set_aside);
    if (was_stub && earlier != salvage_.problems_.end()) {
      problem = *earlier;
    } else {
      salvage_.problems_.push_back(problem);
    }
    if (keeps_header || name.empty() || is_duplicate_) return;
    salvage_.removed_[name] = problem;
    // Its callers might still compile, but would reach an overload or the library's function in its place.
    for (std::size_t other = 0; other < definitions_.size(); ++other) {
      if (definitions_[other].header && source_.calls(other, name)) set_aside(other, problem);
    }
  }

  /// A variable whose initialiser reached a stub would stop the whole plugin from loading.
  void remove_initialisers() {
    std::map<std::string, BuildProblem> fatal;
    for (const BuildProblem& problem : salvage_.problems_) fatal.emplace(problem.set_aside, problem);
    for (std::size_t known = 0; std::exchange(known, fatal.size()) < fatal.size();) {
      for (std::size_t index = 0; index < definitions_.size(); ++index) {
        const auto reached =
            std::ranges::find_if(fatal, [&](const auto& one) { return source_.calls(index, one.first); });
        if (reached == fatal.end() || definitions_[index].is_scope) continue;
        if (definitions_[index].header) fatal.emplace(name_of(index), reached->second);
        if (runs_while_loading(index)) set_aside(index, reached->second, true);
      }
    }
  }

  [[nodiscard]] bool runs_while_loading(std::size_t index) const {
    const Definition& definition = definitions_[index];
    std::size_t at = definition.first;
    while (at < definition.end && !tokens_.is_among(at, "= { (")) ++at;
    const bool is_lambda = tokens_.text(at + 1) == "[" && tokens_.text(definition.end - 2) == "}";
    return !definition.header && !source_.is_in_class(index) && tokens_.is_among(at, "= {") && !is_lambda;
  }

  Salvage& salvage_;
  const CSource source_;
  const std::string& text_ = source_.text;
  const CodeTokens& tokens_ = source_.tokens;
  const std::vector<Definition>& definitions_ = source_.definitions;
  /// By definition: whether it keeps its header.
  std::map<std::size_t, bool> edits_;
  std::set<std::size_t> dropped_directives_;
  /// Whether the error in hand is a second definition, so that callers still have the first.
  bool is_duplicate_ = false;
};

Salvage::Salvage(std::string file, std::string source, std::vector<std::string> examined, bool is_cpp)
    : file_(std::move(file)), text_(std::move(source)), examined_(std::move(examined)), is_cpp_(is_cpp) {}

bool Salvage::step(const std::vector<CompilerError>& errors, bool hurried) {
  if (errors.empty()) return false;
  const std::string before = text_;
  if (const auto comment = Step(*this).swallowing_comment(errors[0])) {
    Step::blank(text_, *comment);
    Step step(*this);
    step.blame_comment(comment->begin, errors[0]);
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

bool Salvage::has_lost(const std::string& name) {
  return std::ranges::count(problems_, name, &BuildProblem::set_aside) > 0 && !Step(*this).defines(name);
}

std::string set_aside_statement(const std::string& name) {
  return fmt::format("{}({}, \"it reached {}, which was set aside\"); __builtin_trap();", kEndCase,
                     static_cast<int>(TICKMARK_DOES_NOT_COMPILE), name);
}

}  // namespace tickmark
