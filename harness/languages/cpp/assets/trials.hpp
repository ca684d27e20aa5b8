// The ways in which a student may write the exam's types. Templates and overloads are tried with each in turn.
namespace tickmark_binding {

/// The student's own declaration of a type. The adapter specialises it.
template <typename Exam>
struct Own {
  using type = Exam;
};

/// All but `generated` use the student's own declarations.
enum class Habit { plain, generated, strings, callback_references, function_pointers, arrays };

template <typename T, Habit H>
struct Preferred : Own<T> {};
template <typename T>
struct Preferred<T, Habit::generated> {
  using type = T;
};
template <>
struct Preferred<std::vector<char>, Habit::strings> : Own<std::string> {};

/// The type as it is written by a student who uses `Number` for Int.
template <typename T, typename Number, Habit H>
struct Spelt : Preferred<std::conditional_t<std::is_same_v<T, std::int64_t>, Number, T>, H> {};
template <typename T, typename Number, Habit H>
using Respelt = typename Spelt<T, Number, H>::type;

template <template <typename...> typename Holder, typename... Parts, typename Number, Habit H>
struct Spelt<Holder<Parts...>, Number, H> : Preferred<Holder<Respelt<Parts, Number, H>...>, H> {};
template <typename T, typename Number, Habit H>
struct Spelt<const T, Number, H> : std::add_const<Respelt<T, Number, H>> {};
template <typename R, typename... P, typename Number, Habit H>
struct Spelt<R(P...), Number, H> {
  template <typename T>
  using Parameter = std::conditional_t<H == Habit::callback_references, const T&, T>;
  using type = Respelt<R, Number, H>(Parameter<Respelt<P, Number, H>>...);
};

/// What is written differently when it is a whole parameter.
template <typename T, Habit H>
struct AsParameter {
  using type = T;
};
template <typename Item>
struct AsParameter<std::vector<Item>, Habit::arrays> : std::add_pointer<Item> {};
template <template <typename> typename Function, typename R, typename... P>
struct AsParameter<Function<R(P...)>, Habit::function_pointers> : std::add_pointer<R(P...)> {};

template <typename T>
struct Unwrapped {
  using type = T;
};
template <template <typename> typename Marker, typename T>
requires takes_result<Marker<T>>
struct Unwrapped<Marker<T>> {
  using type = T;
};

/// One type for an Int that is a parameter, and one for an Int inside a parameter.
template <typename Alone, typename Inside = Alone>
struct Spelling {
  template <typename Argument, Habit H, typename T = typename Unwrapped<Argument>::type>
  using of =
      typename AsParameter<Respelt<T, std::conditional_t<std::is_same_v<T, std::int64_t>, Alone, Inside>, H>, H>::type;
};

/// The widest come first, so that an overload for int does not turn a large argument away.
using Spellings = TypeList<Spelling<std::int64_t>, Spelling<long long>, Spelling<long long, int>, Spelling<int>,
                           Spelling<int, long long>, Spelling<int, long>, Spelling<unsigned long>,
                           Spelling<unsigned long long>, Spelling<unsigned>>;

template <typename Probe, typename... Passed, typename... Numbers>
void check_among(std::int64_t number, TypeList<Numbers...>) {
  const bool accepts[] = {std::is_invocable_v<Probe, Numbers, Passed...>...};
  const bool can_hold[] = {holds<Numbers>(number)...};
  bool is_known = false;
  for (std::size_t i = 0; i < sizeof...(Numbers); ++i) {
    if (accepts[i] && can_hold[i]) return;
    is_known = is_known || accepts[i];
  }
  if (is_known) argument_does_not_fit(number);
}

/// A call that is only tried could narrow an argument unseen. `Probe` passes a number in braces, which forbid that, and
/// so shows what the parameter holds. It accepts nothing if the parameter's type is deduced.
template <typename Probe, typename... Passed, typename Number>
void check_fits([[maybe_unused]] const Number& number) {
  if constexpr (Whole<Number>) {
    check_among<Probe, Passed...>(static_cast<std::int64_t>(number),
                                  TypeList<long, long long, unsigned long, unsigned long long, int, unsigned, short,
                                           unsigned short, signed char, unsigned char>());
  }
}

}  // namespace tickmark_binding
