// The conversions of functions that are passed or returned. The exam's form is std::function.
namespace tickmark_binding {

template <typename R, typename... P>
auto shape_of(R (*)(P...)) -> R (*)(P...);
template <typename R, typename C, typename... P>
auto shape_of(R (C::*)(P...)) -> R (*)(P...);
template <typename R, typename C, typename... P>
auto shape_of(R (C::*)(P...) const) -> R (*)(P...);
template <typename Object>
auto shape_of(const Object&) -> decltype(tickmark_binding::shape_of(&Object::operator()));

/// The function pointer with the same parameters and result.
template <typename Callable>
using Shape = decltype(tickmark_binding::shape_of(std::declval<Callable>()));

/// A function pointer can hold nothing, so each that is handed out is another instance of `call`.
template <typename R, typename... P>
class Slots {
 public:
  static auto take(std::function<R(P...)> function) -> R (*)(P...) {
    if (used_ == count) {
      difference = "too many functions are passed for each to be a function pointer";
      wrong_signature();
    }
    held_[used_] = new std::function<R(P...)>(std::move(function));
    return at(used_++, std::make_index_sequence<count>());
  }

 private:
  static constexpr std::size_t count = 32;
  static inline std::function<R(P...)>* held_[count];
  static inline std::size_t used_;

  template <std::size_t Slot>
  static R call(P... parameters) {
    return (*held_[Slot])(static_cast<P&&>(parameters)...);
  }
  template <std::size_t... Slot>
  static auto at(std::size_t slot, std::index_sequence<Slot...>) -> R (*)(P...) {
    R (*const all[])(P...) = {call<Slot>...};
    return all[slot];
  }
};

template <typename Exam, typename Student, typename Shape>
struct FunctionLike {
  static constexpr bool value = false;
};

template <typename R, typename... P, typename Student, typename Returned, typename... Parameters>
requires(sizeof...(P) == sizeof...(Parameters)) struct FunctionLike<R(P...), Student, Returned (*)(Parameters...)> {
  static constexpr bool value = (Alike<P, std::decay_t<Parameters>> && ...) && Gives<R, Returned>;

  static Student to(const std::function<R(P...)>& function) {
    const auto converted = [function](Parameters... parameters) -> Returned {
      const Counting paused(false);
      R result = function(tickmark_binding::from_student<P, std::decay_t<Parameters>>(parameters)...);
      if constexpr (std::is_same_v<R, Returned>) {
        return result;
      } else if constexpr (std::is_arithmetic_v<Returned>) {
        return tickmark_binding::to_student<Returned>(result);
      } else if constexpr (!std::is_void_v<Returned>) {
        // What is returned may point into it.
        return tickmark_binding::to_student<std::decay_t<Returned>>(*new R(std::move(result)));
      }
    };
    if constexpr (std::is_pointer_v<Student>) {
      return Slots<Returned, Parameters...>::take(converted);
    } else {
      return converted;
    }
  }

  static std::function<R(P...)> from(const Student& function) {
    return [held = function](P... arguments) mutable -> R {
      return tickmark_binding::call_as<R>(held, TypeList<Parameters...>(), arguments...);
    };
  }
};

template <typename Exam, typename Student>
requires FunctionLike<Exam, Student, Shape<Student>>::value struct Like<std::function<Exam>, Student>
    : FunctionLike<Exam, Student, Shape<Student>> {
};

}  // namespace tickmark_binding
