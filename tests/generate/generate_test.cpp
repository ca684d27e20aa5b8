#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "cases/call/call_set.hpp"
#include "generate/draw.hpp"
#include "generate/random.hpp"
#include "generate/shrink.hpp"
#include "support/spec_text.hpp"

namespace tickmark {
namespace {

class Generator {
 public:
  explicit Generator(const std::string& generate) {
    ReadExam read = read_spec_ending(R"yaml(
generators:
  bit: [0, 1]
  wide: {range: [-9223372036854775808, 9223372036854775807]}
grammar:
  digit: {characters: 0-9}
  sum: ["<digit{1,3}>", "<sum>+<sum>", "(<sum>)"]
questions: [{id: 1, marks: 1, generate: )yaml" +
                                     generate + "}]");
    read.faults.throw_if_any();
    exam = std::move(read.exam);
  }

  [[nodiscard]] std::vector<GeneratedInput> inputs(std::string_view seed = "1") const {
    const auto& calls = dynamic_cast<const CallSet&>(*exam.questions[0].groups[0].cases);
    return generate_inputs(exam.grammar, calls.generated[0].generation, seed);
  }

  [[nodiscard]] std::vector<std::string> texts(std::string_view seed = "1") const {
    std::vector<std::string> all;
    for (const GeneratedInput& input : inputs(seed)) all.push_back(input.text);
    return all;
  }

  /// Shrinks the largest input that `fails`. Every input that is tried must be a well-formed call.
  template <typename Fails>
  [[nodiscard]] std::string smallest(Fails fails) const {
    std::vector<GeneratedInput> failing = inputs();
    std::erase_if(failing, [&](const GeneratedInput& input) { return !fails(input.text); });
    return yield(exam.grammar,
                 shrink(exam.grammar, failing.at(failing.size() - 1).derivation, [&](const std::string& text) {
                   read_call(text, exam.interface.vocabulary());
                   return fails(text) ? Trial::fails : Trial::passes;
                 }));
  }

  Exam exam;
};

// Released exams' cases depend on these never changing.
TEST(Generate, ASeedGivesTheSameInputsOnEveryMachine) {
  EXPECT_EQ(Random("tickmark").up_to(UINT64_MAX), 490779770139235959U);
  EXPECT_EQ(join(Generator("{call: length <sum>, count: 4, size: 6}").texts(), "; "),
            R"x(length "6"; length "(03+35)"; length "((54+888)+6)"; length "21+74+70+817+28+2")x");
  EXPECT_EQ(join(Generator("{call: depth <Tree>, count: 3, size: 2}").texts(), "; "),
            "depth Leaf; depth (Node Leaf 0 Leaf); depth (Node Leaf 182 Leaf)");
}

TEST(Generate, InputsDifferAndGrowAndDependOnTheSeed) {
  const Generator trees("{call: depth <Tree>, count: 60, size: 30}");
  const std::vector<std::string> texts = trees.texts();
  EXPECT_EQ(std::set(texts.begin(), texts.end()).size(), 60U);
  EXPECT_EQ(texts.front(), "depth Leaf");
  EXPECT_GT(std::ranges::count(texts.back(), 'N'), 15);
  EXPECT_LE(std::ranges::count(texts.back(), 'N'), 30);
  EXPECT_NE(texts, trees.texts("2"));
}

TEST(Generate, AWideRangeReachesItsBoundsAndSmallNumbers) {
  const std::string all = join(Generator("{call: add 0 <wide>, count: 300}").texts(), ";") + ';';
  for (const char* wanted : {"(-9223372036854775808);", " 9223372036854775807;", " 0;", "(-1);"})
    EXPECT_TRUE(contains(all, wanted)) << wanted;
}

TEST(Generate, AllTakesEveryCombinationOfAFiniteDomain) {
  EXPECT_EQ(join(Generator("{call: add <bit> <bit>, count: all}").texts(), "; "), "add 0 0; add 0 1; add 1 0; add 1 1");
  EXPECT_EQ(Generator("{call: add <bit> <bit>, count: 50}").texts().size(), 4U);
  EXPECT_THROW(static_cast<void>(Generator("{call: depth <Tree>, count: all}").texts()), GenerationError);
  EXPECT_THROW(static_cast<void>(Generator("{call: add 0 <wide>, count: all}").texts()), GenerationError);
}

TEST(Generate, AHoleIsPlainTextInsideALiteralAndAHoleAfterIt) {
  EXPECT_EQ(Generator(R"({call: 'add (length "<bit>\^\") <bit>', count: all})").texts(),
            (std::vector<std::string>{R"(add (length "<bit>\^\") 0)", R"(add (length "<bit>\^\") 1)"}));
}

TEST(Shrink, FindsTheLeastInputThatTheGrammarAllows) {
  const auto has_inner_sum = [](const std::string& text) { return contains(text, ")+"); };
  EXPECT_EQ(Generator("{call: length <sum>, size: 40}").smallest(has_inner_sum), "length \"(0)+0\"");
  const auto is_large = [](const std::string& text) { return parse_integer(text.substr(6)).value_or(0) >= 1234; };
  EXPECT_EQ(Generator("add 0 <wide>").smallest(is_large), "add 0 1234");
  const auto leans_left = [](const std::string& text) { return contains(text, "Node (Node"); };
  EXPECT_EQ(Generator("depth <Tree>").smallest(leans_left), "depth (Node (Node Leaf 0 Leaf) 0 Leaf)");
}

TEST(Shrink, StopsWhenTheCallerGivesUp) {
  const Generator trees("depth <Tree>");
  const GeneratedInput largest = trees.inputs().back();
  int attempts = 0;
  const auto give_up = [&](const std::string& /*text*/) { return ++attempts < 3 ? Trial::passes : Trial::give_up; };
  EXPECT_EQ(yield(trees.exam.grammar, shrink(trees.exam.grammar, largest.derivation, give_up)), largest.text);
  EXPECT_EQ(attempts, 3);
}

}  // namespace
}  // namespace tickmark
