// What gets tickmark onto a CI service's machine, or a student's.
#pragma once

#include <string>
#include <vector>

#include "kit/kit.hpp"
#include "languages/language.hpp"

namespace tickmark {

/// install-tickmark.sh and its settings. `origin` is the URL of an archive, a .deb or a git repository, or "" to
/// install only the languages. Throws InputError if it is no URL.
SourceFiles installer_files(const std::string& origin, const std::vector<const Language*>& languages,
                            const std::string& other_packages = "");

/// Adds the installer, a GitHub Actions workflow, a GitLab CI file and a dev container, and tells of them in the
/// README.
void add_ci_files(Kit& kit, const SourceFiles& installer);

}  // namespace tickmark
