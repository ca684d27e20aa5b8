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
  if (!relative) return std::nullopt;
  const fs::path file = resolve(*relative);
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

std::optional<ExaminerSolution> SpecFiles::read_solution(const Field& path) {
  auto source = read(path);
  if (!source) return std::nullopt;
  const fs::path file = resolve(path.node().text);
  ExaminerSolution solution{path.place(), file, std::move(source->content)};
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(file.parent_path() / ".", error)) {
    const fs::path name = entry.path().filename();
    if (name == file.filename() || !may_be_imported(name, file) || entry.file_size(error) > kLargestCompanion) continue;
    if (auto content = try_read_file(entry.path())) solution.companions.push_back({name, std::move(*content)});
  }
  std::ranges::sort(solution.companions, {}, &SourceFile::name);
  for (const SourceFile& companion : solution.companions) keep(file.parent_path() / companion.name, companion.content);
  return solution;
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
