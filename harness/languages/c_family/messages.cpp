#include "languages/c_family/messages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "languages/c_family/scan.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostLinesShown = 9;
constexpr std::size_t kLongestLineShown = 400;

/// "file:line:column: remark", or "file:line: remark".
std::optional<SourcePlace> read_place(std::string_view line) {
  for (const std::string_view lead : {"In file included from ", "                 from "}) {
    if (line.starts_with(lead)) line.remove_prefix(lead.size());
  }
  if (line.ends_with(',')) line.remove_suffix(1);
  const auto parts = split(line, ':');
  const auto line_number = parts.size() >= 2 && !line.starts_with(' ') ? parse_integer(parts[1]) : std::nullopt;
  if (!line_number) return std::nullopt;
  const auto column = parts.size() >= 4 ? parse_integer(parts[2]) : std::nullopt;
  const std::size_t remark_part = column ? 3 : 2;
  const std::string_view remark =
      parts.size() > remark_part ? std::string_view(parts[remark_part].data(), line.end()) : "";
  return SourcePlace{std::string(parts[0]), static_cast<int>(*line_number), static_cast<int>(column.value_or(0)),
                     std::string(trim(remark))};
}

/// gcc quotes a line as "   12 | text", and points into it with "      |    ^~~".
std::string in_students_words(std::string text, const std::string& file, std::string_view source) {
  for (const char* prefix : {"tickmark_own_", "tickmark_library_"}) text = replace_all(text, prefix, "");
  const auto own_lines = split_lines(source);
  std::string kept;
  std::optional<SourcePlace> place;
  bool is_ours = false;
  bool points_truly = true;
  for (const std::string_view line : split_lines(text)) {
    if (!line.starts_with(' ')) {
      place = read_place(line);
      is_ours = contains(line, "tickmark");
      if (!is_ours) kept.append(line) += '\n';
      if (is_ours && kept.empty() && place && place->file == file)
        kept = fmt::format("{}:{}: error: this does not compile\n", file, place->line);
      continue;
    }
    const std::size_t bar = line.find(" |");
    const auto number = parse_integer(trim(line.substr(0, bar)));
    if (is_ours || (!number && !points_truly)) continue;
    if (number && bar != std::string_view::npos && place && place->file == file) {
      if (*number < 1 || *number > std::ssize(own_lines)) continue;
      const std::string own = abbreviate(own_lines[static_cast<std::size_t>(*number - 1)], kLongestLineShown);
      points_truly = trim(own) == trim(line.substr(bar + 2));
      kept += points_truly ? std::string(line) + '\n' : fmt::format("{} | {}\n", line.substr(0, bar), own);
    } else if (!contains(line, "tickmark")) {
      kept.append(line) += '\n';
    }
  }
  return kept;
}

}  // namespace

const SourcePlace* CompilerError::place_in(std::string_view file) const {
  const auto found = std::ranges::find(places, file, &SourcePlace::file);
  return found == places.end() ? nullptr : &*found;
}

std::vector<CompilerError> read_compiler_errors(std::string_view output) {
  std::vector<CompilerError> errors;
  // gcc gives an error's context before it, and its notes after it.
  std::vector<SourcePlace> context;
  bool in_error = false;
  for (const std::string_view line : split_lines(output)) {
    const std::optional<SourcePlace> place = read_place(line);
    const std::string remark = to_lower(place ? place->remark : "");
    if (remark.starts_with("error:") || remark.starts_with("fatal error:")) {
      context.insert(context.begin(), *place);
      errors.push_back({std::move(context)});
      context.clear();
      in_error = true;
    } else if (remark.starts_with("note:")) {
      if (in_error) errors.back().places.push_back(*place);
    } else if (!line.starts_with(' ') || place) {
      if (remark.starts_with("warning:")) context.clear();
      if (place && !remark.starts_with("warning:")) context.push_back(*place);
      in_error = in_error && remark.empty() && place;
      continue;
    }
    if (in_error && static_cast<std::size_t>(std::ranges::count(errors.back().text, '\n')) < kMostLinesShown) {
      errors.back().text += abbreviate(line, kLongestLineShown) + '\n';
    }
  }
  return errors;
}

BuildProblem describe_error(const CompilerError& error, const std::string& file, std::string_view source) {
  const SourcePlace* place = error.place_in(file);
  BuildProblem problem{.line = place != nullptr ? place->line : 0,
                       .message = in_students_words(error.text, file, source)};
  const std::string code = code_only(source);
  const auto lines = split_lines(code);
  if (problem.line < 1 || problem.line > std::ssize(lines)) return problem;
  const std::string_view line = lines[static_cast<std::size_t>(problem.line - 1)];
  const std::string_view odd(std::ranges::find_if(line, [](char c) { return (c & 0x80) != 0; }), line.end());
  if (!odd.empty()) {
    problem.message += fmt::format("Line {} holds \"{}\", which is not ASCII; type the plain character in its place.\n",
                                   problem.line, odd.substr(0, utf8_length(odd)));
  }
  return problem;
}

}  // namespace tickmark
