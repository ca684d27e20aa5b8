#include "intake/used_files.hpp"

#include <algorithm>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"

namespace tickmark {
namespace {

/// What some sources say of other files. A variable may share a file's name, so a bare word is no sign of that.
class Mentions {
 public:
  void add(std::string_view bytes) {
    std::string text = clean_text(bytes);
    bool continues = false;
    const std::string lower = to_lower(text);
    for (const std::string_view whole_line : split_lines(lower)) {
      const std::string_view line = trim(whole_line);
      const bool imports = continues || contains(line, "import") || contains(line, "include");
      if (imports) imports_.append(line) += '\n';
      continues =
          imports && !line.empty() &&
          (contains("\\(,", line.substr(line.size() - 1)) || line.ends_with("import") || line.ends_with("qualified"));
    }
    all_.append(lower) += '\n';
    std::ranges::replace_if(text, std::not_fn(is_word_character), ' ');
    for (const std::string_view word : split(text, ' ')) words_.emplace(word);
  }

  /// Whether it is imported, included, or named in quotes.
  [[nodiscard]] bool name_file(std::string_view stem) const {
    const std::string name = to_lower(stem);
    const auto is_imported = [](char before, char after) {
      // <stack> is the library's.
      return !is_word_character(before) && !is_word_character(after) && after != '>';
    };
    const auto is_quoted = [](char before, char after) {
      return contains("\"'/", {&before, 1}) && contains("\"'./", {&after, 1});
    };
    return stands_in(imports_, name, is_imported) || stands_in(all_, name, is_quoted);
  }

  [[nodiscard]] bool name_any(const std::set<std::string>& names) const {
    return std::ranges::any_of(names, [&](const std::string& name) { return name != "main" && words_.contains(name); });
  }

 private:
  static bool stands_in(const std::string& text, const std::string& name, bool (*fits)(char before, char after)) {
    for (std::size_t at = text.find(name, 1); at != std::string::npos; at = text.find(name, at + 1)) {
      if (fits(text[at - 1], text[at + name.size()])) return true;
    }
    return false;
  }

  /// Both in lower case.
  std::string imports_ = "\n";
  std::string all_ = "\n";
  std::set<std::string, std::less<>> words_;
};

struct UnreachedFile {
  const SourceFile* file;
  std::string owner;
  std::set<std::string> linked_names;
};

}  // namespace

void drop_unused_files(SourceFiles& companions, const std::string& source, const WantedFile& language,
                       const std::function<std::string(const std::string& companion)>& owner_of) {
  if (std::ranges::all_of(companions, [&](const SourceFile& file) { return owner_of(file.name).empty(); })) return;
  Mentions mentions;
  mentions.add(source);
  std::vector<UnreachedFile> unreached;
  for (const SourceFile& file : companions) {
    if (file.name == kChosenFiles) {
      mentions.add("import " + replace_all(file.content, "\n", " "));
    } else if (!is_given(base_name(file.name), language)) {
      unreached.push_back({&file, owner_of(file.name)});
      if (language.linked_names) unreached.back().linked_names = language.linked_names(clean_text(file.content));
    }
  }
  const auto reach = [&](const UnreachedFile& one) {
    const bool is_used = mentions.name_file(fs::path(one.file->name).stem().native()) ||
                         (!one.owner.empty() && mentions.name_file(one.owner)) || mentions.name_any(one.linked_names);
    if (is_used) mentions.add(one.file->content);
    return is_used;
  };
  while (std::erase_if(unreached, reach) > 0) continue;
  std::set<std::string> unused;
  for (const UnreachedFile& one : unreached) {
    if (!one.owner.empty()) unused.insert(one.file->name);
  }
  std::erase_if(companions, [&](const SourceFile& file) { return unused.contains(file.name); });
}

}  // namespace tickmark
