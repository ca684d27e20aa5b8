// For the precompiled header alone. g++ puts off instantiating a function until the end of a file, and so does it again
// for every solution, unless a constant expression calls that function. These call the usual ones, to no other end.
#ifndef TICKMARK_WARM_UP_HPP
#define TICKMARK_WARM_UP_HPP

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace tickmark_binding {

/// What <string> itself uses of each kind of character, in its literals.
template <typename... Char>
constexpr bool string_literals() {
  const auto use = []<typename One>(One letter) {
    const One letters[40] = {letter};
    const std::basic_string<One> long_text(letters, 40);
    const std::basic_string<One> short_text(letters, 1);
    const std::basic_string_view<One> view(long_text.data(), long_text.length());
    return view.data() != short_text.c_str() && view.length() > 0;
  };
  return (use(Char('a')) && ...);
}

template <typename Text>
constexpr bool text_operations() {
  Text text = "a text that is too long to be kept in place";
  const Text& fixed = text;
  Text joined = "a" + (text + "b" + text + 'c');
  joined += 'd';
  joined += text;
  joined.push_back('e');
  const Text part(joined.substr(1, 2));
  const Text range(text.begin(), text.end());
  const Text fixed_range(fixed.begin(), fixed.end());
  const Text copy(fixed);
  return !part.empty() && range == fixed_range && text != "a" && text[0] == fixed[0] && copy.size() > 0;
}

/// Makes no item, so it suits items that cannot be constants.
template <typename List>
constexpr bool empty_list_operations() {
  List list;
  const List& fixed = list;
  const List copy(fixed);
  List range(fixed.begin(), fixed.end());
  const List moved(static_cast<List&&>(range));
  return copy.empty() && moved.size() == 0 && list.begin() == list.end() && fixed.begin() + 0 == fixed.end();
}

template <typename List>
constexpr bool list_operations() {
  const typename List::value_type item{};
  List list{item, item};
  const List& fixed = list;
  // Enough that each kind of push_back has to grow the list.
  for (int i = 0; i < 8; ++i) list.push_back(item);
  for (int i = 0; i < 16; ++i) list.push_back(typename List::value_type(item));
  const List copy(fixed);
  const List range(fixed.begin(), fixed.end());
  list.pop_back();
  return list[0] == copy[0] && list.back() == range.back();
}

/// Which of them are constant varies with the compiler, and only time is at stake, so one that is not is no error.
template <auto operations>
constexpr bool warm_up() {
  return requires { typename std::bool_constant<operations()>; };
}

}  // namespace tickmark_binding

#endif
