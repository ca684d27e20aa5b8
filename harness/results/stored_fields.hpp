// The name of each stored field, listed once for both reading and writing. A released name never changes.
#pragma once

#include <concepts>
#include <type_traits>

#include "results/result.hpp"
#include "results/run.hpp"

namespace tickmark {

template <typename T, typename Record>
concept PerhapsConst = std::same_as<std::remove_const_t<T>, Record>;

void stored_fields(auto& field, PerhapsConst<CaseDetail> auto& detail) {
  field("index", detail.index);
  field("verdict", detail.verdict);
  field("call", detail.call);
  field("expected", detail.expected);
  field("returned", detail.returned);
  field.offset("expected_offset", detail.expected_offset);
  field.offset("returned_offset", detail.returned_offset);
  field("detail", detail.detail);
  field("output", detail.output);
  field("line", detail.line);
  field("definitions", detail.definitions);
  field("command", detail.command);
  field("input", detail.input);
  field("blamed", detail.blamed);
}

void stored_fields(auto& field, PerhapsConst<GroupResult> auto& group) {
  field("verdicts", group.verdicts);
  field("failures", group.failures);
  field("smallest", group.smallest);
  field("recovered", group.recovered);
  field("relapsed", group.relapsed);
}

void stored_fields(auto& field, PerhapsConst<Recovery> auto& recovery) {
  field("function", recovery.function);
  field("helpers", recovery.helpers);
  field("is_complete", recovery.is_complete);
}

void stored_fields(auto& field, PerhapsConst<Diagnosis> auto& diagnosis) {
  field("name", diagnosis.name);
  field("advice", diagnosis.advice);
}

void stored_fields(auto& field, PerhapsConst<QuestionResult> auto& question) {
  field("id", question.id);
  field("digest", question.digest);
  field("fingerprint", question.fingerprint);
  field("groups", question.groups);
  field("diagnosis", question.diagnosis);
  field("follow_through", question.follow_through);
  field("near_limit", question.near_limit);
  field("refused", question.refused);
  field("absent", question.absent);
  field("proven", question.proven);
  field("recoveries", question.recoveries);
  field("stand_ins_digest", question.stand_ins_digest);
}

void stored_fields(auto& field, PerhapsConst<BuildProblem> auto& problem) {
  field("line", problem.line);
  field("set_aside", problem.set_aside);
  field("message", problem.message);
}

void stored_fields(auto& field, PerhapsConst<OwnCases> auto& own) {
  field("problem", own.problem);
  field("cases", own.cases);
}

void stored_fields(auto& field, PerhapsConst<Student> auto& student) {
  field("id", student.id);
  field("name", student.name);
  field("email", student.email);
  field.time("submitted_at", student.submitted_at);
  field("submitted_in_local_time", student.submitted_in_local_time);
  field("course_keys", student.course_keys);
}

void stored_fields(auto& field, PerhapsConst<StudentResult> auto& result) {
  field("student", result.student);
  field("status", result.status);
  field("reason", result.reason);
  field("reason_for_student", result.reason_for_student);
  field("only_on_roster", result.only_on_roster);
  field("kept_from", result.kept_from);
  field("language", result.language);
  field("file", result.file);
  field("submission_sha256", result.submission_sha256);
  field("toolchain", result.toolchain);
  field("harness_version", result.harness_version);
  field("build_digest", result.build_digest);
  field("confinement", result.confinement);
  field("compiled", result.compiled);
  field("is_starter", result.is_starter);
  field("build_problems", result.build_problems);
  field("notes", result.notes);
  field("flags", result.flags);
  field("questions", result.questions);
  field("own_cases", result.own_cases);
  field("source", result.source);
  field.if_any("exam_file", result.exam_file);
  field.if_any("files", result.files);
}

void stored_fields(auto& field, PerhapsConst<Deduction> auto& deduction) {
  field("amount", deduction.amount);
  field("percent", deduction.percent);
}

void stored_fields(auto& field, PerhapsConst<LateRule> auto& rule) {
  field.time("deadline", rule.deadline);
  field("zone_offset", rule.zone_offset);
  field("penalty", rule.penalty);
  field("period_seconds", rule.period_seconds);
  field("grace_seconds", rule.grace_seconds);
  field("at_most", rule.at_most);
}

void stored_fields(auto& field, PerhapsConst<Penalties> auto& penalties) {
  field("compilation", penalties.compilation);
  field("late", penalties.late);
}

void stored_fields(auto& field, PerhapsConst<GroupOutline> auto& group) {
  field("name", group.name);
  field("hint", group.hint);
  field("marks", group.marks);
  field("scoring", group.scoring);
  field("hidden", group.hidden);
  field("withheld", group.withheld);
  field("generated", group.generated);
  field.cases(group.cases);
}

void stored_fields(auto& field, PerhapsConst<Criterion> auto& criterion) {
  field("name", criterion.name);
  field("marks", criterion.marks);
}

void stored_fields(auto& field, PerhapsConst<QuestionOutline> auto& question) {
  field("id", question.id);
  field("title", question.title);
  field("marks", question.marks);
  field.if_any("file", question.file);
  field("rubric", question.rubric);
  field("groups", question.groups);
}

void stored_fields(auto& field, PerhapsConst<ExamOutline> auto& exam) {
  field("title", exam.title);
  field("marks", exam.marks);
  field("cap", exam.cap);
  field("follow_through", exam.follow_through);
  field("has_rules", exam.has_rules);
  field("decimals", exam.decimals);
  field("penalties", exam.penalties);
  field("questions", exam.questions);
}

void stored_fields(auto& field, PerhapsConst<RunRecord> auto& run) {
  field("complete", run.complete);
  field("harness_version", run.harness_version);
  field("spec_sha256", run.spec_sha256);
  field("reference_sha256", run.reference_sha256);
  field("seed", run.seed);
  field("reveal", run.reveal);
  field("course_system", run.course_system);
  field("warnings", run.warnings);
  field("shard_index", run.shard_index);
  field("shard_count", run.shard_count);
  field("cohort_sha256", run.cohort_sha256);
  field("student_ids", run.student_ids);
  field("exam", run.exam);
}

}  // namespace tickmark
