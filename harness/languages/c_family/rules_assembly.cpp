#include "languages/c_family/rules_assembly.hpp"

#include <cxxabi.h>

#include <algorithm>
#include <memory>
#include <set>
#include <span>

#include "base/files.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

bool is_symbol_character(char c) { return is_word_character(c) || c == '.' || c == '$' || (c & 0x80) != 0; }

/// Registers, numbers and relocations such as "@PLT" are left out.
std::vector<std::string_view> symbols_in(std::string_view operands) {
  std::vector<std::string_view> found;
  operands = operands.substr(0, std::min(operands.find("# "), operands.find("//")));
  for (std::size_t start = 0, end = 0; start < operands.size(); start = end + 1) {
    if (operands[start] == '$') ++start;
    for (end = start; end < operands.size() && is_symbol_character(operands[end]);) ++end;
    const bool is_marked = start > 0 && (operands[start - 1] == '%' || operands[start - 1] == '@');
    if (end > start && !is_marked && !is_digit(operands[start])) found.push_back(operands.substr(start, end - start));
  }
  return found;
}

class AssemblyReader {
 public:
  Assembly read(std::string_view text) {
    for (const std::string_view line : split_lines(text)) {
      const std::string_view code = trim(line);
      const std::string_view word = code.substr(0, code.find_first_of(" \t"));
      const std::string_view rest = trim(code.substr(word.size()));
      if (word.ends_with(':')) {
        read_label(std::string(word.substr(0, word.size() - 1)));
      } else if (word.starts_with('.')) {
        read_directive(word, rest);
      } else if (in_function() && word == "#APP") {
        current_->inline_assembly_line = place_.line;
      } else if (in_function() && !word.empty() && is_alphanumeric(word[0])) {
        read_instruction(word, rest);
      }
    }
    for (auto& [name, symbol] : assembly_.symbols) symbol.is_global = globals_.contains(name);
    return std::move(assembly_);
  }

 private:
  [[nodiscard]] bool in_function() const { return current_ != nullptr && current_->is_function; }

  void read_label(const std::string& name) {
    if (in_function() && name.starts_with(".L")) {
      labels_[name] = lines_.size();
      return;
    }
    current_ = &assembly_.symbols[name];
    current_->is_function = functions_.contains(name);
    labels_.clear();
    lines_.clear();
  }

  void read_place(std::string_view operands) {
    const std::string spaced = replace_all(operands, "\t", " ");
    const std::vector<std::string_view> fields = split(spaced, ' ');
    const auto number = [&](std::size_t at) {
      return static_cast<int>(at < fields.size() ? parse_integer(fields[at]).value_or(0) : 0);
    };
    if (number(1) == 0) return;
    place_ = {files_[number(0)], number(1), number(2)};
    if (!in_function()) return;
    if (current_->place.line == 0) current_->place = place_;
    current_->has_one_place = current_->has_one_place && place_ == current_->place;
    if (place_.file == current_->place.file) lines_.push_back(place_.line);
  }

  void read_directive(std::string_view word, std::string_view rest) {
    const std::size_t comma = std::min(rest.find(','), rest.size());
    const std::string first(trim(rest.substr(0, comma)));
    if (word == ".loc") {
      read_place(rest);
    } else if (const std::size_t close = rest.rfind('"'); word == ".file" && close > 0 && close < rest.size()) {
      const std::size_t open = rest.rfind('"', close - 1) + 1;
      if (const auto number = parse_integer(rest.substr(0, rest.find_first_of(" \t"))))
        files_[static_cast<int>(*number)] = unescaped_path(rest.substr(open, close - open));
    } else if (word == ".type" && contains(rest.substr(comma), "function")) {
      functions_.insert(first);
    } else if (word == ".globl" || word == ".global" || word == ".weak") {
      globals_.insert(first.substr(0, first.find_first_of(" \t")));
    } else if (word == ".set" && comma < rest.size()) {
      assembly_.aliases[first] = trim(rest.substr(comma + 1));
    } else if (word == ".comm") {
      assembly_.symbols[first];
    } else if (in_function() ? word == ".size" && functions_.contains(first)
                             : has_word(".section .text .data .bss", word)) {
      current_ = nullptr;
    } else if (current_ != nullptr && !in_function() && (word == ".quad" || word == ".xword")) {
      for (const std::string_view symbol : symbols_in(rest)) current_->references.push_back({std::string(symbol)});
    }
  }

  /// The mnemonics are those of x86-64 and of 64-bit Arm.
  void read_instruction(std::string_view mnemonic, std::string_view operands) {
    const bool is_call = has_word("call callq bl", mnemonic);
    const std::vector<std::string_view> symbols = symbols_in(operands);
    if (mnemonic == "blr" || (is_call && symbols.empty())) return current_->references.push_back({"", true, place_});
    for (const std::string_view symbol : symbols) {
      const auto label = labels_.find(symbol);
      if (label == labels_.end()) {
        current_->references.push_back({std::string(symbol), is_call, place_});
      } else if (!lines_.empty()) {
        // "while (true)" and "do" have no code of their own, and stand after the line that comes before the label.
        const std::size_t first = label->second == 0 ? 0 : label->second - 1;
        const auto [least, most] = std::ranges::minmax(std::span(lines_).subspan(first));
        current_->repeated_lines.emplace_back(least, most);
      }
    }
  }

  Assembly assembly_;
  std::map<int, std::string> files_;
  std::set<std::string> functions_;
  std::set<std::string> globals_;
  AssemblyPlace place_;
  AssemblySymbol* current_ = nullptr;
  /// Of the current function so far: its lines in the order of its code, and where each label stands among them.
  std::vector<int> lines_;
  std::map<std::string, std::size_t, std::less<>> labels_;
};

/// Leaves out parameters, template arguments and tags, and turns each operator's name into the word "operator".
std::string without_brackets(std::string_view name) {
  constexpr std::string_view kOperator = "operator";
  std::string plain;
  int round = 0;
  int angle = 0;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const char c = name[at];
    const bool is_outside = round == 0 && angle == 0;
    const std::size_t after = at + kOperator.size();
    if (name.substr(at).starts_with(kOperator) && (at == 0 || !is_word_character(name[at - 1])) &&
        after < name.size() && !is_word_character(name[after])) {
      const bool is_pair = name.substr(after).starts_with("()") || name.substr(after).starts_with("[]");
      const std::size_t end = is_pair              ? after + 2
                              : name[after] == ' ' ? name.find_first_of("(<", after)
                                                   : name.find_first_not_of("+-*/%^&|~!=<>,", after);
      if (is_outside) plain += replace_all(name.substr(at, end - at), " ", "_");
      at = std::min(end, name.size()) - 1;
      // As in "operator< <int>".
      if (name.substr(at + 1).starts_with(" <")) ++at;
    } else if (c == '(' || c == '[' || c == ')' || c == ']') {
      round += c == '(' || c == '[' ? 1 : -1;
    } else if (round == 0 && (c == '<' || c == '>')) {
      angle += c == '<' ? 1 : -1;
    } else if (is_outside) {
      plain += c;
    }
  }
  return plain;
}

}  // namespace

Assembly read_assembly(std::string_view text) { return AssemblyReader().read(text); }

std::string unescaped_path(std::string_view quoted) {
  std::string path;
  for (std::size_t at = 0; at < quoted.size(); ++at) {
    const bool is_escape = quoted[at] == '\\' && at + 1 < quoted.size();
    if (is_escape && at + 3 < quoted.size() && is_digit(quoted[at + 1])) {
      path += static_cast<char>((quoted[at + 1] - '0') * 64 + (quoted[at + 2] - '0') * 8 + (quoted[at + 3] - '0'));
      at += 3;
    } else {
      path += quoted[is_escape ? ++at : at];
    }
  }
  return fs::path(path).lexically_normal();
}

std::string dotted_symbol(const std::string& symbol) {
  const std::unique_ptr<char, void (*)(void*)> demangled(
      symbol.starts_with("_Z") ? abi::__cxa_demangle(symbol.c_str(), nullptr, nullptr, nullptr) : nullptr, std::free);
  // The C library has a symbol for each standard's scanf, and gcc numbers a nested function.
  if (!demangled)
    return symbol.starts_with("__isoc") ? symbol.substr(symbol.find('_', 2) + 1) : symbol.substr(0, symbol.find('.'));
  std::string plain = without_brackets(demangled.get());
  for (const char* qualifier : {" const::", " &::", " &&::"}) plain = replace_all(plain, qualifier, "::");
  std::vector<std::string_view> words = split(plain, ' ');
  while (words.size() > 1 && (words.back().empty() || has_word("const volatile & &&", words.back()))) words.pop_back();
  const std::string dotted = replace_all(words.back(), "::", ".");
  std::vector<std::string> parts;
  for (const std::string_view part : split(dotted, '.')) {
    if (part.starts_with("{lambda") || part.starts_with("$_")) {
      parts.emplace_back("{lambda}");
    } else if (part.starts_with("__") && part.ends_with("_fn") && part.size() > 5) {
      // The algorithms of std::ranges are objects.
      parts.emplace_back(part.substr(2, part.size() - 5));
    } else if (!part.empty() && (parts.empty() || !part.starts_with("__"))) {
      parts.emplace_back(part.starts_with("basic_") && !parts.empty() && parts[0] == "std" ? part.substr(6) : part);
    }
  }
  return replace_all(join(parts, "."), "tickmark_own_", "");
}

}  // namespace tickmark
