#include "languages/haskell/messages.hpp"

#include <optional>

#include "base/text.hpp"

namespace tickmark::haskell {
namespace {

constexpr std::size_t kLongestComplaint = 2000;

/// From "Lists.hs:3:7: error: ...".
std::optional<Complaint> read_heading(std::string_view line) {
  const std::vector<std::string_view> parts = split(line, ':');
  if (parts.size() < 5) return std::nullopt;
  const auto number = parse_integer(parts[1]);
  const auto column = parse_integer(parts[2]);
  if (!number || !column || parts[3] != " error") return std::nullopt;
  return Complaint{std::string(parts[0]), static_cast<int>(*number), static_cast<int>(*column), std::string(line),
                   contains(line, "-Werror")};
}

/// Indented, or a numbered line of the source.
bool continues_a_message(std::string_view line) {
  return line.starts_with(' ') || (!line.empty() && is_digit(line[0]) && contains(line, " |"));
}

}  // namespace

std::vector<Complaint> read_complaints(std::string_view output) {
  std::vector<Complaint> complaints;
  bool within = false;
  for (const std::string_view line : split_lines(output)) {
    if (continues_a_message(line)) {
      if (within) complaints.back().text.append("\n").append(line);
      continue;
    }
    auto complaint = read_heading(line);
    within = complaint.has_value();
    if (complaint) complaints.push_back(std::move(*complaint));
  }
  for (Complaint& complaint : complaints) complaint.text = abbreviate(complaint.text, kLongestComplaint);
  return complaints;
}

std::string name_after(const Complaint& complaint, std::string_view words) {
  const std::size_t at = complaint.text.find(words);
  if (at == std::string::npos) return "";
  std::string_view name = std::string_view(complaint.text).substr(at + words.size());
  name = trim(name.substr(0, name.find('\n')));
  if (name.ends_with("'.")) name.remove_suffix(1);
  // A name that ends in a prime is not quoted.
  return std::string(name.size() > 2 && name[0] == '`' ? name.substr(1, name.size() - 2) : name);
}

}  // namespace tickmark::haskell
