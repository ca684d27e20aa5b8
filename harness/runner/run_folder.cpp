#include "runner/run_folder.hpp"

#include <fcntl.h>

#include <utility>

#include "base/errors.hpp"
#include "runner/program/protocol.h"

namespace tickmark {
namespace {

void link_copy(const fs::path& from, const fs::path& to) {
  std::error_code error;
  fs::copy(from, to,
           fs::copy_options::recursive | fs::copy_options::copy_symlinks | fs::copy_options::create_hard_links, error);
  if (error) throw HarnessError("cannot make a folder for a program to run in: " + error.message());
}

}  // namespace

RunFolder::RunFolder(const Sandbox& sandbox, fs::path original)
    : sandbox_(sandbox), original_(std::move(original)), folder_(sandbox.make_folder()) {
  link_copy(original_, path());
  const fs::path input = path() / RUNNER_INPUT_FILE;
  remove_tree(input);
  standard_input_ = OwnedFd(::open(input.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
  if (!standard_input_) throw_system_error("make", input.native());
}

void RunFolder::supply(const RunInput& input) {
  const int file = standard_input_.get();
  ::lseek(file, 0, SEEK_SET);
  write_all(file, input.standard_input, "a run's input");
  if (::ftruncate(file, std::ssize(input.standard_input)) != 0) throw_system_error("write", "a run's input");
  for (const fs::path& entry : std::exchange(changed_, {})) {
    remove_tree(path() / entry);
    if (fs::exists(original_ / entry)) link_copy(original_ / entry, path() / entry);
  }
  for (const auto& [name, content] : input.files) {
    changed_.insert(*fs::path(name).begin());
    // Writing through a link would change the original.
    remove_tree(path() / name);
    write_file(path() / name, content);
  }
  if (!input.files.empty()) sandbox_.share(path());
}

}  // namespace tickmark
