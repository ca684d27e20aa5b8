#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/cache.hpp"
#include "exam/interface.hpp"
#include "languages/release.hpp"
#include "sandbox/sandbox.hpp"

namespace tickmark {

struct LanguageInfo;

/// How a language's compiler is found, and how it is asked what it reads.
struct ToolchainRules {
  Release oldest;
  /// If a later release is likely to need changes to tickmark.
  std::optional<Release> newest;
  /// The programs to look for in place of the language's `compiler`. The first that passes its trial is used.
  std::vector<std::string> (*usual_programs)() = nullptr;
  /// If the compiler is a script: finds the executable that it starts.
  fs::path (*executable_behind)(const fs::path& program) = nullptr;
  /// What it must read before it can answer, beyond the usual folders of its prefix.
  std::vector<fs::path> (*needed_to_start)(const fs::path& program) = nullptr;
  /// Arguments that make it name its folders. It is asked in confinement, and may then read what it has named.
  std::vector<std::vector<std::string>> folder_questions;
  /// An argument that makes it name a library, whose folder is where its plugins find their libraries.
  std::string library_question;
  /// Arguments that make it fail, saying why, unless it is complete and can load the packages named after them. What it
  /// prints changes when they do.
  std::vector<std::string> trial;
};

/// A compiler that was found on this machine.
struct Toolchain {
  /// Absolute.
  fs::path program;
  /// `program`, or what it starts if it is a script. For Job::self_exe.
  fs::path executable;
  /// The first line of `--version`.
  std::string version;
  /// Covers the contents of the program and of those that it starts, so it is the same on like machines.
  /// It also covers the state of any packages that were tried.
  std::string digest;
  /// That, and where the program is.
  std::string identity;
  std::vector<fs::path> readable;
  Release release;
  /// As "NAME=value": for its tools, and for the plugins that it makes.
  std::vector<std::string> tool_environment;
  std::vector<std::string> run_environment;
  /// If its release is not one that tickmark supports: a sentence that says so, with the remedy.
  std::string unsupported;
};

/// The variable TICKMARK_ID, such as TICKMARK_CPP, overrides the spec's choice. Throws HarnessError, saying how to
/// install it, if it or one of the spec's packages is absent or broken.
Toolchain find_toolchain(const Sandbox& sandbox, const Cache& cache, const LanguageInfo& language,
                         const LanguageSettings& settings);

}  // namespace tickmark
