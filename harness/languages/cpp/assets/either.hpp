namespace exam_support {

template <typename A>
struct Left {
  explicit Left(A held) : value(std::move(held)) {}
  A value;
};

template <typename B>
struct Right {
  explicit Right(B held) : value(std::move(held)) {}
  B value;
};

/// Made from `Left{a}` or `Right{b}`.
template <typename A, typename B>
class Either {
 public:
  /// Holds nothing until it is assigned to.
  Either() = default;
  template <std::convertible_to<A> T>
  Either(Left<T> made) : left_(std::in_place, std::move(made.value)) {}
  template <std::convertible_to<B> T>
  Either(Right<T> made) : right_(std::in_place, std::move(made.value)) {}

  [[nodiscard]] bool is_left() const { return left_.has_value(); }
  [[nodiscard]] bool is_right() const { return right_.has_value(); }
  /// These throw if it holds the other.
  [[nodiscard]] const A& left() const { return left_.value(); }
  [[nodiscard]] const B& right() const { return right_.value(); }

  bool operator==(const Either&) const = default;
  std::partial_ordering operator<=>(const Either&) const = default;

 private:
  // In this order, every Left comes before every Right.
  std::optional<B> right_;
  std::optional<A> left_;
};

}  // namespace exam_support
