#include "languages/c_family/loading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"

namespace tickmark {
namespace {

/// The exit statuses of c_family/assets/loading.h.
constexpr std::string_view kStoppedAtCheckpoint = "with status 213,";
constexpr std::string_view kReachedStub = "with status 214,";

bool is_constructor_function(const CSource& source, std::size_t index) {
  const Definition& definition = source.definitions[index];
  if (!definition.header) return false;
  for (std::size_t at = definition.first; at < definition.header->name; ++at) {
    if (source.tokens.is_among(at, "constructor __constructor__")) return true;
  }
  return false;
}

bool may_be_initialised(const CSource& source, std::size_t index) {
  const Definition& definition = source.definitions[index];
  return !definition.header && !definition.is_namespace && source.tokens.text(definition.end - 1) == ";" &&
         !source.tokens.is_among(definition.first, "using typedef template namespace static_assert");
}

}  // namespace

Checkpoints::Checkpoints(const CSource& source, bool is_cpp, std::size_t first) : first_(first), text_(source.text) {
  for (const auto is_suspect : {is_constructor_function, may_be_initialised}) {
    for (std::size_t index = 0; index < source.definitions.size(); ++index) {
      if (!source.is_in_class(index) && is_suspect(source, index)) suspects_.push_back(index);
    }
    // In C, a variable's initialiser is a constant.
    if (!is_cpp) break;
  }
  std::map<std::size_t, std::string, std::greater<>> insertions;
  for (std::size_t number = 0; number < 2 * suspects_.size(); ++number) {
    const std::size_t index = suspects_[number / 2];
    const Span span = source.span_of(index);
    std::string& addition = insertions[number % 2 == 0 ? span.begin : span.end];
    // "int" may be a macro.
    addition += fmt::format(" {}signed tickmark_checkpoint(signed); ", is_cpp ? "extern \"C\" " : "");
    addition += source.definitions[index].header
                    ? fmt::format(
                          "__attribute__((constructor)) static void tickmark_at{0}(void) {{ "
                          "tickmark_checkpoint({0}); }} ",
                          first + number)
                    : fmt::format("static const signed tickmark_at{0} = tickmark_checkpoint({0}); ", first + number);
  }
  for (const auto& [offset, addition] : insertions) text_.insert(offset, addition);
}

std::optional<FailedInitialiser> Checkpoints::find_failure(const BuildFolder& build_folder,
                                                           const std::vector<std::string>& environment) const {
  for (std::size_t number = 0; number < 2 * suspects_.size(); ++number) {
    std::vector<std::string> variables = environment;
    variables.push_back(fmt::format("TICKMARK_CHECKPOINT={}", first_ + number));
    const auto failure = build_folder.try_loading(variables);
    if (failure && contains(failure->detail, kStoppedAtCheckpoint)) continue;
    if (!failure || number % 2 == 0) return std::nullopt;
    const bool reached_stub = contains(failure->detail, kReachedStub);
    std::string cause = failure->detail;
    if (!trim(failure->output).empty())
      cause += "; it printed: " + abbreviate(split_lines(trim(failure->output)).back(), 200);
    return FailedInitialiser{suspects_[number / 2], reached_stub ? "it reached code that was set aside" : cause,
                             reached_stub};
  }
  return std::nullopt;
}

}  // namespace tickmark
