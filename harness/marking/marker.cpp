#include "marking/marker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/bytes.hpp"
#include "base/decode.hpp"
#include "base/hash.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "intake/companions.hpp"
#include "marking/absent.hpp"
#include "marking/judge.hpp"
#include "marking/own_cases.hpp"
#include "marking/question.hpp"
#include "results/helpers_tag.hpp"

namespace tickmark {
namespace {

std::vector<std::string> digest_cases(const AnswerKey& key, const Reference& reference) {
  std::vector<std::string> digests;
  for (const KeyQuestion& question : key.questions) {
    Digest digest;
    digest.add(question.spec->id);
    for (const auto& [group, cases, voided] : question.groups) {
      digest.add(fmt::format("{} {} {} {}", group->hidden, group->drawn, group->scoring == Scoring::all,
                             group->cases->rules_text()));
      if (const std::string judge = group->cases->judge_name(); !judge.empty())
        digest.add(judge).add(reference.digest());
      digest.add(cases.size());
      for (std::size_t i = 0; i < cases.size(); ++i) {
        cases[i]->add_to(digest);
        digest.add(voided.count(i));
      }
    }
    digests.push_back(digest.hex());
  }
  return digests;
}

std::vector<std::string> digest_questions(const Exam& exam, const AnswerKey& key, std::vector<std::string> digests) {
  for (std::size_t q = 0; q < digests.size(); ++q) {
    Digest digest;
    digest.add(digests[q]);
    for (const Mistake& mistake : exam.mistakes) {
      if (std::ranges::count(mistake.questions, key.questions[q].spec->id) == 0) continue;
      digest.add(mistake.name).add(mistake.advice);
      if (const auto& solution = mistake.solution)
        digest.add(solution->language).add(solution->content).add(solution->companions);
    }
    digests[q] = digest.hex();
  }
  return digests;
}

/// The first half of a build digest: all that it covers apart from this machine's toolchain and tickmark.
std::string digest_work(const Exam& exam, const Submission& submission) {
  static_assert(std::has_unique_object_representations_v<Limits>);
  std::string limits;
  append_plain(limits, exam.limits);
  Digest digest;
  digest.add(exam.interface.digest())
      .add(limits)
      .add(exam.leaks_fail           ? 2
           : exam.memory_errors_fail ? 1
                                     : 0)
      .add(submission.language);
  digest.add(submission.solution.name).add(submission.solution.content).add(submission.companions);
  digest.add(join(submission.notes, "\n")).add(join(submission.flags, " "));
  return digest.add(submission.own_cases.value_or("")).add(submission.own_cases_problem).hex();
}

/// Line ends and encodings do not change it.
std::string helpers_tag(const SourceFiles& companions) {
  SourceFiles texts;
  for (const SourceFile& file : companions) {
    if (file.name != kChosenFiles) texts.push_back({file.name, clean_text(file.content)});
  }
  return texts.empty() ? "" : Digest().add(texts).hex() + kHelpersTagEnd;
}

QuestionResult without_a_build(const KeyQuestion& question) {
  QuestionResult result{.id = question.spec->id, .fingerprint = sha256(verdict_id(Verdict::does_not_compile))};
  for (const KeyGroup& group : question.groups)
    result.groups.push_back({std::vector(group.cases.size(), Verdict::does_not_compile)});
  return result;
}

/// Whether the case ran the student's own work, and failed.
bool ran_and_failed(Verdict verdict) {
  return verdict != Verdict::passed && verdict != Verdict::unjudged && verdict != Verdict::not_implemented &&
         verdict != Verdict::does_not_compile && verdict != Verdict::rule_broken;
}

void add_flags_for_verdicts(const AnswerKey& key, const Build& build, StudentResult& result) {
  const auto flag_if = [&](bool holds, const char* word) {
    if (holds) result.add_flag(word);
  };
  for (std::size_t q = 0; q < result.questions.size(); ++q) {
    const QuestionResult& question = result.questions[q];
    flag_if(question.near_limit, flag::kNearLimit);
    flag_if(!question.refused.empty(), flag::kForbiddenAction);
    for (std::size_t g = 0; g < question.groups.size(); ++g) {
      const auto has = [&](Verdict verdict) { return std::ranges::count(question.groups[g].verdicts, verdict) > 0; };
      flag_if(has(Verdict::load_failure), flag::kLoadFailure);
      flag_if(build.skips_statements && std::ranges::any_of(question.groups[g].verdicts, ran_and_failed),
              flag::kLoadFailure);
      flag_if(has(Verdict::wrong_signature), flag::kWrongSignature);
      flag_if(!build.doubts.empty() && std::ranges::any_of(question.groups[g].verdicts, ran_and_failed),
              flag::kTypeDiffers);
      flag_if(has(Verdict::forbidden_action), flag::kForbiddenAction);
      flag_if(has(Verdict::not_run) && key.questions[q].groups[g].spec->scoring == Scoring::each, flag::kCasesNotRun);
    }
  }
}

/// Whether a stored result has a verdict for each of the question's cases, and failures of no others.
bool fits(const QuestionResult& stored, const KeyQuestion& question) {
  const auto fits_group = [](const GroupResult& result, const KeyGroup& group) {
    return result.verdicts.size() == group.cases.size() &&
           std::ranges::all_of(result.failures, [&](const CaseDetail& one) { return one.index < group.cases.size(); });
  };
  return stored.id == question.spec->id && std::ranges::equal(stored.groups, question.groups, fits_group);
}

bool is_the_starter(const Interface& exam, const std::string& language, std::string_view source) {
  if (language == kReadyPlugin) return false;
  const std::optional<std::string>& starter = exam.settings(language).starter;
  return starter && trim(clean_text(*starter)) == trim(source);
}

void note_refusals(StudentResult& result) {
  std::set<std::string> actions;
  for (const QuestionResult& question : result.questions)
    actions.insert(question.refused.begin(), question.refused.end());
  if (actions.empty()) return;
  result.notes.push_back(
      "Solutions run confined, so this was refused: " + join(std::vector(actions.begin(), actions.end()), "; ") + '.');
}

void record_build(const Build& build, StudentResult& result) {
  result.compiled = build.clean;
  result.build_problems = build.problems;
  result.notes.insert(result.notes.end(), build.notes.begin(), build.notes.end());
  if (!result.compiled) result.flags.emplace_back(flag::kDidNotCompile);
  if (!result.compiled && build.runnable) result.flags.emplace_back(flag::kSalvaged);
  if (build.dropped_initialisers) result.flags.emplace_back(flag::kLoadFailure);
  if (build.edited_given_files.empty()) return;
  result.flags.emplace_back(flag::kGivenFileEdited);
  for (const std::string& name : build.edited_given_files) {
    result.notes.push_back(name +
                           " differs from the one that was handed out, so the examiner's copy was used in its place.");
  }
}

}  // namespace

Submission as_submission(std::string language, SourceFile solution, SourceFiles companions) {
  Submission submission{.state = Submission::State::found};
  submission.language = std::move(language);
  submission.solution = std::move(solution);
  submission.companions = std::move(companions);
  return submission;
}

Marker::Marker(const AnswerKey& key, const Builder& builder, const Reference& reference, const Cache& cache,
               bool explain)
    : key_(key),
      builder_(builder),
      reference_(reference),
      explain_(explain),
      case_digests_(digest_cases(key, reference)),
      question_digests_(digest_questions(exam_, key, case_digests_)),
      diagnoser_(key, builder, reference, cache, case_digests_),
      follow_through_(key, builder, reference) {}

const QuestionResult* Marker::reusable(const StudentResult* earlier, std::size_t question) const {
  // Whether a rule is broken may turn on another question's cases.
  if (earlier == nullptr || earlier->altered || exam_.interface.has_rules()) return nullptr;
  const auto found = std::ranges::find(earlier->questions, question_digests_[question], &QuestionResult::digest);
  return found == earlier->questions.end() || !fits(*found, key_.questions[question]) ? nullptr : &*found;
}

bool Marker::still_applies(const StudentResult& earlier, const StudentResult& unmarked) const {
  return earlier.status == Status::marked && !earlier.altered && !unmarked.build_digest.empty() &&
         earlier.build_digest.starts_with(unmarked.build_digest) &&
         std::ranges::equal(earlier.questions, question_digests_, {}, &QuestionResult::digest) &&
         std::ranges::equal(earlier.questions, key_.questions, fits) &&
         std::ranges::all_of(earlier.questions, std::bind_front(&FollowThrough::still_applies, &follow_through_));
}

void Marker::build_and_run(const Submission& submission, const StudentResult* earlier, StudentResult& result) const {
  Build build = builder_.build(submission.language, submission.solution.content, submission.companions, Checks::none);
  const std::unique_ptr<Session> session = start_what_loads(build, exam_.limits);
  if (!build.clean || !session || session->load_failure()) builder_.check_toolchain(submission.language);
  record_build(build, result);

  ReferenceOracle oracle(reference_);
  MemoryCheck memory(exam_, builder_, submission, build.dropped_initialisers);
  ArgumentWatch arguments;
  const QuestionAids aids{&oracle, explain_ ? &counterexamples_ : nullptr, &memory, &arguments};
  for (std::size_t q = 0; q < key_.questions.size(); ++q) {
    if (const QuestionResult* kept = reusable(earlier, q)) {
      result.questions.push_back(*kept);
      continue;
    }
    QuestionResult question =
        session ? run_question(key_.questions[q], exam_.limits, *session, aids) : without_a_build(key_.questions[q]);
    question.digest = question_digests_[q];
    if (explain_) question.diagnosis = diagnoser_.diagnose(q, question);
    result.questions.push_back(std::move(question));
  }
  settle_expected_errors(key_, result.questions);
  follow_through_.apply(submission, build, arguments, result);
  apply_method_rules(key_, build, arguments, result);
  add_flags_for_verdicts(key_, build, result);
  if (std::ranges::count(result.flags, std::string(flag::kTypeDiffers)) > 0)
    result.notes.insert(result.notes.end(), build.doubts.begin(), build.doubts.end());
  flag_absent_functions(exam_.interface, submission, {}, result);
  note_refusals(result);
  if (explain_) result.own_cases = run_own_cases(exam_, submission, build.runnable.get());
}

void Marker::mark_found(const Submission& submission, const StudentResult* earlier, StudentResult& result) const {
  result.toolchain = builder_.toolchain_version(submission.language);
  result.build_digest += builder_.digest(submission.language, submission.solution.content, submission.companions);
  if (earlier != nullptr && earlier->build_digest != result.build_digest) earlier = nullptr;
  if (earlier != nullptr && still_applies(*earlier, result)) {
    Student student = std::move(result.student);
    result = *earlier;
    result.student = std::move(student);
    return;
  }
  build_and_run(submission, earlier, result);
  result.status = Status::marked;
}

StudentResult Marker::mark(const Student& student, const Submission& submission, const StudentResult* earlier) const {
  StudentResult unmarked{
      .student = student, .reason = submission.reason_and_remedy(), .harness_version = std::string(harness_version())};
  unmarked.notes = submission.notes;
  unmarked.flags = submission.flags;
  if (submission.state == Submission::State::missing) unmarked.status = Status::missing;
  if (submission.state != Submission::State::found) return unmarked;

  unmarked.language = submission.language;
  unmarked.file = submission.solution.name;
  unmarked.build_digest = helpers_tag(submission.companions) + digest_work(exam_, submission);
  unmarked.submission_sha256 = sha256(submission.solution.content);
  if (submission.language != kReadyPlugin) unmarked.source = clean_text(submission.solution.content);
  unmarked.is_starter = is_the_starter(exam_.interface, submission.language, unmarked.source);
  const Confinement confinement = builder_.confinement();
  unmarked.confinement = confinement.layers;
  if (!confinement.is_enough) unmarked.flags.emplace_back(flag::kUnconfined);
  try {
    StudentResult result = unmarked;
    mark_found(submission, earlier, result);
    return result;
  } catch (const UnclearFiles& doubt) {
    const std::string& file = submission.solution.name;
    unmarked.reason = doubt.reason(file) + "; " + doubt.remedy(student.id, file, submission.companions);
    return unmarked;
  } catch (const std::exception& error) {
    unmarked.reason = trim(error.what());
    return unmarked;
  }
}

}  // namespace tickmark
