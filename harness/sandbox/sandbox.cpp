#include "sandbox/sandbox.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/sysinfo.h>
#include <sys/utsname.h>
#include <sys/wait.h>

#include <algorithm>
#include <cstring>

#include "base/assets.hpp"
#include "base/errors.hpp"
#include "base/text.hpp"
#include "sandbox/grants.hpp"
#include "sandbox/policy.hpp"

namespace tickmark {

const Assets& sandbox_assets();

namespace {

/// Far above any real account, with room above it for one user for each process id.
constexpr unsigned kOwnUsersBase = 0x70000000;
constexpr unsigned kNobody = 65534;
constexpr std::uint64_t kMostTasks = 64;
constexpr std::uint64_t kLargestFile = 256 * kMiB;

std::vector<std::string> environment_for(const Job& job) {
  std::vector<std::string> environment = job.environment;
  for (const std::string_view fixed : {"PATH=/usr/bin:/bin", "LC_ALL=C", "TMPDIR=.", "HOME=/nonexistent", "TZ=UTC0"}) {
    const std::string_view name = fixed.substr(0, fixed.find('=') + 1);
    if (std::ranges::none_of(environment, [&](const std::string& entry) { return entry.starts_with(name); })) {
      environment.emplace_back(fixed);
    }
  }
  return environment;
}

void require_programs_to_run_in(const fs::path& folder) {
  struct statvfs mounted {};
  if (::statvfs(folder.c_str(), &mounted) != 0 || (mounted.f_flag & ST_NOEXEC) == 0) return;
  throw HarnessError(
      fmt::format("the temporary folder {} is mounted noexec, so no solution can run there; set TMPDIR to a folder on "
                  "another file system, such as /var/tmp or one in your home folder",
                  folder.parent_path().native()));
}

/// Since Linux 5.14, each user namespace has its own count of processes.
bool counts_processes_by_namespace() {
  utsname system{};
  return ::uname(&system) == 0 && ::strverscmp(system.release, "5.14") >= 0;
}

}  // namespace

std::string Layers::shortfall() const {
  if (!seccomp.available) return "seccomp is unavailable (" + seccomp.problem + ")";
  return fmt::format("neither Landlock ({}) nor namespaces ({}) can be used", landlock.problem, namespaces.problem);
}

std::vector<std::string> Layers::names() const {
  std::vector<std::string> all;
  if (landlock.available) all.emplace_back("landlock");
  if (namespaces.available) all.emplace_back("namespaces");
  if (seccomp.available) all.emplace_back("seccomp");
  if (unprivileged.available) all.emplace_back("unprivileged");
  if (fixed_addresses.available) all.emplace_back("fixed-addresses");
  return all;
}

WorkFolder::WorkFolder(fs::path path) : path_(std::move(path)) { make_folders(path_); }

bool Sandbox::holds_secret(const fs::path& folder) const {
  const fs::path real = fs::weakly_canonical(folder);
  return std::ranges::any_of(secrets_, [&](const fs::path& secret) { return is_within(secret, real); });
}

Sandbox::Sandbox(Mode mode, const std::vector<fs::path>& secrets) {
  for (const fs::path& secret : secrets) {
    std::error_code error;
    if (!secret.empty()) secrets_.push_back(fs::weakly_canonical(fs::absolute(secret), error));
  }
  secrets_.push_back(scratch_.path());
  system_paths_ = without_secrets(system_toolchain_paths(), secrets_);
  require_programs_to_run_in(scratch_.path());
  launcher_ = install_program("tickmark-launcher", sandbox_assets().get("tickmark-launcher"));
  make_folders(scratch_.path() / "root");
  layers_.unprivileged = {::geteuid() != 0, "running as root, unconfined"};
  if (mode == Mode::confined) {
    probe();
    return;
  }
  layers_.seccomp.problem = layers_.landlock.problem = layers_.namespaces.problem = "turned off";
  layers_.fixed_addresses = try_layers({.fixed_addresses = {true}});
}

// Scratch space admits that group alone, so the open modes of the work folders inside expose nothing to other users.
void Sandbox::choose_user() {
  for (const unsigned group : {kOwnUsersBase, kNobody}) {
    if (::chown(scratch_.path().c_str(), 0, group) != 0 || ::chmod(scratch_.path().c_str(), 0710) != 0) continue;
    group_ = group;
    layers_.unprivileged = try_layers({});
    if (layers_.unprivileged.available) return;
  }
  group_ = 0;
  layers_.unprivileged = {false, "no other user is available, so programs run as root with no capabilities"};
}

void Sandbox::probe() {
  write_file(scratch_.path() / "filter", tool_filter());
  fs::permissions(scratch_.path() / "filter", fs::perms::others_read, fs::perm_options::add);
  if (::geteuid() == 0) choose_user();
  const std::initializer_list<Layer Layers::*> optional = {&Layers::seccomp, &Layers::landlock, &Layers::namespaces,
                                                           &Layers::fixed_addresses};
  for (const auto layer : optional) layers_.*layer = {true};
  if (try_layers(layers_).available) return;
  // If even a bare process cannot start, the machine is at fault, and the layers are not what is missing.
  if (const Layer bare = try_layers({}); !bare.available) throw HarnessError(bare.problem);
  for (const auto layer : optional) {
    Layers alone;
    alone.*layer = {true};
    layers_.*layer = try_layers(alone);
  }
}

Layer Sandbox::try_layers(const Layers& layers) const {
  const auto folder = make_folder();
  const auto process = start({.folder = folder->path(), .writes = true}, layers);
  try {
    while (!process->has_ended()) process->wait();
    const int status = process->finish();
    if (WIFSIGNALED(status)) return {false, fmt::format("the attempt was killed by signal {}", WTERMSIG(status))};
    return {true};
  } catch (const HarnessError& error) {
    return {false, error.what()};
  }
}

fs::path Sandbox::private_folder(const std::string& name) const {
  const fs::path parent = scratch_.path() / "private";
  make_folders(parent / name);
  fs::permissions(parent, fs::perms::owner_all);
  return parent / name;
}

std::shared_ptr<WorkFolder> Sandbox::make_folder() const {
  // Scratch space cannot be listed by the sandbox's users, so with no other layer a name is all that hides a folder.
  std::uint64_t secret = 0;
  if (::getentropy(&secret, sizeof secret) != 0) throw_system_error("name", "a work folder");
  return std::make_shared<WorkFolder>(scratch_.path() / fmt::format("w{:08}{:016x}", folders_made_++, secret));
}

void Sandbox::share(const fs::path& folder) const {
  if (group_ == 0) return;
  ::chmod(folder.c_str(), 0777);
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (!entry.is_symlink()) ::chmod(entry.path().c_str(), entry.is_directory() ? 0777 : 0666);
  }
}

fs::path Sandbox::install_program(const std::string& name, std::string_view bytes) const {
  fs::path path = scratch_.path() / name;
  // It may be running.
  if (fs::exists(path)) return path;
  write_file(path, bytes);
  if (::chmod(path.c_str(), 0755) != 0) throw_system_error("make executable", path.native());
  return path;
}

std::uint64_t Sandbox::process_limit(const Layers& layers) const {
  const bool own_user_namespace = group_ == 0 && ::geteuid() != 0 && layers.namespaces.available;
  if (group_ == kOwnUsersBase || (own_user_namespace && counts_processes_by_namespace())) return kMostTasks;
  // The count is shared with all that this user runs, so the limit can only be headroom above what exists.
  struct sysinfo machine {};
  ::sysinfo(&machine);
  return machine.procs + 16 * kMostTasks;
}

std::unique_ptr<Process> Sandbox::start(const Job& job) const { return start(job, layers_); }

std::unique_ptr<Process> Sandbox::start(const Job& job, const Layers& layers) const {
  share(job.folder);
  std::vector<std::string> command{launcher_};
  const auto add = [&](std::string name, std::string value) {
    command.push_back(std::move(name));
    command.push_back(std::move(value));
  };
  const auto limit = [&](int resource, std::uint64_t value) { add("limit", fmt::format("{}={}", resource, value)); };

  add("folder", job.folder);
  if (group_ != 0) add("group", std::to_string(group_));
  if (group_ == kOwnUsersBase) add("own-user", "yes");
  if (layers.seccomp.available) add("seccomp", scratch_.path() / "filter");
  if (layers.landlock.available) add("landlock", "yes");
  if (layers.namespaces.available) add("root", scratch_.path() / "root");
  if (layers.fixed_addresses.available) add("fixed-addresses", "yes");
  if (!job.self_exe.empty()) add("self-exe", job.self_exe);
  if (!job.standard_input.empty()) add("stdin", job.standard_input);

  for (const fs::path& path : system_paths_) add("read", path);
  for (const fs::path& path : without_secrets(job.readable, secrets_)) {
    if (std::ranges::count(system_paths_, path) == 0) add("read", path);
  }
  add(job.writes ? "write" : "read", job.folder);
  add(job.writes ? "write" : "read", "/dev/null");

  limit(RLIMIT_CORE, 0);
  limit(RLIMIT_NOFILE, 256);
  limit(RLIMIT_FSIZE, kLargestFile);
  limit(RLIMIT_NPROC, process_limit(layers));
  limit(RLIMIT_STACK, job.stack_bytes);
  if (job.address_space_bytes > 0) limit(RLIMIT_AS, job.address_space_bytes);
  if (job.cpu_seconds > 0) limit(RLIMIT_CPU, static_cast<std::uint64_t>(job.cpu_seconds));

  command.emplace_back("--");
  command.insert(command.end(), job.command.begin(), job.command.end());
  return std::make_unique<Process>(command, environment_for(job), job.with_channel);
}

}  // namespace tickmark
