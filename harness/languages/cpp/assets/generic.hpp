namespace exam_support {

// In a template, `tree.is<Node<A>>()` needs the word "template" after its dot. These say the same without it, and
// without the constructor's arguments: `is<Leaf>(tree)`, `as<Node>(tree)` and `get_if<Node>(tree)`.

template <template <typename...> typename Constructor, typename... Constructors>
struct Among;
template <template <typename...> typename Constructor, typename First, typename... Rest>
struct Among<Constructor, First, Rest...> : Among<Constructor, Rest...> {};
template <template <typename...> typename Constructor, typename... Arguments, typename... Rest>
struct Among<Constructor, Constructor<Arguments...>, Rest...> {
  using type = Constructor<Arguments...>;
};

template <typename Constructor, typename... All>
bool is(const Data<All...>& data) {
  return data.template is<Constructor>();
}
template <typename Constructor, typename... All>
const Constructor* get_if(const Data<All...>& data) {
  return data.template get_if<Constructor>();
}
template <typename Constructor, typename... All>
const Constructor& as(const Data<All...>& data) {
  return data.template as<Constructor>();
}

template <template <typename...> typename Constructor, typename... All>
bool is(const Data<All...>& data) {
  return data.template is<typename Among<Constructor, All...>::type>();
}
template <template <typename...> typename Constructor, typename... All>
const auto* get_if(const Data<All...>& data) {
  return data.template get_if<typename Among<Constructor, All...>::type>();
}
template <template <typename...> typename Constructor, typename... All>
const auto& as(const Data<All...>& data) {
  return data.template as<typename Among<Constructor, All...>::type>();
}

}  // namespace exam_support
