#include "results/folder.hpp"

#include <gtest/gtest.h>

#include "base/decode.hpp"
#include "base/errors.hpp"
#include "base/scratch.hpp"
#include "base/text.hpp"
#include "results/adjustments.hpp"
#include "results/json.hpp"

namespace tickmark {
namespace {

using enum Verdict;

/// Invalid UTF-8, a real character from the range that stands in for it, and text that looks like an escape.
const std::string kAwkward = "a/\xE0\xFF\x80 \xEE\xBF\xA0 \\xe0 \"\n\x01 \xC3\xA9";

struct Folder : testing::Test {
  template <typename Action>
  std::string refusal(const Action& action) {
    try {
      action();
    } catch (const InputError& error) {
      return replace_all(error.what(), path.native(), "DIR");
    }
    return "accepted";
  }
  std::string refusal_to_write() {
    return refusal([&] { ResultsFolder::open_for_writing(path); });
  }

  ScratchFolder scratch;
  fs::path path = scratch.path() / "out";
  fs::path adjustments = path / "adjustments.yaml";
};

TEST_F(Folder, AnyBytesAndEveryVerdictComeBackUnchanged) {
  StudentResult result{.student = {.id = kAwkward, .submitted_at = 12345, .course_keys = {{kAwkward, "x"}}},
                       .status = Status::marked,
                       .source = kAwkward,
                       .compiled = false};
  GroupResult group{std::vector(1000, passed),
                    {{.index = 7, .verdict = crash, .returned_offset = 0, .output = kAwkward}}};
  for (int i = 0; i <= static_cast<int>(unjudged); ++i) group.verdicts.push_back(static_cast<Verdict>(i));
  result.questions.push_back({.id = "1", .groups = {group, {}}});
  const ResultsFolder folder = ResultsFolder::open_for_writing(path);
  folder.store_student(result);

  const StudentResult loaded = folder.load_student(kAwkward).value();
  EXPECT_EQ(loaded.source, kAwkward);
  EXPECT_EQ(loaded.questions[0].groups[0].verdicts, group.verdicts);
  EXPECT_EQ(loaded.questions[0].groups[0].failures[0].expected_offset, CaseDetail::kNoPlace);
  EXPECT_EQ(stored_json(loaded), stored_json(result));
  EXPECT_TRUE(contains(stored_json(result), "\"passed*1001 wrong-answer exception "));
  EXPECT_FALSE(folder.load_student("absent"));
}

TEST_F(Folder, ARunKeepsItsExactMarksAndIgnoresUnknownFields) {
  RunRecord run{
      .exam = {.marks = Fraction(2) / 3, .penalties = {1, LateRule{.deadline = 99, .at_most = Deduction{50, true}}}}};
  run.exam.questions = {
      {.id = "1", .groups = {{.scoring = Scoring::all, .hidden = true, .cases = {{"f 1", "f 1", "f"}}}}}};
  const std::string json = stored_json(run);
  const RunRecord loaded = parse_run(replace_all(json, "\"title\"", "\"later\": [{}], \"title\""), "run.json");
  EXPECT_EQ(loaded.exam.marks.exact(), "2/3");
  EXPECT_EQ(loaded.exam.penalties.late->deadline, 99);
  EXPECT_EQ(stored_json(loaded), json);
}

TEST_F(Folder, DamageIsNamed) {
  const std::string json = stored_json(StudentResult{.questions = {{.groups = {{{passed, passed}}}}}});
  const auto cause = [&](std::string_view from, std::string_view to) {
    const std::string message = refusal([&] { parse_result(replace_all(json, from, to), "s.json"); });
    return message.substr(0, message.find(';'));
  };
  EXPECT_EQ(cause("{", ""), "s.json: this file is damaged: it is not JSON");
  EXPECT_EQ(cause("\"status\"", "\"state\""), "s.json: this file is damaged: it lacks \"status\"");
  EXPECT_EQ(cause("true", "\"yes\""), "s.json: this file is damaged: a field has the wrong type");
  EXPECT_EQ(cause("passed*2", "fine*2"), "s.json: this file is damaged: it holds the unknown value \"fine*2\"");
  EXPECT_EQ(cause("*2", "*99999999999"), "s.json: this file is damaged: a count of verdicts is out of range");
}

TEST_F(Folder, OnlyOneWriterHoldsIt) {
  {
    const ResultsFolder first = ResultsFolder::open_for_writing(path);
    EXPECT_EQ(refusal_to_write(), "DIR: another run of tickmark is writing here; wait for it to end");
  }
  EXPECT_EQ(refusal_to_write(), "accepted");
}

TEST_F(Folder, SomeoneElsesFilesAreNotOverwritten) {
  write_file(path / "feedback" / "mine.txt", "x");
  EXPECT_EQ(refusal_to_write(),
            "DIR: this is not a results folder, and marking would overwrite its \"feedback\"; name a new one");
}

TEST_F(Folder, ANewerFormatIsRefused) {
  write_file(path / "run.json", R"({"format": 4})");
  EXPECT_EQ(refusal_to_write(),
            "DIR/run.json: these results have format 4, but this release reads up to 3; use a newer tickmark");
}

TEST_F(Folder, WhatIsNoLongerWantedIsRemoved) {
  const ResultsFolder folder = ResultsFolder::open_for_writing(path);
  folder.store_exam({{"exam.yaml", "1"}, {"model/old.cpp", "1"}, {"gone/a", "1"}});
  folder.store_exam({{"exam.yaml", "2"}, {"model/new.cpp", "2"}});
  for (const char* id : {"kept", "left"}) {
    folder.store_student({.student = {id}});
    write_file(folder.feedback_folder(id) / "feedback.txt", "");
  }
  folder.keep_only({"kept"});
  for (const char* name : {"exam/model/new.cpp", "results/kept.json", "feedback/kept"})
    EXPECT_TRUE(fs::exists(path / name)) << name;
  for (const char* name : {"exam/model/old.cpp", "exam/gone", "results/left.json", "feedback/left"})
    EXPECT_FALSE(fs::exists(path / name)) << name;
}

TEST_F(Folder, AppendingKeepsAnEditedFilesCommentsAndLayout) {
  write_file(adjustments, encode_text("# mine\r\n  - {student: 007, file: a.py, why: asked}", {"UTF-16LE", true}));
  append_adjustments(adjustments, {{.student = kAwkward, .question = "1", .marks = Fraction(1) / 3, .why = "no: #1"}});
  const Adjustments read = read_adjustments(adjustments);
  ASSERT_EQ(read.size(), 2U);
  EXPECT_EQ(chosen_file(read, "007"), "a.py");
  EXPECT_EQ(read[1].student, kAwkward);
  EXPECT_EQ(read[1].marks.exact(), "1/3");
  EXPECT_EQ(read[1].why, "no: #1");
  EXPECT_TRUE(try_read_file(adjustments)->starts_with("# mine\n"));
}

TEST_F(Folder, EveryFaultInTheAdjustmentsIsLocated) {
  write_file(adjustments,
             "- {student: a, set: 1, why: x}\n- {student: a, penalt: 1, why: x}\n- {student: a, why: x}\n");
  EXPECT_EQ(refusal([&] { read_adjustments(adjustments); }),
            "DIR/adjustments.yaml:1:3: error: \"set\" needs a question\n"
            "  fix: add \"question: ...\"\n"
            "DIR/adjustments.yaml:2:16: error: unknown key \"penalt\" in an item of the adjustments\n"
            "  fix: did you mean \"penalty\"?\n"
            "DIR/adjustments.yaml:3:3: error: an adjustment must make exactly one decision\n"
            "  fix: give it one of set, add, penalty, extension, file, void or follow_through\n");
}

}  // namespace
}  // namespace tickmark
