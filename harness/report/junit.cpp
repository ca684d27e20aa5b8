#include <algorithm>
#include <pugixml.hpp>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/directives.hpp"
#include "report/test_points.hpp"
#include "report/text_blocks.hpp"

namespace tickmark {
namespace {

using State = TestPoint::State;

struct StringWriter : pugi::xml_writer {
  void write(const void* data, std::size_t size) override { text.append(static_cast<const char*>(data), size); }
  std::string text;
};

// Readers look for directives after parsing, so an entity would not disarm one.
void set(pugi::xml_node node, const char* name, const std::string& value) {
  node.append_attribute(name) = without_bracket_directives(value).c_str();
}

void set_text(pugi::xml_node node, const std::string& text) { node.text() = without_directives(text).c_str(); }

void add_case(pugi::xml_node suite, const std::string& student, const TestPoint& point) {
  pugi::xml_node test = suite.append_child("testcase");
  // Jenkins splits the class name at its last dot.
  set(test, "classname", student + '.' + replace_all(point.section, ".", "_"));
  set(test, "name", point.name);
  set(test, "time", "0");
  if (point.state == State::passed) return;
  const char* kind = point.state == State::failed ? "failure" : (point.state == State::error ? "error" : "skipped");
  const pugi::xml_node outcome = test.append_child(kind);
  set(outcome, "message", point.summary);
  set_text(outcome, point.explanation.empty() ? point.summary : point.explanation);
}

void add_suite(pugi::xml_node root, const Feedback& feedback) {
  const std::vector<TestPoint> points = test_points(feedback);
  const std::string id = printable_line(feedback.student.id);
  const auto count = [&](State state) { return std::ranges::count(points, state, &TestPoint::state); };
  pugi::xml_node suite = root.append_child("testsuite");
  set(suite, "name", id);
  for (const auto& [name, number] :
       {std::pair{"tests", std::ssize(points)}, {"failures", count(State::failed)}, {"errors", count(State::error)}}) {
    suite.append_attribute(name) = number;
    root.attribute(name) = root.attribute(name).as_llong() + number;
  }
  suite.append_attribute("skipped") = count(State::skipped);
  set(suite, "time", "0");
  pugi::xml_node properties = suite.append_child("properties");
  for (const RunProperty& mark : named_marks(feedback)) {
    const pugi::xml_node property = properties.append_child("property");
    set(property, "name", mark.name);
    set(property, "value", mark.value);
  }
  for (const TestPoint& point : points) add_case(suite, id, point);
  set_text(suite.append_child("system-out"), total_line(feedback) + '\n' + caveats_block(feedback) +
                                                 moderation_block(feedback) + notes_block(feedback) +
                                                 by_hand_block(feedback));
}

}  // namespace

std::string junit_xml(const Gradebook& gradebook, HiddenCases hidden) {
  pugi::xml_document document;
  pugi::xml_node root = document.append_child("testsuites");
  set(root, "name", printable_line(gradebook.run.exam.title));
  for (const char* name : {"tests", "failures", "errors"}) root.append_attribute(name) = 0;
  for (const MarkedStudent& student : gradebook.students)
    add_suite(root, feedback_for(gradebook.run.exam, student, hidden));
  StringWriter writer;
  writer.text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  document.save(writer, "  ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
  return std::move(writer.text);
}

}  // namespace tickmark
