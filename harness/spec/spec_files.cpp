#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLargestFile = 32 * kMiB;
constexpr std::size_t kLargestCompanion = kMiB;

bool may_be_imported(const fs::path& file, const fs::path& solution) {
  const fs::path extension = file.extension();
  if (solution.extension() == ".hs" || solution.extension() == ".py") return extension == solution.extension();
  return solution.extension() != ".so" && (extension == ".h" || extension == ".hpp");
}

/// The names in `folder` that are `file`, in any letter case, with the extension of a solution.
std::vector<std::string> solutions_in(const fs::path& folder, const std::string& file) {
  std::vector<std::string> names;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder, error)) {
    const fs::path name = to_lower(entry.path().filename().native());
    if (name.stem() == to_lower(file) && has_word(".c .cc .cpp .cxx .hs .lhs .py .so", name.extension().native()))
      names.push_back(entry.path().filename());
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace

SpecFiles::SpecFiles(const fs::path& spec, std::string content) : folder_(spec.parent_path()) {
  // ".." must mean what it does to the system, which it does not after a link.
  const fs::path named = fs::absolute(folder_ / ".").lexically_normal();
  if (const fs::path real = fs::canonical(named); real / "" != named) folder_ = real;
  files_.push_back({fs::absolute(folder_ / spec.filename()).lexically_normal(), std::move(content)});
}

fs::path SpecFiles::resolve(const std::string& relative) const { return (folder_ / relative).lexically_normal(); }

void SpecFiles::keep(const fs::path& path, const std::string& content) {
  const std::string name = fs::absolute(path).lexically_normal();
  if (std::ranges::count(files_, name, &SourceFile::name) == 0) files_.push_back({name, content});
}

std::optional<SourceFile> SpecFiles::read(const Field& path) {
  const auto relative = path.text();
  return relative ? read(path, resolve(*relative)) : std::nullopt;
}

std::optional<SourceFile> SpecFiles::read(const Field& path, const fs::path& file) {
  try {
    SourceFile source{file.filename(), read_input_file(file, kLargestFile)};
    keep(file, source.content);
    return source;
  } catch (const InputError& error) {
    path.error(std::string("cannot read ") + error.what(),
               "name a file, relative to the spec and with forward slashes");
    return std::nullopt;
  }
}

bool SpecFiles::has_solution(const std::string& relative, const std::string& file) const {
  std::error_code error;
  const fs::path path = resolve(relative);
  return fs::is_directory(path, error) ? !solutions_in(path, file).empty() : fs::exists(path, error);
}

std::optional<ExaminerSolution> SpecFiles::read_solution(const Field& path, const std::string& solution_name) {
  const auto relative = path.text();
  if (!relative) return std::nullopt;
  fs::path file = resolve(*relative);
  std::error_code error;
  if (fs::is_directory(file, error) && !solution_name.empty()) {
    const std::vector<std::string> names = solutions_in(file, solution_name);
    if (names.empty()) {
      path.error(fmt::format("the folder {} has no solution called {}", file.native(), solution_name),
                 fmt::format("add one, such as {0}.c or {0}.py", solution_name));
    } else if (names.size() > 1) {
      path.error(fmt::format("the folder {} has {}", file.native(), join_words(names, "and")), "keep one of them");
    }
    if (names.size() != 1) return std::nullopt;
    file = (file / names[0]).lexically_normal();
  }
  auto source = read(path, file);
  if (!source) return std::nullopt;
  ExaminerSolution solution{path.place(), file, std::move(source->content)};
  for (const auto& entry : fs::directory_iterator(file.parent_path() / ".", error)) {
    const fs::path name = entry.path().filename();
    if (name == file.filename() || !may_be_imported(name, file) || entry.file_size(error) > kLargestCompanion) continue;
    if (auto content = try_read_file(entry.path())) solution.companions.push_back({name, std::move(*content)});
  }
  std::ranges::sort(solution.companions, {}, &SourceFile::name);
  for (const SourceFile& companion : solution.companions) keep(file.parent_path() / companion.name, companion.content);
  return solution;
}

std::optional<SourceFiles> SpecFiles::read_folder(const Field& path, std::string_view extensions) {
  const auto relative = path.text();
  if (!relative) return std::nullopt;
  const fs::path folder = resolve(*relative);
  SourceFiles files;
  try {
    std::error_code error;
    for (const auto& entry : fs::directory_iterator(folder / ".", error)) {
      const fs::path name = entry.path().filename();
      // Those that start with a dot are an editor's or an archiver's.
      if (name.native().starts_with('.') || !name.has_extension()) continue;
      if (has_word(extensions, to_lower(name.extension().native())))
        files.push_back({name, read_input_file(folder / name, kLargestFile)});
    }
    if (error) throw InputError(folder.native() + ": " + error.message());
  } catch (const InputError& error) {
    path.error(std::string("cannot read ") + error.what(),
               "name a folder, relative to the spec and with forward slashes");
    return std::nullopt;
  }
  std::ranges::sort(files, {}, &SourceFile::name);
  for (const SourceFile& file : files) keep(folder / file.name, file.content);
  return files;
}

SourceFiles SpecFiles::all() const {
  fs::path common = fs::path(files_[0].name).parent_path();
  for (const SourceFile& file : files_) {
    while (!file.name.starts_with((common / "").native())) common = common.parent_path();
  }
  SourceFiles files = files_;
  for (SourceFile& file : files) file.name = fs::path(file.name).lexically_relative(common);
  return files;
}

}  // namespace tickmark
