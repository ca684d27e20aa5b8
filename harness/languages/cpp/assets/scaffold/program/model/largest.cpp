#include <iostream>

int main() {
  int best = 0;
  std::cin >> best;
  for (int number = 0; std::cin >> number;) {
    if (number > best) best = number;
  }
  std::cout << "Largest: " << best << '\n';
}
