#include "languages/python/imports.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"

namespace tickmark::python {
namespace {

constexpr std::string_view kElsewhere = "_elsewhere/";

/// The name `support` is taken by a folder of ours, but a module comes before a folder that has no __init__.py.
constexpr std::string_view kSupportPackage = R"(__path__ = __spec__.submodule_search_locations = ["{0}"]
__package__ = __name__
if {1}:
    with open("{0}/__init__.py", encoding="utf-8") as _file:
        exec(compile(_file.read(), _file.name, "exec"))
)";

/// The path of each module that a line of `text` may import: "a/b" for `import a.b`, and for `from a import b`.
std::vector<std::string> imported_paths(std::string_view text) {
  std::vector<std::string> paths;
  const auto first_word = [](std::string_view words) {
    words = trim(words);
    return replace_all(words.substr(0, words.find_first_of(" \t\n#\\")), ".", "/");
  };
  const std::string statements = replace_all(replace_all(text, ";", "\n"), ":", "\n");
  for (const std::string_view whole : split_lines(statements)) {
    const std::string_view line = trim(whole);
    const std::size_t at = line.find("import ");
    if (at == std::string_view::npos || (at > 0 && !line.starts_with("from "))) continue;
    const std::string package = at == 0 ? "" : first_word(line.substr(4)) + '/';
    std::string_view names = trim(line.substr(at + 6));
    if (names.starts_with('(')) {
      constexpr std::size_t kLongestList = 2000;
      names = std::string_view(names.data() + 1, statements.data() + statements.size()).substr(0, kLongestList);
      names = names.substr(0, names.find(')'));
    }
    for (const std::string_view name : split(names, ',')) paths.push_back(package + first_word(name));
  }
  std::erase_if(paths, [](const std::string& path) { return path.empty() || path.starts_with('/'); });
  return paths;
}

/// The solution is imported outside any package, so `from .util import f` must become `from util import f`.
std::string without_relative_imports(std::string_view source, const OwnFiles& own) {
  std::vector<std::string> lines;
  for (const std::string_view line : split(source, '\n')) {
    std::string& text = lines.emplace_back(line);
    if (!trim(line).starts_with("from .") || !contains(line, " import ")) continue;
    const std::size_t from = text.find("from .");
    const std::size_t name = text.find_first_not_of('.', from + 5);
    if (text[name] != ' ') {
      text.erase(from + 5, name - from - 5);
    } else if (!own.files.empty() && !contains(line, "(")) {
      text.erase(from, text.find("import ", name) - from);
    }
  }
  return join(lines, "\n");
}

bool is_module(const SourceFile& file) { return file.name.ends_with(".py"); }

/// Respells the path of each data file that cannot keep its place, where it is written out whole.
std::string with_moved_data(std::string text, const OwnFiles& own) {
  for (const SourceFile& file : own.files) {
    if (is_module(file) || own.place(file.name) == file.name) continue;
    for (const char quote : {'"', '\''})
      text = replace_all(text, quote + file.name + quote, quote + own.place(file.name) + quote);
  }
  return text;
}

class ImportFollower {
 public:
  explicit ImportFollower(const OwnFiles& own) : own_(own) {}

  SourceFiles lay_out(const std::string& source) && {
    for (const SourceFile& file : own_.files) {
      if (!file.name.starts_with("../") || !is_module(file)) put(own_.place(file.name), file);
    }
    // A data file above is also where a program that was run from the top of the work would look.
    for (const SourceFile& file : own_.files) {
      const std::string name = replace_all(file.name, "../", "");
      if (file.name.starts_with("../") && !name.ends_with(".py") && own_.place(name) == name) put(name, file);
    }
    if (has_folder("support/") && !placed_.contains("support.py")) {
      const std::string folder = own_.place("support");
      placed_["support.py"] = fmt::format(kSupportPackage, folder, own_.at("support/__init__.py") ? "True" : "False");
    }
    follow(source);
    SourceFiles files;
    for (auto& [name, content] : placed_) files.push_back({name, std::move(content)});
    return files;
  }

 private:
  void put(const std::string& place, const SourceFile& file) {
    // The same path cannot be both a file and a folder.
    const auto next = placed_.lower_bound(place + '/');
    if (next != placed_.end() && next->first.starts_with(place + '/')) return;
    for (fs::path above = fs::path(place).parent_path(); !above.empty(); above = above.parent_path()) {
      if (placed_.contains(above)) return;
    }
    if (placed_.size() < kMostPlaced)
      placed_.try_emplace(place, is_module(file) ? with_moved_data(clean_text(file.content), own_) : file.content);
  }

  [[nodiscard]] bool has_folder(const std::string& folder) const {
    return std::ranges::any_of(own_.files, [&](const SourceFile& file) { return file.name.starts_with(folder); });
  }

  void read(const SourceFile& file) {
    if (is_module(file) && read_.insert(&file).second) follow(clean_text(file.content));
  }

  /// Reads each module under `folder`, and copies it to `place` unless that is empty.
  void take_folder(const std::string& folder, const std::string& place) {
    for (const SourceFile& file : own_.files) {
      if (!file.name.starts_with(folder) || file.name.substr(folder.size()).starts_with("../")) continue;
      if (!place.empty()) put(place + file.name.substr(folder.size()), file);
      if (!folder.empty()) read(file);
    }
  }

  void follow(const std::string& text) {
    for (const std::string& path : imported_paths(text)) {
      if (followed_.insert(path).second) find(path);
    }
  }

  /// One that lies elsewhere comes after the libraries, so there is no need to choose among strays with such a name.
  void find(const std::string& path) {
    try {
      find_among_own(path);
    } catch (const UnclearFiles&) {
      const std::string library_modules = try_read_file(own_.support() / "tickmark/library-modules").value_or("");
      if (!has_word(library_modules, path.substr(0, path.find('/')))) throw;
    }
  }

  void find_among_own(const std::string& path) {
    const std::string top = path.substr(0, path.find('/'));
    const std::string module = top + ".py";
    if (top.empty() || module == own_.solution_name || std::ranges::count(own_.handouts, module, &SourceFile::name) > 0)
      return;
    if (has_folder(top + '/')) take_folder(top + '/', "");
    const auto named = [](const std::string& ending) {
      return [ending](const SourceFile& file) { return ('/' + file.name).ends_with('/' + ending); };
    };
    if (const SourceFile* file = own_.search(module, "", named(module))) {
      if (own_.place(module) != file->name) put(std::string(kElsewhere) + module, *file);
      return read(*file);
    }
    if (has_folder(top + '/')) return;
    // A package elsewhere is known by the module that is wanted from it, or by its __init__.py.
    for (fs::path part = path; !part.empty(); part = part.parent_path()) {
      for (const std::string& ending : {part.native() + ".py", part.native() + "/__init__.py"}) {
        const SourceFile* file = own_.search(ending, "", named(ending));
        if (file == nullptr) continue;
        return take_folder(file->name.substr(0, file->name.size() - ending.size()) + top + '/',
                           std::string(kElsewhere) + top + '/');
      }
    }
    // The solution's own folder may be the package, as `src` is in `from src.util import f`.
    for (std::size_t slash = path.find('/'); slash != std::string::npos; slash = path.find('/', slash + 1)) {
      const std::string inner = path.substr(slash + 1, path.find('/', slash + 1) - slash - 1);
      const auto is_inner = [&](const SourceFiles& files) {
        return std::ranges::count(files, inner + ".py", &SourceFile::name) > 0;
      };
      if (contains(path.substr(0, slash), "//") ||
          (!is_inner(own_.files) && !is_inner(own_.handouts) && !has_folder(inner + '/')))
        continue;
      const std::string package = std::string(kElsewhere) + path.substr(0, slash + 1);
      take_folder("", package);
      // A second copy of the exam's types would be other types.
      for (const SourceFile& given : own_.handouts) {
        if (given.name.ends_with(".py"))
          put(package + given.name,
              {given.name, "import sys\nsys.modules[__name__] = __import__(__name__.rpartition('.')[2])\n"});
      }
      return find(path.substr(slash + 1));
    }
  }

  static constexpr std::size_t kMostPlaced = 2000;

  const OwnFiles& own_;
  std::map<std::string, std::string> placed_;
  std::set<const SourceFile*> read_;
  std::set<std::string> followed_;
};

}  // namespace

Layout lay_out_imports(std::string source, const OwnFiles& own) {
  if (contains(source, "from .")) source = without_relative_imports(source, own);
  SourceFiles files = ImportFollower(own).lay_out(source);
  return {with_moved_data(std::move(source), own), std::move(files)};
}

}  // namespace tickmark::python
