#include "intake/other_forms.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "intake/names.hpp"
#include "intake/submission.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kCodeExtensions =
    ".ipynb .c .cc .cpp .cxx .hs .lhs .py .java .cs .js .ts .go .rs .rb .kt .swift .scala .ml .rkt .m .r .jl .php";
constexpr std::string_view kDocumentExtensions = ".pdf .doc .docx .odt .rtf .pages .html .png .jpg .jpeg .heic";

std::string extension_of(std::string_view name) { return to_lower(fs::path(name).extension().native()); }
std::string stem_of(std::string_view name) { return to_lower(fs::path(name).stem().native()); }

bool is_handed_out(std::string_view name, const std::vector<WantedFile>& wanted) {
  return name.starts_with('.') || name == kOwnCasesFile || name == "exam.yaml" ||
         has_word("readme makefile cmakelists license", stem_of(name)) ||
         std::ranges::any_of(wanted, [&](const WantedFile& file) { return is_given(name, file); });
}

/// No language defines a function without one of these two characters.
bool is_plain_note(WorkFile file) {
  if (!has_word(".txt .md", extension_of(file.name)) || (!file.content && !file.path.empty() && !file.load(kMiB)))
    return false;
  return file.content && file.content->find_first_of("=(") == std::string::npos;
}

}  // namespace

bool is_other_form(std::string_view name) {
  const std::string extension = extension_of(name);
  return !extension.empty() && (has_word(kCodeExtensions, extension) || has_word(kDocumentExtensions, extension));
}

bool holds_own_work(const WorkContents& contents, const std::vector<WantedFile>& wanted) {
  const auto is_own = [&](const std::string& path) { return !is_handed_out(base_name(path), wanted); };
  return std::ranges::any_of(contents.unsearched, is_own) ||
         std::ranges::any_of(contents.files,
                             [&](const WorkFile& file) { return is_own(file.name) && !is_plain_note(file); });
}

std::vector<std::string> solutions_in_other_forms(const WorkContents& contents, const std::vector<WantedFile>& wanted,
                                                  bool with_documents) {
  std::vector<std::string> names;
  for (const WorkFile& file : contents.files) {
    const std::string_view name = base_name(file.name);
    const std::string extension = extension_of(name);
    if (file.superseded || file.ruled_out || extension.empty() || is_handed_out(name, wanted) ||
        match_name(name, wanted).file != nullptr)
      continue;
    const bool is_named =
        std::ranges::any_of(wanted, [&](const WantedFile& each) { return stem_of(name) == stem_of(each.name); });
    const bool may_hold_code = has_word(kCodeExtensions, extension) || extension == ".txt" ||
                               (with_documents && has_word(kDocumentExtensions, extension));
    if (extension == ".ipynb" || (is_named && may_hold_code)) names.push_back(file.name);
  }
  return names;
}

}  // namespace tickmark
