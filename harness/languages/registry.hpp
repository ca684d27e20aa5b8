#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "intake/cohort.hpp"
#include "languages/language.hpp"
#include "solution/builder.hpp"

namespace tickmark {

const std::vector<const Language*>& all_languages();
std::vector<std::string> language_ids();

/// Null for an unknown id, and for kReadyPlugin.
const Language* find_language(std::string_view id);

/// Throws InputError unless it is a language that the exam permits.
const Language& permitted_language(const Interface& exam, const std::string& id);

/// A language's id or kReadyPlugin, by the extension; "" if it is neither.
std::string language_of_file(const fs::path& path);

/// Each way in which the exam's solution may be handed in.
std::vector<WantedFile> wanted_files(const Interface& exam);

}  // namespace tickmark
