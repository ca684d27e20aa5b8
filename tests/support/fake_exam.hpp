// An exam whose solutions are plain functions, so that marking is tested with no compiler and no process.
#pragma once

#include <functional>
#include <map>

#include "base/bytes.hpp"
#include "base/scratch.hpp"
#include "key/record.hpp"
#include "marking/marker.hpp"
#include "scoring/score.hpp"
#include "spec/read_exam.hpp"

namespace tickmark {

/// Answers a function's name and its first argument.
using FakeSolution = std::function<Outcome(const std::string& function, std::int64_t)>;

template <typename Plain>
Outcome returns(Plain value) {
  Outcome outcome;
  append_plain(outcome.value, value);
  return outcome;
}

/// `half` rejects negative numbers, `quarter` uses it, and `near` accepts any answer that is within one of the half.
inline Outcome right_answer(const std::string& function, std::int64_t n) {
  if (n < 0) return {.verdict = Verdict::exception, .detail = "negative"};
  return returns(function == "quarter" ? n / 4 : n / 2);
}

/// What the solutions were asked, with "|" wherever one was told to forget.
using FakeLog = std::vector<std::string>;

class FakeSession : public Session {
 public:
  FakeSession(FakeSolution solution, FakeLog& log) : solution_(std::move(solution)), log_(log) {}

  void run(std::span<const Request> requests, const Receiver& receive) override {
    for (std::size_t i = 0; i < requests.size() && receive(i, answer(requests[i]));) ++i;
  }
  void forget() override { log_.emplace_back("|"); }
  std::optional<Outcome> load_failure() override { return std::nullopt; }

 private:
  Outcome answer(const Request& request) {
    ByteReader arguments(request.arguments);
    const auto n = arguments.plain<std::int64_t>();
    log_.push_back(request.function->name + ' ' + std::to_string(n));
    if (request.function->name == "near") return returns(std::abs(arguments.plain<std::int64_t>() - n / 2) <= 1);
    return solution_(request.function->name, n);
  }

  FakeSolution solution_;
  FakeLog& log_;
};

/// A solution's source is its name in `solutions`. Any other source does not compile.
class FakeBuilder : public Builder {
 public:
  std::map<std::string, FakeSolution> solutions{{"right", right_answer}};
  std::string toolchain_fault;
  mutable std::map<std::string, FakeLog> asked;

  [[nodiscard]] Build build(const std::string& /*language*/, const std::string& content,
                            const SourceFiles& /*companions*/, Checks /*checks*/) const override {
    if (!solutions.contains(content)) return {.problems = {{.message = "no such solution"}}};
    return {.runnable = std::make_shared<Built>(solutions.at(content), asked[content]), .clean = true};
  }
  [[nodiscard]] std::string digest(const std::string& /*language*/, const std::string& content,
                                   const SourceFiles& /*companions*/) const override {
    return content;
  }
  void check_toolchain(const std::string& /*language*/) const override {
    if (!toolchain_fault.empty()) throw HarnessError(toolchain_fault);
  }
  [[nodiscard]] std::string toolchain_version(const std::string& /*language*/) const override { return "fake 1"; }
  [[nodiscard]] bool has_sanitizers(const std::string& /*language*/) const override { return false; }
  [[nodiscard]] Confinement confinement() const override { return {{"fake"}, true}; }

 private:
  struct Built : Runnable {
    Built(FakeSolution answers, FakeLog& asked) : solution(std::move(answers)), log(asked) {}
    [[nodiscard]] std::unique_ptr<Session> start(const Limits& /*limits*/) const override {
      return std::make_unique<FakeSession>(solution, log);
    }
    [[nodiscard]] int line_at(const std::vector<std::string>& /*addresses*/) const override { return 0; }

    FakeSolution solution;
    FakeLog& log;
  };
};

class FakeExam {
 public:
  /// `rest` is the spec from its questions on. A mistake's `sample` may be wrong.c, whose source is "wrong".
  explicit FakeExam(const std::string& rest) {
    write_files(scratch_.path(), {{"model.c", "right"},
                                  {"wrong.c", "wrong"},
                                  {"exam.yaml",
                                   "format: 1\ntitle: T\nfile: t\nreference: model.c\n"
                                   "generators: {small: {range: [0, 999]}}\nfunctions:\n  half: Int -> Int\n"
                                   "  quarter: {type: Int -> Int, uses: [half]}\n"
                                   "  near: {type: Int -> Int -> Bool, examiner: true}\n" +
                                       rest}});
    ReadExam read = read_exam(scratch_.path(), {"c"});
    read.faults.throw_if_any();
    exam = std::move(read.exam);
  }

  [[nodiscard]] AnswerKey key(const std::string& seed = "") const { return make_key(exam, reference, cache, seed); }

  StudentResult mark(const Submission& submission, const StudentResult* earlier = nullptr) {
    const AnswerKey answers = key();
    return Marker(answers, builder, reference, cache).mark({"s1"}, submission, earlier);
  }

  StudentResult mark(FakeSolution solution, const StudentResult* earlier = nullptr) {
    builder.solutions["student"] = std::move(solution);
    return mark(as_submission("c", {"t.c", "student"}), earlier);
  }

  [[nodiscard]] std::string total(const StudentResult& result) const {
    return score_student(outline_of(key()), result, {}).total.exact();
  }

 private:
  ScratchFolder scratch_;

 public:
  Exam exam;
  FakeBuilder builder;
  const Reference reference{exam, builder};
  const Cache cache{scratch_.path() / "cache"};
};

}  // namespace tickmark
