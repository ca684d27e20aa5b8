"""Classes in C++: the forms in which students write them, and what a faulty member costs."""
import subprocess

import pytest

from driver import feedback, marks, result, tickmark, verdicts, write

STACKS = """
format: 2
title: Stacks
file: stack
languages: [cpp]
memory_errors: explain
types: |
  abstract Stack
functions:
  Stack: Int -> Stack
  Stack.push: Int -> ()
  Stack.pop: Int
  Stack.size: Int
questions:
  - {id: 1, marks: 1, cases: [s = Stack 2; s.size == 0]}
  - {id: 2, marks: 1, cases: [s = Stack 2; t = Stack 1; s.push 7; s.push 8; t.push 1; s.size == 2]}
  - {id: 3, marks: 1, cases: [s = Stack 2; s.push 7; s.push 8; s.pop == 8; s.size == 1, s = Stack 2; s.pop == error]}
"""
PLAIN = """#include "exam.hpp"
class Stack {
 public:
  explicit Stack(int room) : items(new int[room]) {}
  ~Stack() { delete[] items; }
  void push(int item) { items[count++] = item; }
  int pop() {
    if (count == 0) throw std::out_of_range("empty");
    return items[--count];
  }
  int size() const { return count; }

 private:
  int* items;
  int count = 0;
};
"""
HEADER = """#pragma once
#include <mutex>
#include <vector>
namespace lab {
class stack {
 public:
  stack(std::size_t room);
  stack(const stack&) = delete;
  ~stack();
  bool push(const long& item);
  bool push(long&& item);
  long pop();
  std::size_t size = 0;

 private:
  std::vector<long> items;
  std::mutex lock;
};
}
"""
BODIES = """#include "stack.h"
namespace lab {
stack::stack(std::size_t room) { items.reserve(room); }
stack::~stack() {}
bool stack::push(const long& item) { items.push_back(item); return ++size; }
bool stack::push(long&& item) { return push(item); }
long stack::pop() { long top = items.at(size - 1); items.pop_back(); --size; return top; }
}
"""
POP = PLAIN[PLAIN.index("  int pop"):PLAIN.index("  int size")]
# The source, and the verdict of the first case of each question.
STUDENTS = {
    "plain": (PLAIN, "passed passed passed"),
    "in-header": ({"stack.h": HEADER, "stack.cpp": BODIES}, "passed passed passed"),
    "inherits": (PLAIN.replace("Stack", "Base") + "struct Stack final : Base { using Base::Base; };",
                 "passed passed passed"),
    "lacks-pop": (PLAIN.replace(POP, ""), "passed passed not-implemented"),
    "misspelt": (PLAIN.replace("pop()", "Pop()"), "passed passed wrong-signature"),
    "mistyped": (PLAIN.replace("push(int item)", "push(double item)"), "passed wrong-signature wrong-signature"),
    "private-pop": (PLAIN.replace(POP, "private:\n" + POP + "public:\n"), "passed passed wrong-signature"),
    "undefined": ({"stack.h": HEADER, "stack.cpp": BODIES.replace("stack::~", "//").replace("long stack::pop", "//")},
                  "passed passed not-implemented"),
    "undefined-virtual": (PLAIN.replace(POP, "  virtual int pop();\n").replace("void push", "virtual void push"),
                          "passed passed not-implemented"),
    "broken-body": (PLAIN.replace("--count];", "--count]").replace("delete[] items", "delete[] itms"),
                    "passed passed does-not-compile"),
    "broken-header": (PLAIN.replace("int pop()", "Int pop()"), "passed passed does-not-compile"),
    "broken-constructor": (PLAIN.replace("items(new", "itms(new"), " ".join(["does-not-compile"] * 3)),
    "frees-twice": (PLAIN.replace("delete[] items;", "delete[] items; if (count == 2) delete[] items;"),
                    "passed crash passed"),
}


def mark(folder, exam, name, students):
    files = {f"cohort/{student}/{file}": text for student, source in students.items()
             for file, text in (source if isinstance(source, dict) else {name: source}).items()}
    write(folder, {"exam.yaml": exam, **files})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


def first_verdicts(out, student):
    return [verdicts(out, student, one["id"])[0] for one in result(out, student)["questions"]]


@pytest.fixture(scope="module")
def stacks(tmp_path_factory):
    return mark(tmp_path_factory.mktemp("stacks"), STACKS, "stack.cpp",
                {name: source for name, (source, _) in STUDENTS.items()})


@pytest.mark.parametrize("student", STUDENTS)
def test_a_member_costs_only_the_cases_that_call_it(stacks, student):
    assert first_verdicts(stacks, student) == STUDENTS[student][1].split(), feedback(stacks, student)


def test_feedback_names_what_is_wrong_with_a_member(stacks):
    assert marks(stacks)["plain"]["total"] == "3"
    assert "Stack.pop is not defined; write: std::int64_t pop()" in feedback(stacks, "lacks-pop")
    assert "Stack has Pop, but not pop" in feedback(stacks, "misspelt")
    assert "pop is not public" in feedback(stacks, "private-pop")
    assert "as its objects were destroyed" in feedback(stacks, "frees-twice")
    assert "double-free" in feedback(stacks, "frees-twice")


FORMS = """
format: 2
title: Forms
file: forms
languages: {cpp: {driver: driver.cpp}}
types: |
  abstract Box a
  abstract Tally
  abstract Queue
  type Tallies = [Tally]
aliases: {Tally.plus: __add__}
functions:
  Box: a -> Box a
  Box.get: a
  Box.count: Tally
  Tally: "[Int] -> Tally"
  Tally': String -> Int -> Tally
  Tally.of: {type: Int -> Tally, static: true}
  Tally.add: "[Int] -> Tally"
  Tally.total: Int
  Tally.plus: Tally -> Tally
  Tally.__eq__: Tally -> Bool
  Tally.__str__: String
  Tally.__getitem__: Int -> Int
  Tally.twice: {type: Int, driver: true}
  apart: Tally -> Tallies
  largest: Tallies -> Int
  empty: Queue
  put: Int -> Queue -> Queue
  next: Queue -> Maybe (Int, Queue)
questions:
  - {id: 1, marks: 1, cases: [b = Box 3; b.get == 3, 'b = Box "x"; b.get == "x"; t = b.count; t.total == 1']}
  - id: 2
    marks: 1
    cases:
      - t = Tally [1,2]; u = t.add [4]; u.total == 7; t.twice == 14; t.__getitem__ 1 == 2
      - t = Tally' "abc" 2; t.total == 6; t.__str__ == "6"
      - t = Tally.of 3; u = t.plus t; u.total == 6; t.total == 3; u.__eq__ (Tally [6]) == True; u.__eq__ t == False
      - t = Tally [1,5]; [a, b] = apart t; b.total == 5; largest [a, b, t] == 6
  - id: 3
    marks: 1
    cases:
      - next empty == Nothing
      - q = put 2 (put 1 empty); Just (1, rest) = next q; next rest == Just (2, _)
  - {id: 4, marks: 1, cases: ["q = put 1 empty; r = put 2 q; Just (1, rest) = next q; next rest == Nothing"]}
"""
CLASSES = """#include "exam.hpp"
#include <deque>
#include <memory>
#include <ostream>
#include <span>
class Tally {
 public:
  Tally(std::deque<int> all) : items(all.begin(), all.end()) {}
  Tally(std::string_view text, unsigned times) : items(times, text.size()) {}
  static Tally of(int n) { return Tally({n}); }
  Tally& add(const int* more, int length) { items.insert(items.end(), more, more + length); return *this; }
  int total() const { int sum = 0; for (int item : items) sum += item; return sum; }
  int operator[](std::size_t at) const { return items[at]; }
  bool operator==(const Tally& other) const { return total() == other.total(); }
  std::vector<int> items;
};
Tally operator+(Tally left, const Tally& right) { return left.add(right.items.data(), right.items.size()); }
std::ostream& operator<<(std::ostream& out, const Tally& tally) { return out << tally.total(); }
template <class T> struct Box {
  T get;
  std::unique_ptr<Tally> count() { return std::make_unique<Tally>(Tally::of(1)); }
};
std::vector<Tally> apart(const Tally* whole) {
  std::vector<Tally> parts;
  for (int item : whole->items) parts.push_back(Tally::of(item));
  return parts;
}
int largest(std::span<const Tally> all) {
  int most = 0;
  for (auto& one : all) most = std::max(most, one.total());
  return most;
}
"""
QUEUES = {
    "by-value": """
        using Queue = std::deque<int>;
        const Queue empty;
        Queue put(int item, Queue queue) { queue.push_back(item); return queue; }
        std::optional<std::pair<int, Queue>> next(Queue&& queue) {
          if (queue.empty()) return {};
          return std::pair(queue.front(), Queue(queue.begin() + 1, queue.end()));
        }""",
    "shared": """
        struct Queue { std::vector<int> items; };
        using Shared = std::shared_ptr<const Queue>;
        Queue empty() { return {}; }
        Shared put(int item, Shared queue) {
          auto longer = std::make_shared<Queue>(*queue);
          longer->items.push_back(item);
          return longer;
        }
        std::optional<std::pair<int, Queue*>> next(const Queue& queue) {
          if (queue.items.empty()) return {};
          return std::pair(queue.items[0], new Queue{{queue.items.begin() + 1, queue.items.end()}});
        }""",
    "gives-away": """
        struct Queue { std::deque<int> items; Queue() = default; Queue(Queue&&) = delete; };
        using Owner = std::unique_ptr<Queue>;
        Queue empty() { return {}; }
        Owner put(int item, Owner queue) { queue->items.push_back(item); return queue; }
        std::optional<std::pair<int, Owner>> next(Owner queue) {
          if (!queue || queue->items.empty()) return {};
          const int first = queue->items.front();
          queue->items.pop_front();
          return std::pair(first, std::move(queue));
        }""",
}


@pytest.fixture(scope="module")
def forms(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("forms"),
                   {"driver.cpp": "int Tally_twice(Tally& tally) { return 2 * tally.total(); }"})
    return mark(folder, FORMS, "forms.cpp", {name: CLASSES + queue for name, queue in QUEUES.items()})


@pytest.mark.parametrize("student, total", [("by-value", "4"), ("shared", "4"), ("gives-away", "3")])
def test_templates_operators_and_every_way_of_passing_an_object(forms, student, total):
    assert marks(forms)[student]["total"] == total, feedback(forms, student)


def test_the_starter_declares_each_class_and_every_stub_is_reached(forms, tmp_path):
    tickmark("starter", forms.parent, "--lang", "cpp", "--out", tmp_path / "cohort" / "starter")
    starter = tmp_path / "cohort" / "starter" / "forms.cpp"
    assert "  Tally operator+(const Tally& x2) const {" in starter.read_text()
    subprocess.run(["g++", "-std=c++20", "-fsyntax-only", starter], check=True)
    tickmark("mark", forms.parent, tmp_path / "cohort", "--out", tmp_path / "out")
    assert first_verdicts(tmp_path / "out", "starter") == ["not-implemented"] * 4
