#include "languages/c_family/rules_text.hpp"

#include <algorithm>

#include "base/files.hpp"
#include "base/text.hpp"
#include "languages/c_family/rules_assembly.hpp"
#include "languages/c_family/tokens.hpp"

namespace tickmark {
namespace {

bool is_while_false(const CodeTokens& tokens, std::size_t at) {
  return tokens.text(at) == "while" && tokens.is_among(at + 2, "0 false") && tokens.text(at + 3) == ")";
}

}  // namespace

ExpandedText::ExpandedText(std::string_view preprocessed, const std::function<bool(const std::string&)>& is_own) {
  std::map<std::string, bool> known;
  File* file = nullptr;
  std::string header;
  int number = 0;
  for (const std::string_view text : split_lines(preprocessed)) {
    const std::size_t open = text.find('"');
    if (text.starts_with("# ") && open != std::string_view::npos) {
      number = static_cast<int>(parse_integer(trim(text.substr(2, open - 2))).value_or(0));
      const std::string name = unescaped_path(text.substr(open + 1, text.rfind('"') - open - 1));
      if (!known.contains(name)) known[name] = is_own(name);
      file = known[name] ? &own_[name] : nullptr;
      // What a private header declares belongs to the public one that includes it.
      if (!contains(name, "/bits/")) header = name.starts_with('/') ? fs::path(name).filename().native() : "";
      continue;
    }
    // A macro from a system header parts a line into several.
    if (file != nullptr && !text.starts_with('#')) file->lines[number].append(text).append(" ");
    if (file == nullptr && !header.empty() && contains(text, "extern ")) note_declarations(text, header);
    ++number;
  }
  for (auto& [name, own] : own_) find_loops(own);
}

void ExpandedText::note_declarations(std::string_view line, const std::string& header) {
  for (std::size_t end = line.find(" ("); end != std::string_view::npos; end = line.find(" (", end + 1)) {
    std::size_t start = end;
    while (start > 0 && is_word_character(line[start - 1])) --start;
    headers_.emplace(line.substr(start, end - start), header);
  }
}

void ExpandedText::find_loops(File& file) {
  std::string text;
  std::map<std::size_t, int> line_ends;
  for (const auto& [number, line] : file.lines) line_ends[text.append(line).append("\n").size()] = number;
  const CodeTokens tokens(text);
  std::map<std::string_view, int> labels;
  for (std::size_t at = 0; at < tokens.all.size(); ++at) {
    const int line = line_ends.upper_bound(tokens.all[at].span.begin)->second;
    const std::string_view word = tokens.text(at);
    if (tokens.text(at + 1) == ":" && at > 0 && tokens.is_among(at - 1, "; { } : ) else")) labels[word] = line;
    const bool is_do = word == "do" && tokens.text(at + 1) == "{" && !is_while_false(tokens, tokens.skip(at + 1));
    if (word == "for" || is_do || (word == "while" && !is_while_false(tokens, at))) file.loops.push_back({line, line});
    if (word == "goto" && labels.contains(tokens.text(at + 1)))
      file.loops.push_back({line, labels[tokens.text(at + 1)]});
  }
}

std::string ExpandedText::line(const std::string& file, int number) const {
  if (!is_own(file)) return "";
  const auto& lines = own_.at(file).lines;
  const auto found = lines.find(number);
  return found == lines.end() ? "" : found->second;
}

bool ExpandedText::has_call(const std::string& file, int number, std::string_view name) const {
  const CodeTokens tokens(line(file, number));
  for (std::size_t at = 0; at < tokens.all.size(); ++at) {
    if (tokens.text(at) == name && tokens.text(at + 1) == "(") return true;
  }
  return false;
}

std::string ExpandedText::header_of(const std::string& function) const {
  const auto found = headers_.find(function);
  return found == headers_.end() ? "" : found->second;
}

}  // namespace tickmark
