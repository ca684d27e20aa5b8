#include "key/answer_key.hpp"

#include <fmt/format.h>

#include <map>

namespace tickmark {
namespace {

void check_whole(const AnswerKey& key, Diagnostics& faults) {
  std::size_t count = 0;
  std::set<std::string> with_ordinary_case;
  std::map<std::string, const Group*> with_error_case;
  for (const KeyQuestion& question : key.questions) {
    for (const KeyGroup& group : question.groups) {
      count += group.cases.size();
      for (const auto& one : group.cases) {
        with_ordinary_case.merge(one->proves());
        if (one->must_fail()) with_error_case.emplace(one->subject(), group.spec);
      }
    }
  }
  if (count > kMostCases) {
    faults.error({key.exam->path, 1, 1},
                 fmt::format("the exam has {} cases, and may have at most {}", count, kMostCases), "lower the counts");
  }
  for (const auto& [subject, group] : with_error_case) {
    if (with_ordinary_case.contains(subject) || !key.exam->reference) continue;
    faults.error(group->place,
                 fmt::format("every case of {} expects an error, so nobody could earn these marks", subject),
                 "add a case in which it returns a value");
  }
}

/// Reading the spec judges by a sample of what each generator yields, which may miss a rare step.
void check_files(const KeyQuestion& question, const KeyGroup& group, Diagnostics& faults) {
  for (const auto& one : group.cases) {
    for (const Request request = one->request(); const Request& call : request.calls()) {
      if (call.function->file == question.spec->file) continue;
      return faults.error(group.spec->place,
                          fmt::format("question {} is for the file {}, but it examines {}, which is in {}",
                                      question.spec->id, question.spec->file, call.function->name, call.function->file),
                          "examine each file in questions of its own");
    }
  }
}

}  // namespace

AnswerKey make_key(const Exam& exam, const Reference& reference, const Cache& cache, const std::string& seed,
                   Diagnostics faults) {
  AnswerKey key{&exam, seed.empty() ? exam.seed : seed};
  CachedOracle oracle(reference, cache);
  const std::string faults_of_reading = faults.text();
  CaseMaking making{exam.interface, exam.grammar, exam.reference ? &oracle : nullptr, faults};
  try {
    for (const Question& question : exam.questions) {
      KeyQuestion& made = key.questions.emplace_back(KeyQuestion{&question});
      making.file = question.file;
      for (const Group& group : question.groups) {
        made.groups.push_back(
            {&group, group.cases->make(making, fmt::format("{}\n{}\n{}", key.seed, question.id, group.name))});
        if (!exam.parts.empty()) check_files(made, made.groups.back(), faults);
      }
    }
  } catch (const LocatedError& unbuilt) {
    throw LocatedError(faults_of_reading + unbuilt.what());
  }
  if (faults.count() == 0) check_whole(key, faults);
  faults.throw_if_any();
  return key;
}

}  // namespace tickmark
