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
      for (const Exam& part : read.exam.each_file()) {
        const SourceFile starter = language->starter_file(part.interface);
        starters[{language->info().id, read.exam.parts.empty() ? "" : part.interface.file}] = {
            starter.name, clean_text(starter.content)};
      }
    }
    return starters;
  }
  throw InputError(copy.native() + ": this lacks the spec that was used; run \"tickmark mark\" again");
}

const std::string& starter_text(const Starters& starters, const StudentResult& file) {
  static const std::string none;
  const auto found = starters.find({file.language, file.exam_file});
  return found == starters.end() ? none : found->second.content;
}

}  // namespace tickmark
