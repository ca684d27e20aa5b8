#include <stdlib.h>

#include "exam.h"

typedef struct Stack {
  int64_t room, count;
  int64_t numbers[100];
} Stack;

Stack* Stack_new(int64_t room) {
  Stack* stack = calloc(1, sizeof *stack);
  stack->room = room;
  return stack;
}

void Stack_push(Stack* stack, int64_t number) {
  if (stack->count == stack->room) exam_fail();
  stack->numbers[stack->count++] = number;
}

int64_t Stack_top(Stack* stack) {
  if (stack->count == 0) exam_fail();
  return stack->numbers[stack->count - 1];
}

int64_t Stack_pop(Stack* stack) {
  int64_t number = Stack_top(stack);
  stack->count--;
  return number;
}

int64_t Stack_size(Stack* stack) { return stack->count; }

void Stack_apply(Stack* stack, char operation) {
  int64_t b = Stack_pop(stack);
  int64_t a = Stack_pop(stack);
  if (operation == '+') Stack_push(stack, a + b);
  else if (operation == '-') Stack_push(stack, a - b);
  else if (operation == '*') Stack_push(stack, a * b);
  else if (operation == '/' && b != 0) Stack_push(stack, (a - (a % b + b) % b) / b);
  else exam_fail();
}
