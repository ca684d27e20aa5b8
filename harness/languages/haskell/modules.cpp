#include "languages/haskell/modules.hpp"

#include <algorithm>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"
#include "languages/haskell/outline.hpp"
#include "languages/haskell/tokens.hpp"

namespace tickmark::haskell {
namespace {

bool has_literate_name(const SourceFile& file) { return contains(to_lower(base_name(file.name)), kLiterateExtension); }

std::string literate_name(const std::string& file) { return fs::path(file).replace_extension(kLiterateExtension); }

std::string code_of(const SourceFile& file) {
  const std::string text = clean_text(file.content);
  return has_literate_name(file) ? without_prose(text) : text;
}

const SourceFile* find_module(const std::string& module, const OwnFiles& own) {
  const std::string path = replace_all(module, ".", "/");
  const auto declares_it = [&](const SourceFile& file) { return Outline(code_of(file)).module_name() == module; };
  for (const char* extension : {".hs", kLiterateExtension}) {
    const SourceFile* file = own.at(path + extension);
    if (file != nullptr && (file->name == path + extension || declares_it(*file))) return file;
  }
  // The module App.Types lies beside App.Trees as Types.hs, and is no copy of a handout of that name.
  for (const SourceFile& file : own.edited_copies) {
    if ((path + ".hs").ends_with('/' + file.name) && declares_it(file)) return &file;
  }
  for (const char* extension : {".hs", kLiterateExtension}) {
    if (const SourceFile* file = own.search(path + extension, "", declares_it)) return file;
  }
  return nullptr;
}

}  // namespace

std::string without_prose(std::string_view text) {
  std::string code;
  const bool preprocessed = asks_for_preprocessor(text);
  bool in_block = false;
  bool has_code = false;
  for (const std::string_view line : split_lines(text)) {
    if (trim(line).starts_with(in_block ? "\\end{code}" : "\\begin{code}")) {
      in_block = !in_block;
      has_code = true;
    } else if (in_block || (preprocessed && is_directive(line, true))) {
      code += line;
    } else if (line.starts_with('>')) {
      code.append(" ").append(line.substr(1));
      has_code = true;
    }
    code += '\n';
  }
  return has_code ? code : std::string(text);
}

Layout lay_out_modules(const std::string& source, const OwnFiles& own) {
  // A literate solution is among its own companions, under its real name.
  const auto is_this_solution = [&](const SourceFile& file) {
    return has_literate_name(file) && folder_prefix(file.name).empty() && clean_text(file.content) == source;
  };
  const bool is_literate = std::ranges::any_of(own.files, is_this_solution);
  Layout layout{is_literate ? without_prose(source) : source};
  if (is_literate) layout.files.push_back({literate_name(own.solution_name), source});
  if (own.files.empty() && own.edited_copies.empty()) return layout;
  std::vector<std::string> wanted = Outline(layout.source).imports();
  std::set<std::string> seen;
  while (!wanted.empty()) {
    const std::string module = std::move(wanted.back());
    wanted.pop_back();
    const std::string place = replace_all(module, ".", "/") + ".hs";
    if (!seen.insert(module).second || own.place(place) != place ||
        std::ranges::count(own.handouts, place, &SourceFile::name) > 0)
      continue;
    const SourceFile* file = find_module(module, own);
    if (file == nullptr) continue;
    if (std::ranges::count(own.edited_copies, file->name, &SourceFile::name) > 0) layout.namesakes.insert(file->name);
    if (has_literate_name(*file)) layout.files.push_back({literate_name(place), clean_text(file->content)});
    layout.files.push_back({place, code_of(*file)});
    std::ranges::copy(Outline(layout.files.back().content).imports(), back_inserter(wanted));
  }
  // Headers, for the preprocessor.
  for (const SourceFile& file : own.files) {
    const bool is_module = has_literate_name(file) || to_lower(file.name).ends_with(".hs");
    if (!is_module && own.place(file.name) == file.name) layout.files.push_back({file.name, clean_text(file.content)});
  }
  return layout;
}

std::string original_name(const fs::path& folder, const std::string& file) {
  return fs::exists(folder / literate_name(file)) ? literate_name(file) : file;
}

}  // namespace tickmark::haskell
