#include "languages/c_family/includes.hpp"

#include <glob.h>

#include <algorithm>
#include <deque>
#include <set>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"
#include "languages/c_family/scan.hpp"
#include "languages/c_family/source.hpp"

namespace tickmark {
namespace {

bool is_system_header(const std::string& path) {
  static const std::vector<fs::path> folders = [] {
    glob_t found{};
    ::glob("/usr/{include{,/*-linux-*}{,/c++/*},lib/gcc/*/*/include,local/include}", GLOB_BRACE, nullptr, &found);
    std::vector<fs::path> paths(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    ::globfree(&found);
    return paths;
  }();
  std::error_code error;
  return !path.starts_with('/') && !contains(path, "..") && std::ranges::any_of(folders, [&](const fs::path& folder) {
    return fs::is_regular_file(folder / path, error);
  });
}

struct Include {
  /// Of the word "include", and of the end of what it names.
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string spelt;
  bool is_quoted = false;
};

std::vector<Include> find_includes(std::string_view text) {
  constexpr std::string_view kWord = "include";
  const std::string code = code_only(text);
  std::vector<Include> includes;
  for (const std::string_view whole : split_lines(code)) {
    const std::string_view line = trim(whole);
    if (!line.starts_with('#') || word_at(trim(line.substr(1)), 0) != kWord) continue;
    const auto begin = static_cast<std::size_t>(trim(line.substr(1)).data() - code.data());
    const std::size_t open = code.find_first_not_of(" \t", begin + kWord.size());
    if (open == std::string::npos || (code[open] != '"' && code[open] != '<')) continue;
    const std::size_t close = text.find_first_of(code[open] == '"' ? "\"\n" : ">\n", open + 1);
    if (close == std::string::npos || text[close] == '\n') continue;
    includes.push_back({begin, close + 1, std::string(text.substr(open + 1, close - open - 1)), code[open] == '"'});
  }
  return includes;
}

class IncludeFollower {
 public:
  explicit IncludeFollower(const OwnFiles& own) : own_(own) {}

  Layout lay_out(std::string source, const LanguageInfo& language) && {
    layout_.source = respelt(std::move(source), "");
    follow();
    is_needed_ = false;
    for (const SourceFile& file : own_.files) {
      if (handout_like(file.name) != nullptr && !is_students_own(file)) continue;
      // Another program elsewhere in the work is no part of this one.
      const bool may_be_used =
          !file.name.starts_with("../") ||
          (is_linkable_source(file.name, language) &&
           (has_its_header(file) || std::ranges::count(CSource(clean_text(file.content)).functions(), "main") == 0));
      if (may_be_used || is_chosen(own_.choice, file.name)) reach(file);
    }
    follow();
    if (own_.choice) layout_.files.push_back({kChosenFiles, *own_.choice});
    return std::move(layout_);
  }

 private:
  void reach(const SourceFile& file) {
    if (reached_.insert(&file).second) waiting_.push_back(&file);
  }

  [[nodiscard]] bool has_its_header(const SourceFile& source) const {
    return std::ranges::any_of(
        reached_, [&](const SourceFile* file) { return fs::path(file->name).stem() == fs::path(source.name).stem(); });
  }

  void follow() {
    for (; !waiting_.empty(); waiting_.pop_front()) {
      const SourceFile& file = *waiting_.front();
      layout_.files.push_back({own_.place(file.name), respelt(clean_text(file.content), file.name)});
    }
  }

  /// `from` is the file's name, or "" for the solution.
  std::string respelt(std::string text, const std::string& from) {
    const std::vector<Include> includes = find_includes(text);
    for (auto include = includes.rbegin(); include != includes.rend(); ++include) {
      std::string directive;
      try {
        if (const std::string name = name_here(*include, from); !name.empty()) directive = "include " + name;
      } catch (const UnclearFiles& doubt) {
        if (is_needed_) throw;
        directive = "error \"" + std::string(kUnclearInclude) + doubt.need() + '|' + join(doubt.files(), "|") + '"';
      }
      if (!directive.empty()) text.replace(include->begin, include->end - include->begin, directive);
    }
    return text;
  }

  [[nodiscard]] const SourceFile* handout_like(std::string_view path) const {
    const auto found = std::ranges::find(own_.handouts, to_lower(base_name(path)),
                                         [](const SourceFile& file) { return to_lower(file.name); });
    return found == own_.handouts.end() ? nullptr : &*found;
  }

  /// A file below the solution that merely shares its name with a handout shares hardly a line with it.
  [[nodiscard]] bool is_students_own(const SourceFile& file) const {
    const std::string text = clean_text(file.content);
    const std::string given = clean_text(handout_like(file.name)->content);
    const auto lines = split_lines(given);
    const auto is_kept = [&](std::string_view line) { return contains(text, trim(line)); };
    return 2 * std::ranges::count_if(lines, is_kept) < std::ssize(lines);
  }

  /// What the include must say, with its quotes or brackets, or "" if it can stay as it is.
  std::string name_here(const Include& include, const std::string& from) {
    const std::string path = fs::path(replace_all(include.spelt, "\\", "/")).lexically_normal();
    const std::string beside = (fs::path(folder_prefix(from)) / path).lexically_normal();
    const SourceFile* file = include.is_quoted ? own_.at(beside) : nullptr;
    if (const SourceFile* handout = handout_like(path); handout != nullptr && (!file || !is_students_own(*file))) {
      if (file == nullptr && path != handout->name && is_system_header(path)) return "";
      if (file != nullptr && is_needed_ && !same_text(file->content, handout->content))
        layout_.edited_given_files.push_back(file->name);
      return include.spelt == handout->name ? "" : '"' + handout->name + '"';
    }
    if (file == nullptr) {
      if (own_.files.empty() && include.spelt == to_lower(path)) return "";
      const bool is_library = is_system_header(path) || is_system_header(to_lower(path));
      const bool may_be_own =
          is_library ? include.is_quoted && !contains(path, "/") : base_name(path) != own_.solution_name;
      file = may_be_own ? own_.search(path, from) : nullptr;
      if (file == nullptr && is_library && !is_system_header(include.spelt))
        return '<' + (is_system_header(path) ? path : to_lower(path)) + '>';
    }
    if (file == nullptr) return "";
    reach(*file);
    const std::string here = companion_name(from.empty() ? "" : own_.place(from), own_.place(file->name));
    return include.is_quoted && include.spelt == here ? "" : '"' + here + '"';
  }

  const OwnFiles& own_;
  Layout layout_;
  std::set<const SourceFile*> reached_;
  std::deque<const SourceFile*> waiting_;
  /// Whether the files that are now being read are ones that the solution includes.
  bool is_needed_ = true;
};

}  // namespace

void throw_unclear_include(std::string_view compiler_output) {
  const std::size_t at = compiler_output.find(kUnclearInclude);
  if (at == std::string_view::npos) return;
  const std::string_view rest = compiler_output.substr(at + kUnclearInclude.size());
  const auto parts = split(rest.substr(0, rest.find_first_of("\"\n")), '|');
  if (parts.size() > 1) throw UnclearFiles({parts.begin() + 1, parts.end()}, std::string(parts[0]));
}

std::vector<std::string> quoted_includes(std::string_view text) {
  std::vector<std::string> names;
  for (Include& include : find_includes(text)) {
    if (include.is_quoted) names.push_back(std::move(include.spelt));
  }
  return names;
}

bool is_linkable_source(std::string_view name, const LanguageInfo& language) {
  const std::string extension = to_lower(fs::path(name).extension().native());
  return extension == ".c" || std::ranges::count(language.extensions, extension) > 0;
}

Layout lay_out_includes(std::string source, const OwnFiles& own, const LanguageInfo& language) {
  return IncludeFollower(own).lay_out(std::move(source), language);
}

}  // namespace tickmark
