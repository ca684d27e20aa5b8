#include "review/starters.hpp"

#include "base/decode.hpp"
#include "base/hash.hpp"
#include "languages/registry.hpp"
#include "setup/read_spec.hpp"

namespace tickmark {

Starters read_starters(const ResultsFolder& folder, const RunRecord& run) {
  const fs::path copy = folder.path() / "exam";
  for (const SourceFile& file : folder.load_exam()) {
    if (sha256(file.content) != run.spec_sha256) continue;
    const ReadExam read = read_spec(copy / file.name, ReferenceFile::may_be_absent);
    if (!read.runnable) read.faults.throw_if_any();
    Starters starters;
    for (const Language* language : all_languages()) {
      if (!read.exam.interface.permits(language->info().id)) continue;
      const SourceFile starter = language->starter_file(read.exam.interface);
      starters[language->info().id] = {starter.name, clean_text(starter.content)};
    }
    return starters;
  }
  throw InputError(copy.native() + ": this lacks the spec that was used; run \"tickmark mark\" again");
}

const std::string& starter_text(const Starters& starters, const std::string& language) {
  static const std::string none;
  return starters.contains(language) ? starters.at(language).content : none;
}

}  // namespace tickmark
