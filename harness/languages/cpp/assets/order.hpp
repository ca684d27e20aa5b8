namespace exam_support {

/// Values are ordered by their constructors, as the exam lists them, and then by their fields.
template <typename... Constructors>
std::partial_ordering operator<=>(const Data<Constructors...>& a, const Data<Constructors...>& b) {
  std::partial_ordering order = std::partial_ordering::equivalent;
  const auto decides = [&](const auto* one, const auto* other) {
    if (one == nullptr && other == nullptr) return false;
    if (one == nullptr || other == nullptr) {
      order = one == nullptr ? std::partial_ordering::greater : std::partial_ordering::less;
    } else if (one != other) {
      order = *one <=> *other;
    }
    return true;
  };
  (void)(decides(a.template get_if<Constructors>(), b.template get_if<Constructors>()) || ...);
  return order;
}

}  // namespace exam_support
