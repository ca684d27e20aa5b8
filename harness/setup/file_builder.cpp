#include "setup/file_builder.hpp"

#include <algorithm>

#include "intake/names.hpp"
#include "languages/registry.hpp"

namespace tickmark {
namespace {

Interface with_other_files(Interface own, const Interface& whole) {
  own.types = whole.types;
  own.functions = whole.functions;
  for (Function& function : own.functions) {
    if (function.file == own.file) continue;
    if (function.role == Function::Role::examined) function.role = Function::Role::given;
    function.in_driver = false;
  }
  return own;
}

bool has_the_same(const SourceFiles& files, std::string_view name, std::string_view content) {
  return std::ranges::any_of(
      files, [&](const SourceFile& file) { return file.name == name && same_text(file.content, content); });
}

}  // namespace

FileBuilder::FileBuilder(const Machine& machine, const Exam& whole, const Exam& part, unsigned jobs)
    : PluginBuilder(machine, part.interface, whole.limits, jobs), whole_(whole), own_(part.interface) {
  if (whole.parts.empty()) return;
  whole_digest_ = whole.interface.digest();
  if (own_.functions.empty()) return;
  with_others_ = with_other_files(own_, whole.interface);
  wide_ = std::make_unique<PluginBuilder>(machine, with_others_, whole.limits, jobs);
}

const PluginBuilder& FileBuilder::choose(const std::string& language_id, SourceFiles& companions) const {
  const Language* language = find_language(language_id);
  if (whole_.parts.empty() || language == nullptr || !own_.permits(language_id)) return *this;
  const SourceFiles own_handouts = language->handouts(own_);
  SourceFiles differing = language->handouts(whole_.interface);
  std::erase_if(differing, [&](const SourceFile& file) { return has_the_same(own_handouts, file.name, file.content); });
  if (differing.empty()) return *this;

  std::vector<std::string> names;
  names.reserve(whole_.parts.size());
  for (const Exam& part : whole_.parts) names.push_back(part.interface.file);
  const bool uses_another = std::ranges::any_of(companions, [&](const SourceFile& file) {
    const std::string owner = exam_file_named_by(file.name, names);
    return !owner.empty() && owner != own_.file;
  });
  if (uses_another && wide_) return *wide_;

  std::erase_if(companions,
                [&](const SourceFile& file) { return has_the_same(differing, base_name(file.name), file.content); });
  for (SourceFile& file : differing) {
    const auto is_there = [&](const SourceFiles& files) {
      return std::ranges::count(files, file.name, &SourceFile::name) > 0;
    };
    if (!is_there(own_handouts) && !is_there(companions)) companions.push_back(std::move(file));
  }
  return *this;
}

Build FileBuilder::build(const std::string& language, const std::string& content, const SourceFiles& companions,
                         Checks checks) const {
  SourceFiles files = companions;
  return choose(language, files).PluginBuilder::build(language, content, files, checks);
}

void FileBuilder::prepare_build(const std::string& language, const std::string& content,
                                const SourceFiles& companions) const {
  SourceFiles files = companions;
  choose(language, files).build_ahead(language, content, files);
}

std::string FileBuilder::digest(const std::string& language, const std::string& content,
                                const SourceFiles& companions) const {
  return PluginBuilder::digest(language, content, companions) + whole_digest_;
}

}  // namespace tickmark
