// Binds a student's function, in whatever form they declared it, to the exam's own types. This is compiled with the
// student's file, after it, so the check of the signature is the compiler's own.
#ifndef TICKMARK_BINDING_HPP
#define TICKMARK_BINDING_HPP

#define EXAM_TYPES_ONLY
#include "exam.hpp"
#undef EXAM_TYPES_ONLY

// The glue defines it. It returns only if no case is under way.
extern "C" void tickmark_end_case(int, const char*);

namespace tickmark_binding {

// These end the case. The glue defines them.
[[noreturn]] void missing();
[[noreturn]] void wrong_signature();
[[noreturn]] void argument_does_not_fit(std::int64_t argument);
[[noreturn]] void malformed(const char* what);

/// Whether a Double has passed through a float.
extern bool used_float;

template <typename T>
concept Whole = std::is_integral_v<T> && sizeof(T) >= sizeof(int) && !std::is_same_v<T, wchar_t>;

/// Whether the student's type may stand for the exam's, and the conversions each way.
template <typename Exam, typename Student>
struct Like {
  static constexpr bool value = false;
};

template <typename Exam, typename Student>
concept Alike = std::is_same_v<Exam, Student> || Like<Exam, Student>::value;

/// What it gives may point into `value`, which outlives the call.
template <typename Student, typename Exam>
decltype(auto) to_student(Exam& value) {
  if constexpr (std::is_same_v<Exam, Student>) {
    return (value);
  } else {
    return Like<Exam, Student>::to(value);
  }
}

template <typename Exam, typename Student>
decltype(auto) from_student(const Student& value) {
  if constexpr (std::is_same_v<Exam, Student>) {
    return (value);
  } else {
    return Like<Exam, Student>::from(value);
  }
}

struct Yes {
  static constexpr bool value = true;
};

template <Whole Student>
struct Like<std::int64_t, Student> : Yes {
  static Student to(std::int64_t number) {
    const auto narrowed = static_cast<Student>(number);
    if (static_cast<std::int64_t>(narrowed) != number || (std::is_unsigned_v<Student> && number < 0)) {
      argument_does_not_fit(number);
    }
    return narrowed;
  }
  static std::int64_t from(Student number) {
    if (std::is_unsigned_v<Student> && static_cast<std::int64_t>(number) < 0)
      malformed("a number too large for an Int");
    return static_cast<std::int64_t>(number);
  }
};

template <>
struct Like<bool, int> : Yes {
  static int to(bool flag) { return flag ? 1 : 0; }
  static bool from(int flag) { return flag != 0; }
};

template <typename Exam, typename Student>
struct ByCast : Yes {
  static Student to(Exam value) { return static_cast<Student>(value); }
  static Exam from(Student value) { return static_cast<Exam>(value); }
};

template <>
struct Like<double, long double> : ByCast<double, long double> {};

template <>
struct Like<double, float> : Yes {
  static float to(double number) {
    used_float = true;
    return static_cast<float>(number);
  }
  static double from(float number) {
    used_float = true;
    return number;
  }
};

template <exam_support::OneOf<signed char, unsigned char> Student>
struct Like<char, Student> : ByCast<char, Student> {};

template <exam_support::OneOf<std::string_view, std::vector<char>> Student>
struct Like<std::string, Student> : Yes {
  static Student to(std::string& text) { return Student(text.data(), text.data() + text.size()); }
  static std::string from(const Student& text) { return {text.begin(), text.end()}; }
};

template <exam_support::OneOf<const char*, char*> Student>
struct Like<std::string, Student> : Yes {
  static Student to(std::string& text) { return text.data(); }
  static std::string from(Student text) {
    if (text == nullptr) malformed("a null pointer");
    return text;
  }
};

template <typename Exam, typename Student>
requires Alike<Exam, Student>
struct Like<std::vector<Exam>, std::vector<Student>> : Yes {
  static std::vector<Student> to(std::vector<Exam>& items) {
    std::vector<Student> converted;
    for (auto&& item : items) {
      if constexpr (std::is_same_v<Exam, bool>) {
        converted.push_back(item ? 1 : 0);
      } else {
        converted.push_back(tickmark_binding::to_student<Student>(item));
      }
    }
    return converted;
  }
  static std::vector<Exam> from(const std::vector<Student>& items) {
    std::vector<Exam> converted;
    for (const Student& item : items) converted.push_back(tickmark_binding::from_student<Exam>(item));
    return converted;
  }
};

template <typename Exam, typename Student>
requires Alike<Exam, Student>
struct Like<std::optional<Exam>, std::optional<Student>> : Yes {
  static std::optional<Student> to(std::optional<Exam>& option) {
    if (!option) return std::nullopt;
    return std::optional<Student>(std::in_place, tickmark_binding::to_student<Student>(*option));
  }
  static std::optional<Exam> from(const std::optional<Student>& option) {
    if (!option) return std::nullopt;
    return std::optional<Exam>(std::in_place, tickmark_binding::from_student<Exam>(*option));
  }
};

template <typename T>
inline constexpr bool is_tuple = false;
template <typename... Parts>
inline constexpr bool is_tuple<std::tuple<Parts...>> = true;
template <typename First, typename Second>
inline constexpr bool is_tuple<std::pair<First, Second>> = true;

template <template <typename...> typename ExamTuple, typename... Exam, template <typename...> typename StudentTuple,
          typename... Student>
requires is_tuple<ExamTuple<Exam...>> && is_tuple<StudentTuple<Student...>> &&
    (sizeof...(Exam) == sizeof...(Student)) struct Like<ExamTuple<Exam...>, StudentTuple<Student...>> {
  static constexpr bool value = (Alike<Exam, Student> && ...);
  static StudentTuple<Student...> to(ExamTuple<Exam...>& tuple) {
    return std::apply(
        [](Exam&... parts) { return StudentTuple<Student...>(tickmark_binding::to_student<Student>(parts)...); },
        tuple);
  }
  static ExamTuple<Exam...> from(const StudentTuple<Student...>& tuple) {
    return std::apply(
        [](const Student&... parts) { return ExamTuple<Exam...>(tickmark_binding::from_student<Exam>(parts)...); },
        tuple);
  }
};

#ifdef __GMP_PLUSPLUS__
template <Whole Student>
struct Like<mpz_class, Student> : Yes {
  static Student to(const mpz_class& number) {
    if (!number.fits_slong_p()) wrong_signature();
    return Like<std::int64_t, Student>::to(number.get_si());
  }
  static mpz_class from(Student number) { return Like<std::int64_t, Student>::from(number); }
};
#endif

/// The type as it is written by a student who uses `Number` for Int.
template <typename T, typename Number>
struct Spelt {
  using type = std::conditional_t<std::is_same_v<T, std::int64_t>, Number, T>;
};
template <template <typename...> typename Holder, typename... Parts, typename Number>
requires is_tuple<Holder<Parts...>> || exam_support::OneOf<Holder<Parts...>, std::optional<Parts>...>
struct Spelt<Holder<Parts...>, Number> {
  using type = Holder<typename Spelt<Parts, Number>::type...>;
};
template <typename Item, typename Number>
struct Spelt<std::vector<Item>, Number> {
  using type = std::vector<typename Spelt<Item, Number>::type>;
};

/// One type for an Int that is a parameter, and one for an Int inside a parameter.
template <typename Alone, typename Inside = Alone>
struct Spelling {
  template <typename T>
  using of = typename Spelt<T, std::conditional_t<std::is_same_v<T, std::int64_t>, Alone, Inside>>::type;
};

template <typename... Types>
struct TypeList {};

/// Finds the parameters of a function, lambda or function object that has only one form.
struct AllParameters {
  template <typename R, typename... P>
  static TypeList<P...> of(R (*)(P...));
  template <typename R, typename C, typename... P>
  static TypeList<P...> of(R (C::*)(P...));
  template <typename R, typename C, typename... P>
  static TypeList<P...> of(R (C::*)(P...) const);

  template <typename R, typename... P>
  TypeList<P...> operator()(R (*)(P...)) const {
    return {};
  }
  template <typename Object>
  auto operator()(const Object&) const -> decltype(of(&Object::operator())) {
    return {};
  }
};

/// The first parameters, one for each argument, if each may stand for its argument. The rest must have defaults.
template <typename Parameters, typename Arguments, typename... Taken>
struct Leading {};
template <typename... Parameters, typename... Taken>
struct Leading<TypeList<Parameters...>, TypeList<>, Taken...> {
  using type = TypeList<Taken...>;
};
template <typename Parameter, typename... Parameters, typename Argument, typename... Arguments, typename... Taken>
requires Alike<Argument, std::decay_t<Parameter>>
struct Leading<TypeList<Parameter, Parameters...>, TypeList<Argument, Arguments...>, Taken...>
    : Leading<TypeList<Parameters...>, TypeList<Arguments...>, Taken..., Parameter> {
};

/// Finds the one overload that has `Count` parameters. The adapter defines those that the exam needs.
template <std::size_t Count>
struct WithParameters;

template <typename Result, typename Returned>
Result take_result(Returned&& returned) {
  if constexpr (std::is_same_v<Result, std::decay_t<Returned>>) {
    return static_cast<Returned&&>(returned);
  } else {
    return Like<Result, std::decay_t<Returned>>::from(returned);
  }
}

template <typename Result, typename Call, typename... Parameters>
concept Fits = Alike<Result, std::decay_t<decltype(std::declval<Call>()(std::declval<Parameters>()...))>>;

template <typename Result, typename Call, typename... Parameters, typename... Arguments>
Result call_as(Call call, TypeList<Parameters...>, Arguments&... arguments) {
  if constexpr (Fits<Result, Call, Parameters...>) {
    return [&](auto&&... converted) -> Result {
      return tickmark_binding::take_result<Result>(call(static_cast<Parameters&&>(converted)...));
    }(tickmark_binding::to_student<std::decay_t<Parameters>>(arguments)...);
  } else {
    wrong_signature();
  }
}

/// For templates and overloads, whose parameters cannot be read: calls with the first spelling that they accept.
template <typename Result, typename Call, typename First, typename... Rest, typename... Arguments>
Result call_by_trial(Call call, TypeList<First, Rest...>, Arguments&... arguments) {
  if constexpr (Fits<Result, Call, typename First::template of<Arguments>&...> || sizeof...(Rest) == 0) {
    return tickmark_binding::call_as<Result>(call, TypeList<typename First::template of<Arguments>&...>(),
                                             arguments...);
  } else {
    return tickmark_binding::call_by_trial<Result>(call, TypeList<Rest...>(), arguments...);
  }
}

/// The widest come first, so that an overload for int does not turn a large argument away.
using Spellings = TypeList<Spelling<std::int64_t>, Spelling<long long>, Spelling<long long, int>, Spelling<int>,
                           Spelling<int, long long>, Spelling<int, long>, Spelling<unsigned long>,
                           Spelling<unsigned long long>, Spelling<unsigned>>;

template <typename Result, typename Returned, typename... Parameters, typename... Arguments>
Result call_exactly(Returned (*function)(Parameters...), Arguments&... arguments) {
  if constexpr ((Alike<Arguments, std::decay_t<Parameters>> && ...)) {
    return tickmark_binding::call_as<Result>(function, TypeList<Parameters...>(), arguments...);
  } else {
    wrong_signature();
  }
}

template <typename... Arguments, typename Returned, typename... Parameters>
constexpr bool takes(Returned (*)(Parameters...)) {
  return (Alike<Arguments, std::decay_t<Parameters>> && ...) || (std::is_convertible_v<Arguments&, Parameters> && ...);
}

/// `pick` passes the student's name to a function object, and `call` calls it.
template <typename Result, typename Pick, typename Call, typename... Arguments>
Result bind(Pick pick, Call call, Arguments&... arguments) {
  using Finder = WithParameters<sizeof...(Arguments)>;
  // With its exact type in hand, no lossy implicit conversion can slip through.
  if constexpr (requires { requires tickmark_binding::takes<Arguments...>(decltype(pick(Finder())){}); }) {
    return tickmark_binding::call_exactly<Result>(pick(Finder()), arguments...);
  } else if constexpr (requires { typename Leading<decltype(pick(AllParameters())), TypeList<Arguments...>>::type; }) {
    using Parameters = typename Leading<decltype(pick(AllParameters())), TypeList<Arguments...>>::type;
    return tickmark_binding::call_as<Result>(call, Parameters(), arguments...);
  } else {
    return tickmark_binding::call_by_trial<Result>(call, Spellings(), arguments...);
  }
}

template <typename Result, typename Constant>
Result bind_constant(const Constant& constant) {
  if constexpr (Fits<Result, const Constant&>) {
    return tickmark_binding::take_result<Result>(constant());
  } else if constexpr (Alike<Result, std::decay_t<const Constant>>) {
    return tickmark_binding::take_result<Result>(constant);
  } else {
    wrong_signature();
  }
}

}  // namespace tickmark_binding

#endif
