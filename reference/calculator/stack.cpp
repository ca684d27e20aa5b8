#include <cstdint>
#include <stdexcept>
#include <vector>

class Stack {
 public:
  explicit Stack(std::int64_t room) : room_(static_cast<std::size_t>(room)) {}

  void push(std::int64_t number) {
    if (numbers_.size() == room_) throw std::overflow_error("the stack is full");
    numbers_.push_back(number);
  }

  std::int64_t pop() {
    const std::int64_t number = top();
    numbers_.pop_back();
    return number;
  }

  [[nodiscard]] std::int64_t top() const {
    if (numbers_.empty()) throw std::underflow_error("the stack is empty");
    return numbers_.back();
  }

  [[nodiscard]] std::int64_t size() const { return static_cast<std::int64_t>(numbers_.size()); }

  void apply(char operation) {
    const std::int64_t right = pop();
    const std::int64_t left = pop();
    switch (operation) {
      case '+': return push(left + right);
      case '-': return push(left - right);
      case '*': return push(left * right);
      case '/':
        if (right == 0) throw std::domain_error("division by zero");
        return push(left / right - (left % right != 0 && (left < 0) != (right < 0) ? 1 : 0));
      default: throw std::invalid_argument("there is no such operation");
    }
  }

 private:
  std::size_t room_;
  std::vector<std::int64_t> numbers_;
};
