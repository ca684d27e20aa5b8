"""One exam, and a solution in C and in C++ that has types and globals of its own, in the parts of token_deletion.py.

Both get question 6 wrong, and keep the right answer in a comment.
"""
EXAM = """
format: 1
title: Odds and ends
file: odds
penalties: {compilation: 0.5}
limits: {load_time: 300ms}
functions: {area: Int -> Int -> Int, prime: Int -> Int, sign: Int -> Int, digits: Int -> Int, letter: Int -> Char,
            twice: Int -> Int}
questions:
  - {id: 1, marks: 1, cases: [area 2 3 == 6]}
  - {id: 2, marks: 1, cases: [prime 2 == 5]}
  - {id: 3, marks: 1, cases: [sign (-4) == -1]}
  - {id: 4, marks: 1, cases: [digits 1234 == 4]}
  - {id: 5, marks: 1, cases: ["letter 1 == 'b'"]}
  - {id: 6, marks: 1, cases: [twice 4 == 8]}
"""
TEST_LINES = ["area(2, 3) == 6", "digits(1234);", 'printf("%ld\\n", prime(2));', "assert(sign(-4) == -1);",
              "for (int i = 0; i < 3; i++) twice(i);", 'if (letter(1) != 98) { puts("wrong"); }',
              "std::cout << sign(1) << std::endl;", "return 0;"]
C = """\
@@
#include <stdio.h>
@@ 4
#define BASE 10
@@ 1
struct box {
  long width;
  long height;
};
@@ 2
typedef struct {
  int count;
  long items[4];
} Table;
@@ 2
static const Table primes = {4, {2, 3, 5, 7}};
@@ 3
enum direction { DOWN = -1, LEVEL, UP };
@@ 4
typedef unsigned long Natural;
@@ 4
static long count_digits(Natural n);
@@ 5
const char* alphabet = "abc";
@@
int spare[] = {1, 2, 3};
@@ 1
long area(long width, long height) {
  struct box box = {width, height};
  return box.width * box.height;
}
@@ 2
long prime(long n) { return n < primes.count ? primes.items[n] : 0; }
@@ 3
long
sign(long n)
{
  if (n < 0) {
    return DOWN;
  }
  return n == 0 ? LEVEL : UP;
}
@@ 4
long digits(long n) { return count_digits(n); }
@@ 4
static long count_digits(Natural n) {
  return n < BASE ? 1 : 1 + count_digits(n / BASE);
}
@@ 5
// Counted from 0.
char letter(long n) { return alphabet[n]; }
@@
/*
long twice(long n) { return 2 * n; }
*/
@@ 6
long twice(long n) { return n; }
@@
int main(void) {
  printf("%ld\\n", area(2, 3));
  return 0;
}
"""
CPP = """\
@@
#include <cstdio>
@@ 2
#include <initializer_list>
@@ 1
class Box {
 public:
  Box(long width, long height) : width_(width), height_{height} {}
  long size() const { return width_ * height_; }

 private:
  long width_;
  long height_;
};
@@ 2
struct Table {
  Table() {
    for (long n : {2, 3, 5, 7}) items[count++] = n;
  }
  int count = 0;
  long items[4];
};
@@ 2
const Table primes;
@@ 3
enum class Direction { down = -1, level, up };
@@ 4
using Natural = unsigned long;
@@ 4
namespace detail {
constexpr Natural base = 10;
long count(Natural n);
}
@@ 5
template <typename T>
T nth(const T* items, long n) {
  return items[n];
}
@@ 5
const char second = nth("abc", 1);
@@
int spare[] = {1, 2, 3};
@@ 1
long area(long width, long height) { return Box(width, height).size(); }
@@ 2
auto prime = [](long n) { return primes.items[n]; };
@@ 3
long sign(long n) {
  return static_cast<long>(n < 0 ? Direction::down : Direction::up);
}
@@ 4
long digits(long n) { return detail::count(n); }
@@ 4
long detail::count(Natural n) { return n < base ? 1 : 1 + count(n / base); }
@@ 5
// Counted from 0.
char letter(long n) { return n == 1 ? second : 'a'; }
@@
/*
long twice(long n) { return 2 * n; }
*/
@@ 6
long twice(long n) { return n; }
@@
int main() {
  std::printf("%ld\\n", area(2, 3));
}
"""
