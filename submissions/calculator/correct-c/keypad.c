#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char entry[1000];
static char* next;
static int faulty;

static long long sum(void);

static long long operand(void) {
  if (isdigit(*next) || (next == entry && *next == '-' && isdigit(next[1]))) return strtoll(next, &next, 10);
  if (*next == '(') {
    next++;
    long long inside = sum();
    if (*next == ')') {
      next++;
      return inside;
    }
  }
  faulty = 1;
  return 1;
}

static long long product(void) {
  long long a = operand();
  while (!faulty && (*next == '*' || *next == '/')) {
    char operation = *next++;
    long long b = operand();
    if (operation == '*') a *= b;
    else if (b == 0) faulty = 1;
    else a = (a - (a % b + b) % b) / b;
  }
  return a;
}

static long long sum(void) {
  long long a = product();
  while (!faulty && (*next == '+' || *next == '-')) {
    if (*next++ == '+') a += product();
    else a -= product();
  }
  return a;
}

int main(void) {
  int key;
  while ((key = getchar()) != EOF && key != 'q') {
    size_t length = strlen(entry);
    if (isdigit(key) || strchr("+-*/()", key)) {
      entry[length] = key;
      entry[length + 1] = 0;
    } else if (key == 'd') {
      if (length > 0) entry[length - 1] = 0;
    } else if (key == 'c') {
      entry[0] = 0;
    } else if (key == '\n') {
      printf("[%13s]\n", entry + (length > 13 ? length - 13 : 0));
    } else if (key == '=') {
      next = entry;
      faulty = 0;
      long long value = sum();
      if (faulty || *next) puts("beep");
      else sprintf(entry, "%lld", value);
    } else if (key != ' ') {
      puts("beep");
    }
  }
}
