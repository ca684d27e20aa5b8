// Calls a constructor, a method or an operator of a student's class.
namespace tickmark_binding {

/// The object whose method is being called.
inline void* receiver;

template <typename Class>
Class& self() {
  return *static_cast<Class*>(receiver);
}

template <typename Class, typename...>
struct Delayed {
  using type = Class;
};
/// `Class`, but not known to be until the rest are.
template <typename Class, typename... Rest>
using Late = typename Delayed<Class, Rest...>::type;

/// Finds the one overload of a method that has `Count` parameters. The adapter defines those that the exam needs.
template <std::size_t Count>
struct MemberParameters {};

/// `pick` passes the method's address to a function object's `of`.
template <typename Result, typename Pick, typename Call, typename... Arguments>
Result bind_method(Pick pick, Call call, Arguments&&... arguments) {
  using Finder = MemberParameters<sizeof...(Arguments)>;
  if constexpr (!requires { pick(Finder()); }) {
    return tickmark_binding::bind<Result>(pick, call, arguments...);
  } else if constexpr (fits<Result, Call, decltype(pick(Finder())), std::decay_t<Arguments>...>) {
    return tickmark_binding::call_as<Result>(call, decltype(pick(Finder()))(), arguments...);
  } else {
    wrong_signature();
  }
}

/// A constructor has no address, so its parameters cannot be read. This becomes whatever may stand for the argument.
template <typename Exam>
struct Converting {
  Exam& value;

  template <typename Student>
  requires(!is_object<Exam> && Alike<Exam, Student>) operator Student() const {
    const Counting paused(false);
    return tickmark_binding::to_student<Student>(value);
  }
  template <typename Student>
  requires(is_object<Exam>&& Alike<Exam, std::remove_const_t<Student>>) operator Student&() const {
    const Counting paused(false);
    return tickmark_binding::to_student<std::remove_const_t<Student>>(value);
  }
};

template <typename Result, typename Pick, typename Call, typename... Arguments>
Result bind_constructor([[maybe_unused]] Pick pick, Call call, Arguments&&... arguments) {
  if constexpr (requires { call(Converting<std::decay_t<Arguments>>{arguments}...); }) {
    const Counting paused(false);
    return Objects<Result>::adopt(
        [&] { return tickmark_binding::invoke(call, Converting<std::decay_t<Arguments>>{arguments}...); });
  } else {
    return tickmark_binding::bind<Result>(pick, call, arguments...);
  }
}

/// For `pick`, where there is no name to pass.
struct NoName {};

#ifdef TICKMARK_TEXT_OF_OBJECTS
template <typename Class>
concept ConvertsToText = requires(Class& object) {
  static_cast<std::string>(object);
};

template <ConvertsToText Class>
std::string text_of(Class& object) {
  return static_cast<std::string>(object);
}

template <typename Class>
requires(!ConvertsToText<Class> && requires(std::ostream & out, Class& object) { out << object; }) std::string
    text_of(Class& object) {
  std::ostringstream out;
  static_cast<std::ostream&>(out) << object;
  return out.str();
}
#endif

}  // namespace tickmark_binding
