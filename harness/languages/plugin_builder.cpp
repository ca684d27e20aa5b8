#include "languages/plugin_builder.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "base/decode.hpp"
#include "base/errors.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "languages/built_plugin.hpp"
#include "languages/program.hpp"
#include "languages/registry.hpp"
#include "languages/secret_values.hpp"

namespace tickmark {

/// What one language has ready for this exam. Each part is made on first use.
struct PluginBuilder::Prepared {
  const Language* language = nullptr;
  /// Set if it builds programs.
  const ProgramRules* program = nullptr;
  std::mutex mutex;
  std::optional<Toolchain> toolchain;
  SourceFiles handouts;
  std::shared_ptr<WorkFolder> support;
  std::string support_digest;
  /// So that a broken toolchain is tried once, not once for each student.
  std::string failure;

  std::mutex starter_mutex;
  /// Empty if the starter builds and loads.
  std::optional<std::string> starter_fault;
  std::mutex packages_mutex;
  /// Empty if the spec's packages load as a solution would load them.
  std::optional<std::string> packages_fault;
};

namespace {

constexpr const char* kDigestFile = "tickmark-digest";

/// Precompiled headers are left out: they are large, differ from run to run, and add nothing to their sources.
std::string digest_support(const fs::path& folder) {
  std::map<std::string, std::string> hashes;
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    if (!entry.is_regular_file() || entry.path().extension() == ".gch") continue;
    hashes[entry.path().lexically_relative(folder)] = sha256(try_read_file(entry.path()).value_or(""));
  }
  Digest digest;
  for (const auto& [name, hash] : hashes) digest.add(name).add(hash);
  return digest.hex();
}

/// A release that we do not support is given its chance, and is named first if it fails.
std::string with_likely_cause(const std::string& failure, const Toolchain& toolchain) {
  return toolchain.unsupported.empty() ? failure : fmt::format("{}. What failed: {}", toolchain.unsupported, failure);
}

}  // namespace

PluginBuilder::PluginBuilder(const Machine& machine, const Interface& exam, const Limits& limits, unsigned jobs)
    : machine_(machine), whole_exam_(exam), exam_(without_secrets(exam)), limits_(limits), jobs_(jobs) {
  if (has_secret_function(exam)) {
    revealed_exam_ = exam;
    for (NamedValue& value : revealed_exam_.values) value.is_secret = false;
    revealing_ = std::make_unique<PluginBuilder>(machine, revealed_exam_, limits, jobs);
  }
  for (const Language* language : all_languages()) {
    const auto add = [&](auto& all, bool as_program) {
      Prepared& prepared = *(all[language->info().id] = std::make_unique<Prepared>());
      prepared.language = language;
      if (as_program) prepared.program = &program_rules(*language);
    };
    add(prepared_, exam_.is_only_a_program());
    add(prepared_for_program_, true);
  }
}

PluginBuilder::~PluginBuilder() = default;

PluginBuilder::Prepared& PluginBuilder::with_toolchain(const std::string& language, bool as_program) const {
  Prepared& prepared = *(as_program ? prepared_for_program_ : prepared_).at(language);
  const std::scoped_lock lock(prepared.mutex);
  if (!prepared.toolchain) {
    prepared.toolchain = find_toolchain(sandbox_, cache_, prepared.language->info(), exam_.settings(language));
    prepared.handouts = prepared.language->handouts(exam_);
  }
  return prepared;
}

void PluginBuilder::prepare(Prepared& prepared) const {
  const std::scoped_lock lock(prepared.mutex);
  if (!prepared.failure.empty()) throw HarnessError(prepared.failure);
  if (prepared.support) return;
  const std::string& id = prepared.language->info().id;
  const std::string key = Digest()
                              .add(prepared.program != nullptr ? "support for programs" : "support")
                              .add(harness_build_id())
                              .add(id)
                              .add(prepared.toolchain->identity)
                              .add(exam_digest_)
                              .hex();
  auto support = sandbox_.make_folder();
  const fs::path& folder = support->path();
  if (!cache_.load_folder(key, folder)) {
    write_files(folder, prepared.handouts);
    BuildFolder build_folder{sandbox_, cache_, exam_, exam_.settings(id), limits_, *prepared.toolchain, folder};
    build_folder.jobs = jobs_;
    try {
      prepared.program != nullptr ? prepared.program->prepare(*prepared.language, build_folder)
                                  : prepared.language->prepare(build_folder);
    } catch (const HarnessError& error) {
      prepared.failure = with_likely_cause(error.what(), *prepared.toolchain);
      throw HarnessError(prepared.failure);
    }
    write_file(folder / kDigestFile, digest_support(folder));
    cache_.store_folder(key, folder);
  }
  sandbox_.share(folder);
  prepared.support_digest = read_input_file(folder / kDigestFile, kKiB);
  prepared.support = std::move(support);
}

void PluginBuilder::check_packages(const std::string& language) const {
  if (language == kReadyPlugin || exam_.settings(language).packages.empty()) return;
  Prepared& prepared = *prepared_.at(language);
  const std::string trial = prepared.language->package_trial(exam_.settings(language).packages);
  if (trial.empty()) return;
  const std::scoped_lock lock(prepared.packages_mutex);
  if (!prepared.packages_fault) {
    const Build built = build_now(language, trial, {}, {});
    prepared.packages_fault = join(built.notes, " ") + build_fault(built, limits_);
  }
  if (prepared.packages_fault->empty()) return;
  throw HarnessError(fmt::format("the spec's {} packages do not load in confinement, within the exam's limits: {}",
                                 prepared.language->info().name, *prepared.packages_fault));
}

void PluginBuilder::build_ahead(const std::string& language, const std::string& content,
                                const SourceFiles& companions) const {
  Build build = build_now(language, content, companions, {});
  std::string key = digest(language, content, companions);
  const std::scoped_lock lock(ahead_mutex_);
  built_ahead_.emplace(std::move(key), std::move(build));
}

Build PluginBuilder::build(const std::string& language, const std::string& content, const SourceFiles& companions,
                           Checks checks) const {
  check_packages(language);
  if (checks == Checks::none) {
    const std::string key = digest(language, content, companions);
    const std::scoped_lock lock(ahead_mutex_);
    if (auto ready = built_ahead_.extract(key)) return std::move(ready.mapped());
  }
  return build_now(language, content, companions, {checks});
}

Build PluginBuilder::build_now(const std::string& language, const std::string& content, const SourceFiles& companions,
                               const Variant& variant) const {
  Plugin plugin{sandbox_.make_folder()};
  const fs::path folder = plugin.folder->path();
  if (language == kReadyPlugin) {
    write_files(folder, exam_.data_files);
    write_file(folder / "plugin.so", content);
    plugin.runs_programs = !exam_.programs.empty();
    return {.runnable = runnable_plugin(machine_, std::move(plugin), ""), .clean = true};
  }
  Prepared& prepared = with_toolchain(language, variant.as_program);
  prepare(prepared);
  plugin.runs_programs = prepared.program != nullptr;
  plugin.is_host = prepared.language->info().plugin_is_host;

  Build build{.file = prepared.language->solution_name(exam_)};
  const fs::path& support = prepared.support->path();
  const OwnFiles own(companions, prepared.handouts, build.file, support);
  const Layout layout = prepared.language->lay_out(clean_text(content), own);
  write_files(folder, layout.files);
  write_files(folder, exam_.data_files);
  for (const SourceFile& copy : own.edited_copies) {
    if (!layout.namesakes.contains(copy.name)) build.edited_given_files.push_back(copy.name);
  }
  std::ranges::copy(layout.edited_given_files, back_inserter(build.edited_given_files));
  fs::create_directory_symlink(".." / support.filename(), folder / kSupportLink);
  plugin.sanitized = variant.checks != Checks::none;
  const Limits limits = plugin.within(limits_);
  BuildFolder build_folder{sandbox_,
                           cache_,
                           exam_,
                           exam_.settings(language),
                           limits,
                           *prepared.toolchain,
                           folder,
                           support,
                           prepared.support_digest,
                           plugin.sanitized};
  plugin.readable = prepared.toolchain->readable;
  plugin.readable.push_back(support);
  plugin.environment = prepared.language->info().run_environment;
  std::ranges::copy(prepared.toolchain->run_environment, back_inserter(plugin.environment));
  build_folder.try_loading = [&](const std::vector<std::string>& environment) {
    Plugin trial = plugin;
    trial.is_on_trial = true;
    std::ranges::copy(environment, back_inserter(trial.environment));
    return runnable_plugin(machine_, trial, build.file)->start(limits_)->load_failure();
  };
  build_folder.failed_to_load = variant.failed_to_load;
  build_folder.stand_ins = variant.stand_ins;
  build_folder.counts_leaks = variant.checks == Checks::sanitizers_and_leaks;
  Compilation compilation = prepared.program != nullptr
                                ? prepared.program->compile(*prepared.language, build_folder, layout.source)
                                : prepared.language->compile(build_folder, layout.source);
  build.clean = compilation.clean;
  build.problems = std::move(compilation.problems);
  build.notes = std::move(compilation.notes);
  build.doubts = std::move(compilation.doubts);
  if (!compilation.has_plugin) return build;
  build.dropped_initialisers = compilation.dropped_initialisers;
  build.facts = std::move(compilation.facts);
  build.skips_statements = compilation.skips_statements;
  if (compilation.can_drop_initialisers)
    build.without_failing_initialisers = [=, this] {
      return build_now(language, content, companions, {variant.checks, true, variant.stand_ins});
    };
  build.with_stand_ins = [=, this](const std::set<std::string>& functions) {
    return build_now(language, content, companions, {variant.checks, variant.failed_to_load, functions});
  };
  std::ranges::copy(compilation.environment, back_inserter(plugin.environment));
  build.runnable = runnable_plugin(machine_, std::move(plugin), build.file);
  if (prepared.program != nullptr) return build;
  if (revealing_) {
    build.runnable = with_secret_functions(whole_exam_, build.runnable, [=, this] {
      return revealing_->build_now(language, content, companions, variant).runnable;
    });
  }
  if (!exam_.programs.empty()) {
    build.runnable = with_program(build.runnable, [=, this] {
      return build_now(language, content, companions, {.checks = variant.checks, .as_program = true});
    });
  }
  return build;
}

void PluginBuilder::check_toolchain(const std::string& language) const {
  if (language == kReadyPlugin) return;
  Prepared& prepared = *prepared_.at(language);
  const std::scoped_lock lock(prepared.starter_mutex);
  if (!prepared.starter_fault) {
    const SourceFile starter = prepared.language->starter_file(exam_);
    prepared.starter_fault = build_fault(build(language, starter.content, {}, Checks::none), limits_);
  }
  if (prepared.starter_fault->empty()) return;
  throw HarnessError(with_likely_cause(fmt::format("with this machine's {} toolchain, the exam's own starter {}",
                                                   prepared.language->info().name, trim(*prepared.starter_fault)),
                                       *prepared.toolchain));
}

bool PluginBuilder::has_sanitizers(const std::string& language) const {
  return language != kReadyPlugin && find_language(language)->info().has_sanitizers;
}

Confinement PluginBuilder::confinement() const { return {sandbox_.layers().names(), sandbox_.layers().confine()}; }

std::string PluginBuilder::toolchain_version(const std::string& language) const {
  return language == kReadyPlugin ? "" : with_toolchain(language).toolchain->version;
}

std::string PluginBuilder::digest(const std::string& language, const std::string& content,
                                  const SourceFiles& companions) const {
  Digest digest;
  digest.add(harness_build_id())
      .add(whole_digest_)
      .add(language)
      .add(toolchain_version(language))
      .add(language == kReadyPlugin ? "" : with_toolchain(language).toolchain->digest)
      .add(content)
      .add(companions);
  for (const std::int64_t time : {limits_.case_ms, limits_.load_ms, limits_.compile_ms, limits_.timeouts_per_group}) {
    digest.add(static_cast<std::uint64_t>(time));
  }
  digest.add(limits_.memory_bytes).add(limits_.stack_bytes).add(limits_.output_bytes).add(limits_.compile_memory_bytes);
  return digest.add(join(sandbox_.layers().names(), " ")).hex();
}

}  // namespace tickmark
