#include "languages/program_digest.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>

#include "base/checksum.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "sandbox/grants.hpp"

namespace tickmark {
namespace {

/// gcc and g++ only drive the compilers proper, which lie at PREFIX/lib/gcc/TARGET/VERSION.
std::vector<fs::path> compilers_driven_by(const fs::path& driver) {
  const std::string name = driver.filename();
  if (!contains(name, "gcc") && !contains(name, "g++")) return {};
  std::vector<fs::path> found;
  std::error_code error;
  for (const char* folder : {"lib/gcc", "libexec/gcc"}) {
    for (const auto& target : fs::directory_iterator(driver.parent_path().parent_path() / folder, error)) {
      for (const auto& version : fs::directory_iterator(target.path(), error)) {
        if (is_digit(name.back()) && !name.ends_with('-' + version.path().filename().native())) continue;
        found.push_back(version.path() / (contains(name, "g++") ? "cc1plus" : "cc1"));
      }
    }
  }
  std::ranges::sort(found);
  return found;
}

void add_with_parts(const fs::path& program, std::vector<fs::path>& files) {
  constexpr std::size_t kMostFiles = 64;
  std::error_code error;
  const fs::path real = fs::canonical(program, error);
  if (error || !fs::is_regular_file(real, error) || std::ranges::count(files, real) > 0 || files.size() == kMostFiles)
    return;
  files.push_back(real);
  for (const auto& parts : {programs_named_in(real), compilers_driven_by(real)}) {
    for (const fs::path& part : parts) add_with_parts(part, files);
  }
}

}  // namespace

std::string script_text(const fs::path& file) {
  std::error_code error;
  const std::string text = fs::file_size(file, error) <= 64 * kKiB ? try_read_file(file).value_or("") : "";
  return text.starts_with("#!") ? text : "";
}

std::vector<fs::path> programs_named_in(const fs::path& file) {
  std::string script = script_text(file);
  std::ranges::replace_if(
      script,
      [](char c) {
        return contains("\"'`=();\t", {&c, 1});
      },
      ' ');
  std::vector<fs::path> programs;
  for (const std::string_view line : split_lines(script)) {
    for (const std::string_view word : split(line.substr(0, line.find('#')), ' ')) {
      if (word.empty() || (contains(word, "/") && !word.starts_with('/'))) continue;
      if (fs::path found = find_program(std::string(word)); !found.empty()) programs.push_back(std::move(found));
    }
  }
  return programs;
}

std::string digest_programs(const Cache& cache, const std::vector<fs::path>& programs) {
  std::vector<fs::path> files;
  for (const fs::path& program : programs) add_with_parts(program, files);
  std::string key = "contents of";
  for (const fs::path& file : files) {
    // Unlike the time of writing, the time of change cannot be set back.
    struct stat status {};
    ::stat(file.c_str(), &status);
    key += fmt::format(" {} {} {} {}.{}", file.native(), status.st_ino, status.st_size, status.st_ctim.tv_sec,
                       status.st_ctim.tv_nsec);
  }
  return cache.remember(key, [&] {
    Digest digest;
    for (const fs::path& file : files) digest.add(file_checksum(file));
    return digest.hex();
  });
}

}  // namespace tickmark
