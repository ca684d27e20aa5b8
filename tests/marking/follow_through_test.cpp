#include <gmock/gmock.h>

#include "feedback/feedback.hpp"
#include "support/fake_exam.hpp"

namespace tickmark {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Calls a function of the same solution. A failure is thrown, as an Outcome.
using HelperCall = std::function<std::int64_t(const std::string&, std::int64_t)>;
using FakeDefinition = std::function<std::int64_t(const HelperCall&, std::int64_t)>;
/// A function that it lacks is a stub.
using FakeDefinitions = std::map<std::string, FakeDefinition>;

/// Behaves as a language's glue does.
class LinkedSolution : public Runnable, public Session {
 public:
  LinkedSolution(FakeDefinitions definitions, FunctionNames replaced)
      : definitions_(std::move(definitions)), replaced_(std::move(replaced)) {}

  [[nodiscard]] std::unique_ptr<Session> start(const Limits& /*limits*/) const override {
    return std::make_unique<LinkedSolution>(definitions_, replaced_);
  }
  [[nodiscard]] int line_at(const std::vector<std::string>& /*addresses*/) const override { return 0; }

  void run(std::span<const Request> requests, const Receiver& receive) override {
    for (std::size_t i = 0; i < requests.size() && receive(i, answer(requests[i]));) ++i;
  }
  void forget() override {}
  std::optional<Outcome> load_failure() override { return std::nullopt; }

  [[nodiscard]] Outcome answer(const std::string& function, std::int64_t n, const StandIns* stand_ins = nullptr) const {
    int depth = 0;
    const HelperCall call = [&](const std::string& name, std::int64_t argument) {
      if (++depth > 100) throw Outcome{Verdict::stack_overflow};
      if (replaced_.contains(name)) {
        const std::string bytes = returns(argument).value;
        const Outcome given =
            stand_ins->answer({*std::ranges::find(stand_ins->functions, name, &Function::name), bytes});
        if (given.has_value()) return ByteReader(given.value).plain<std::int64_t>();
        if (given.verdict != Verdict::not_implemented)
          throw Outcome{given.verdict == Verdict::exception ? Verdict::exception : Verdict::crash};
      }
      if (!definitions_.contains(name)) throw Outcome{Verdict::not_implemented};
      return definitions_.at(name)(call, argument);
    };
    try {
      return returns(call(function, n));
    } catch (const Outcome& failure) {
      return failure;
    }
  }

 private:
  [[nodiscard]] Outcome answer(const Request& request) const {
    return answer(request.function->name, ByteReader(request.arguments).plain<std::int64_t>(), request.stand_ins);
  }

  FakeDefinitions definitions_;
  FunctionNames replaced_;
};

class LinkingBuilder : public FakeBuilder {
 public:
  FakeDefinitions definitions;
  bool is_ready_plugin = false;
  mutable std::vector<FunctionNames> built_again;

  [[nodiscard]] Build build(const std::string& /*language*/, const std::string& /*content*/,
                            const SourceFiles& /*companions*/, Checks /*checks*/) const override {
    Build made{.runnable = std::make_shared<LinkedSolution>(definitions, FunctionNames()), .clean = true};
    if (is_ready_plugin) return made;
    made.with_stand_ins = [this](const FunctionNames& names) {
      built_again.push_back(names);
      return Build{.runnable = std::make_shared<LinkedSolution>(definitions, names), .clean = true};
    };
    return made;
  }
};

FakeDefinitions right_definitions() {
  return {{"half",
           [](const HelperCall& /*call*/, std::int64_t n) {
             if (n == 666) throw Outcome{Verdict::crash};
             if (n < 0) throw Outcome{Verdict::exception};
             return n / 2;
           }},
          {"quarter", [](const HelperCall& call, std::int64_t n) { return call("half", call("half", n)); }},
          {"eighth", [](const HelperCall& call, std::int64_t n) { return call("quarter", n / 2); }},
          {"isEven", [](const HelperCall& call, std::int64_t n) { return n == 0 ? 1 : call("isOdd", n - 1); }},
          {"isOdd", [](const HelperCall& call, std::int64_t n) { return n == 0 ? 0 : call("isEven", n - 1); }}};
}

std::int64_t half_and_one(const HelperCall& /*call*/, std::int64_t n) { return n / 2 + 1; }
std::int64_t quarter_wrong_at_80(const HelperCall& call, std::int64_t n) {
  return n == 80 ? 0 : call("half", call("half", n));
}

constexpr const char* kChain = R"(questions:
  - {id: 1, marks: 2, cases: [half 8, half 40]}
  - {id: 2, marks: 2, cases: [quarter 40, quarter 80]}
  - {id: 3, marks: 2, cases: [eighth 80, eighth 160]})";
constexpr const char* kCycle = R"(questions:
  - {id: 1, marks: 3, cases: [isEven 0, isEven 4, isEven 5]}
  - {id: 2, marks: 3, cases: [isOdd 0, isOdd 4, isOdd 5]})";

class HalvingExam {
 public:
  explicit HalvingExam(const std::string& questions, const std::string& share = "100%")
      : fake(
            "  eighth: {type: Int -> Int, uses: [quarter]}\n  isEven: {type: Int -> Int, uses: [isOdd]}\n"
            "  isOdd: {type: Int -> Int, uses: [isEven]}\nfollow_through: " +
            share + '\n' + questions) {
    fake.builder.solutions["right"] = [](const std::string& function, std::int64_t n) {
      return LinkedSolution(right_definitions(), {}).answer(function, n);
    };
  }

  /// Marks the right solution with these changes, of which an empty one is a stub. Gives each question's mark.
  std::string mark(const FakeDefinitions& changes, const StudentResult* earlier = nullptr) {
    builder.definitions = changes;
    builder.definitions.merge(right_definitions());
    std::erase_if(builder.definitions, [](const auto& entry) { return !entry.second; });
    builder.built_again.clear();
    const AnswerKey key = fake.key();
    outline = outline_of(key);
    result = Marker(key, builder, fake.reference, fake.cache).mark({"s1"}, as_submission("c", {"t.c", "own"}), earlier);
    return marks();
  }

  [[nodiscard]] Score score() const { return score_student(outline, result, adjustments); }
  [[nodiscard]] Feedback feedback() const { return feedback_for(outline, {result, score()}, HiddenCases::concealed); }
  [[nodiscard]] std::string marks() const {
    std::string all = result.reason;
    for (const QuestionScore& question : score().questions) all += (all.empty() ? "" : " ") + question.final.decimal();
    return all;
  }
  void limit_half(Function::StandsIn limit) { fake.exam.interface.functions[0].stand_in = limit; }

  FakeExam fake;
  LinkingBuilder builder;
  ExamOutline outline;
  StudentResult result;
  Adjustments adjustments;
};

TEST(FollowThrough, OneSlipIsChargedOnceAndOnlyTheDeepestHelperIsReplaced) {
  HalvingExam exam(kChain);
  EXPECT_EQ(exam.mark({{"half", half_and_one}}), "0 2 2");
  EXPECT_THAT(exam.builder.built_again, ElementsAre(FunctionNames{"half"}));
  EXPECT_THAT(exam.result.questions[1].groups[0].verdicts, testing::Each(Verdict::wrong_answer));
  const Feedback feedback = exam.feedback();
  EXPECT_EQ(feedback.tally, "4 of 6 marks (4 by follow-through)");
  EXPECT_THAT(feedback.flags, ElementsAre(flag::kFollowThrough));
  EXPECT_THAT(feedback.questions[2].follow_through,
              ElementsAre("eighth is right once half is, so these marks are given."));
  EXPECT_FALSE(feedback.questions[2].failed);
  EXPECT_THAT(feedback.questions[2].groups[0].failures, IsEmpty());
}

TEST(FollowThrough, AMiddleHelperThatIsStillWrongIsChargedAndReplacedToo) {
  HalvingExam exam(kChain);
  EXPECT_EQ(exam.mark({{"half", half_and_one}, {"quarter", quarter_wrong_at_80}}), "0 1 2");
  EXPECT_THAT(exam.builder.built_again, ElementsAre(FunctionNames{"half"}, FunctionNames{"half", "quarter"}));
  const QuestionFeedback question = exam.feedback().questions[1];
  EXPECT_THAT(question.follow_through,
              ElementsAre("quarter passes more cases once half is right, so their marks are given."));
  ASSERT_EQ(question.groups[0].failures.size(), 1U);
  EXPECT_EQ(question.groups[0].failures[0].detail.call, "quarter 80");
}

TEST(FollowThrough, NothingIsBuiltAgainUnlessAHelperFailsToo) {
  HalvingExam exam(kChain);
  EXPECT_EQ(exam.mark({}), "2 2 2");
  EXPECT_THAT(exam.builder.built_again, IsEmpty());
  EXPECT_EQ(exam.mark({{"eighth", half_and_one}}), "2 2 0");
  EXPECT_THAT(exam.builder.built_again, IsEmpty());
}

TEST(FollowThrough, TheSpecsShareIsGiven) {
  HalvingExam some(kChain, "25%");
  EXPECT_EQ(some.mark({{"half", half_and_one}}), "0 0.5 0.5");
  EXPECT_THAT(some.feedback().questions[1].follow_through, ElementsAre(HasSubstr("so 25% of these marks are given")));
  HalvingExam none(kChain, "0%");
  EXPECT_EQ(none.mark({{"half", half_and_one}}), "0 0 0");
  EXPECT_THAT(none.builder.built_again, IsEmpty());
  EXPECT_THAT(none.result.flags, ElementsAre(flag::kFollowThrough));
}

TEST(FollowThrough, WhereItCannotBeTriedTheStudentIsFlagged) {
  HalvingExam plugin(kChain);
  plugin.builder.is_ready_plugin = true;
  HalvingExam never(kChain);
  never.limit_half(Function::StandsIn::never);
  HalvingExam together(
      "questions: [{id: 1, marks: 1, cases: [half 8]}, {id: 2, marks: 2, cases: [half 8, quarter 40]}]");
  for (HalvingExam* exam : {&plugin, &never, &together}) {
    EXPECT_THAT(exam->mark({{"half", half_and_one}}), testing::StartsWith("0 0"));
    EXPECT_THAT(exam->result.flags, ElementsAre(flag::kFollowThrough));
    EXPECT_THAT(exam->result.questions[1].follow_through, ElementsAre(HasSubstr("quarter fails together with half")));
  }
}

TEST(FollowThrough, AMissingHelperIsReplacedButAStubIsToldNothing) {
  HalvingExam exam(kChain);
  EXPECT_EQ(exam.mark({{"half", {}}}), "0 2 2");
  EXPECT_THAT(exam.feedback().questions[1].causes, IsEmpty());
  EXPECT_EQ(exam.mark({{"half", {}}, {"quarter", {}}}), "0 0 2");
  EXPECT_THAT(exam.feedback().questions[1].follow_through, IsEmpty());
  for (const FakeDefinition& half : {FakeDefinition(), FakeDefinition(half_and_one)}) {
    EXPECT_EQ(exam.mark({{"half", half}, {"quarter", {}}, {"eighth", {}}}), "0 0 0");
    EXPECT_LE(exam.builder.built_again.size(), 1U);
    EXPECT_THAT(exam.feedback().flags, IsEmpty());
    for (const QuestionFeedback& question : exam.feedback().questions) EXPECT_THAT(question.follow_through, IsEmpty());
  }
}

TEST(FollowThrough, ALimitedStandInLeavesOtherArgumentsToTheStudentsHelper) {
  HalvingExam exam(
      "questions: [{id: 1, marks: 2, cases: [half 8, half 4]}, {id: 2, marks: 2, cases: [quarter 8, quarter 40]}]");
  exam.limit_half(Function::StandsIn::examined);
  EXPECT_EQ(exam.mark({{"half", half_and_one}}), "0 1");
  EXPECT_THAT(exam.result.flags, Contains(flag::kFollowThrough));
  EXPECT_EQ(exam.mark({{"half", [](const HelperCall& /*call*/, std::int64_t n) { return n < 9 ? 0 : n / 2; }}}), "0 2");
}

TEST(FollowThrough, InACycleOnlyAMemberThatIsShownToBeWrongExcusesAnother) {
  HalvingExam exam(kCycle);
  const FakeDefinition even_slip = [](const HelperCall& call, std::int64_t n) {
    return n == 0 ? 0 : call("isOdd", n - 1);
  };
  const FakeDefinition odd_slip = [](const HelperCall& call, std::int64_t n) {
    return n == 0 ? 1 : call("isEven", n - 1);
  };
  EXPECT_EQ(exam.mark({{"isEven", even_slip}}), "1 3");
  EXPECT_EQ(exam.mark({{"isEven", even_slip}, {"isOdd", odd_slip}}), "0 0");
  EXPECT_EQ(exam.mark({{"isEven", [](const HelperCall& call, std::int64_t n) { return 1 - call("isOdd", n); }},
                       {"isOdd", [](const HelperCall& call, std::int64_t n) { return 1 - call("isEven", n); }}}),
            "0 0");
}

TEST(FollowThrough, TellingTheTwoRunsApartGivesNoSecondGuess) {
  HalvingExam exam("questions: [{id: 1, marks: 1, cases: [half 8]}, {id: 2, marks: 2, cases: [quarter 4, quarter 8]}]");
  const FakeDefinition guess = [](const HelperCall& call, std::int64_t /*n*/) { return call("half", 8) == 4 ? 1 : 2; };
  EXPECT_EQ(exam.mark({{"quarter", guess}}), "1 1");
  EXPECT_EQ(exam.mark({{"quarter", guess}, {"half", half_and_one}}), "0 1");
}

TEST(FollowThrough, TheReferencesErrorIsRaisedAndItsCrashFailsOnlyThatCase) {
  HalvingExam exam(R"(questions:
  - {id: 1, marks: 1, cases: [half 8]}
  - {id: 2, marks: 3, cases: [quarter 80, quarter (-4) == error, quarter 40]})");
  const FakeDefinition strays = [](const HelperCall& call, std::int64_t n) {
    return call("half", n == 80 ? 666 : n) / 2;
  };
  EXPECT_EQ(exam.mark({{"half", half_and_one},
                       {"quarter", [](const HelperCall& call, std::int64_t /*n*/) { return call("half", -1); }}}),
            "0 0");
  EXPECT_EQ(
      exam.mark({{"half", [](const HelperCall& /*call*/, std::int64_t /*n*/) { return 0; }}, {"quarter", strays}}),
      "0 2");
  EXPECT_THAT(exam.result.flags, Contains(flag::kFollowThrough));
}

TEST(FollowThrough, CasesThatAHelpersTimeOutKeptFromRunningAreRecovered) {
  HalvingExam exam(R"(questions:
  - {id: 1, marks: 1, cases: [half 8]}
  - {id: 2, marks: 1, scoring: all, cases: [quarter 8, isOdd 3, quarter 40]})");
  EXPECT_EQ(exam.mark({{"half",
                        [](const HelperCall& /*call*/, std::int64_t /*n*/) -> std::int64_t {
                          throw Outcome{Verdict::time_limit};
                        }}}),
            "0 1");
}

TEST(FollowThrough, TheReferenceIsAskedEachThingOnce) {
  HalvingExam exam(
      "questions: [{id: 1, marks: 1, cases: [half 8]}, {id: 2, marks: 2, cases: [quarter 40, quarter 80]}]");
  exam.mark({{"half", half_and_one}});
  EXPECT_EQ(std::ranges::count(exam.fake.builder.asked["right"], std::string("half 40")), 1);
}

TEST(FollowThrough, MarkingAgainNoticesAChangeToAHelpersQuestionOrToTheRules) {
  const FakeDefinitions slip{{"half", [](const HelperCall& /*call*/, std::int64_t n) { return n == 40 ? 0 : n / 2; }}};
  const std::string callers = "questions: [{id: 2, marks: 1, cases: [quarter 40]}, ";
  HalvingExam lenient(callers + "{id: 1, marks: 1, cases: [half 8]}]");
  HalvingExam strict(callers + "{id: 1, marks: 1, cases: [half 40]}]");
  HalvingExam off(callers + "{id: 1, marks: 1, cases: [half 40]}]", "0%");
  EXPECT_EQ(lenient.mark(slip), "0 1");
  EXPECT_EQ(strict.mark(slip, &lenient.result), "1 0");
  EXPECT_EQ(lenient.mark(slip, &strict.result), "0 1");
  EXPECT_EQ(off.mark(slip, &strict.result), "0 0");
  EXPECT_EQ(strict.mark(slip, &off.result), "1 0");
  const StudentResult earlier = strict.result;
  EXPECT_EQ(strict.mark(slip, &earlier), "1 0");
  EXPECT_THAT(strict.builder.built_again, IsEmpty());
  strict.limit_half(Function::StandsIn::never);
  EXPECT_EQ(strict.mark(slip, &earlier), "0 0");
}

TEST(FollowThrough, TheLatestDecisionSetsTheShareAndLeavesTheAutomaticMark) {
  using enum Adjustment::Action;
  HalvingExam exam(kChain);
  exam.mark({{"half", half_and_one}});
  exam.adjustments = {{.action = follow_through, .student = "s1", .why = "copied"}};
  EXPECT_EQ(exam.marks(), "0 0 0");
  EXPECT_EQ(exam.feedback().tally, "0 of 6 marks (automatic mark: 4)");
  EXPECT_THAT(exam.feedback().explanations, Contains("Question 2: follow-through marks withdrawn: copied"));
  EXPECT_THAT(exam.feedback().questions[1].groups[0].failures, testing::SizeIs(2));
  exam.adjustments.push_back({.action = follow_through, .question = "3", .marks = Fraction(1) / 2, .everyone = true});
  exam.adjustments.push_back({.action = add, .student = "s1", .question = "2", .marks = 1});
  EXPECT_EQ(exam.marks(), "0 1 1");
  exam.adjustments.push_back({.action = set, .student = "s1", .question = "3", .marks = 2});
  EXPECT_EQ(exam.score().follow_through, 0);
}

}  // namespace
}  // namespace tickmark
