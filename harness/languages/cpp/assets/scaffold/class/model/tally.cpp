#include <cstdint>
#include <stdexcept>

class Tally {
 public:
  void add(std::int64_t number) {
    if (told_ == 0 || number > best_) best_ = number;
    ++told_;
  }

  std::int64_t count() const { return told_; }

  std::int64_t largest() const {
    if (told_ == 0) throw std::logic_error("there are no numbers");
    return best_;
  }

 private:
  std::int64_t told_ = 0;
  std::int64_t best_ = 0;
};
