// Calls a student's function, in whatever form they declared it, with the exam's own types. This is compiled with the
// student's file, after it, so the check of the signature is the compiler's own.
namespace tickmark_binding {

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

/// What an attempt gives, in place of the result, if the function cannot be called in that way.
struct Unfit {};

// Specialised in objects.hpp and watching.hpp, which only some exams need.
template <typename Exam>
inline constexpr bool holds_objects = false;
template <typename Exam>
struct Objects;
template <typename Argument>
inline constexpr bool is_watched = false;
template <typename Parameter, typename Argument>
struct Watcher {
  static void before(const auto&, const auto&) {}
  static void after(const auto&, const auto&) {}
};

/// What an argument is cast to as it is passed. It is moved, unless it is needed afterwards.
template <typename Parameter, typename Argument>
struct PassedAs {
  using type = Parameter&&;
};

/// Gives () in place of void.
template <typename Call, typename... Passed>
decltype(auto) invoke(Call& call, Passed&&... passed) {
  const Counting counted(true);
  if constexpr (std::is_void_v<decltype(call(static_cast<Passed&&>(passed)...))>) {
    call(static_cast<Passed&&>(passed)...);
    return Unit{};
  } else {
    return call(static_cast<Passed&&>(passed)...);
  }
}

template <typename Result, typename Returned>
concept Gives = std::is_same_v<Result, Unit> || Alike<Result, std::decay_t<Returned>>;

template <typename Result, typename Returned>
Result take_result([[maybe_unused]] Returned&& returned) {
  if constexpr (std::is_same_v<Result, std::decay_t<Returned>>) {
    return static_cast<Returned&&>(returned);
  } else if constexpr (std::is_same_v<Result, Unit>) {
    return {};
  } else {
    return Like<Result, std::decay_t<Returned>>::from(returned);
  }
}

template <typename Result, typename Call, typename Parameters, typename... Arguments>
inline constexpr bool fits = false;
template <typename Result, typename Call, typename... Parameters, typename... Arguments>
requires requires(Call& call) { call(std::declval<Parameters>()...); }
inline constexpr bool fits<Result, Call, TypeList<Parameters...>, Arguments...> =
    (Alike<Arguments, std::decay_t<Parameters>> && ...) &&
    ((takes_result<Arguments> || ...) ? ((!takes_result<Arguments> || Writable<Parameters>)&&...)
                                      : Gives<Result, decltype(std::declval<Call&>()(std::declval<Parameters>()...))>);

template <typename Argument, typename... Arguments>
auto result_through(const auto& returned, TypeList<Argument, Arguments...>, auto pair, [[maybe_unused]] auto... more) {
  if constexpr (takes_result<Argument> && holds_objects<Argument>) {
    return Objects<typename Unwrapped<Argument>::type>::after(*pair.first, *pair.second);
  } else if constexpr (takes_result<Argument>) {
    return Like<Argument, std::decay_t<decltype(*pair.second)>>::after(*pair.first, *pair.second, returned);
  } else {
    return tickmark_binding::result_through(returned, TypeList<Arguments...>(), more...);
  }
}

template <typename Result, typename Call, typename... Parameters, typename... Arguments>
auto call_as([[maybe_unused]] Call&& call, TypeList<Parameters...>, [[maybe_unused]] Arguments&... arguments) {
  if constexpr (fits<Result, Call, TypeList<Parameters...>, Arguments...>) {
    const Counting paused(false);
    return [&](auto&&... converted) -> Result {
      constexpr bool watches = (is_watched<Arguments> || ...);
      if constexpr (watches) (Watcher<Parameters, Arguments>::before(arguments, converted), ...);
      if constexpr (holds_objects<Result> && !(takes_result<Arguments> || ...)) {
        Result result = Objects<Result>::adopt([&]() -> decltype(auto) {
          return tickmark_binding::invoke(call,
                                          static_cast<typename PassedAs<Parameters, Arguments>::type>(converted)...);
        });
        if constexpr (watches) (Watcher<Parameters, Arguments>::after(arguments, converted), ...);
        return result;
      } else {
        auto&& returned =
            tickmark_binding::invoke(call, static_cast<typename PassedAs<Parameters, Arguments>::type>(converted)...);
        if constexpr (watches) (Watcher<Parameters, Arguments>::after(arguments, converted), ...);
        if constexpr ((takes_result<Arguments> || ...)) {
          return tickmark_binding::result_through(returned, TypeList<Arguments...>(),
                                                  std::pair(&arguments, __builtin_addressof(converted))...);
        } else {
          return tickmark_binding::take_result<Result>(static_cast<decltype(returned)>(returned));
        }
      }
    }(tickmark_binding::to_student<std::decay_t<Parameters>>(arguments)...);
  } else {
    return Unfit();
  }
}

/// For templates and overloads, whose parameters cannot be read: calls with the first spelling that they accept.
template <typename Result, Habit H, typename Call, typename First, typename... Rest, typename... Arguments>
auto call_by_trial(Call call, TypeList<First, Rest...>, Arguments&... arguments) {
  using Parameters = TypeList<typename First::template of<Arguments, H>&...>;
  if constexpr (fits<Result, Call, Parameters, Arguments...> || (sizeof...(Rest) == 0 && H == Habit::arrays)) {
    return tickmark_binding::call_as<Result>(call, Parameters(), arguments...);
  } else if constexpr (sizeof...(Rest) > 0) {
    return tickmark_binding::call_by_trial<Result, H>(call, TypeList<Rest...>(), arguments...);
  } else {
    constexpr auto next = static_cast<Habit>(static_cast<int>(H) + 1);
    return tickmark_binding::call_by_trial<Result, next>(call, Spellings(), arguments...);
  }
}

template <typename Result, typename Returned, typename... Parameters, typename... Arguments>
auto call_exactly(Returned (*function)(Parameters...), Arguments&... arguments) {
  return tickmark_binding::call_as<Result>(function, TypeList<Parameters...>(), arguments...);
}

template <typename... Arguments, typename Returned, typename... Parameters>
constexpr bool takes(Returned (*)(Parameters...)) {
  return (Alike<Arguments, std::decay_t<Parameters>> && ...) ||
         (std::is_convertible_v<typename Unwrapped<Arguments>::type&, Parameters> && ...);
}

/// `pick` passes the student's name to a function object, and `call` calls it.
template <typename Result, typename Pick, typename Call, typename... Arguments>
auto attempt([[maybe_unused]] Pick pick, [[maybe_unused]] Call call, Arguments&... arguments) {
  using Finder = WithParameters<sizeof...(Arguments)>;
  // With its exact type in hand, no lossy implicit conversion can slip through.
  if constexpr (requires { requires tickmark_binding::takes<Arguments...>(decltype(pick(Finder())){}); }) {
    return tickmark_binding::call_exactly<Result>(pick(Finder()), arguments...);
  } else if constexpr (requires { typename Leading<decltype(pick(AllParameters())), TypeList<Arguments...>>::type; }) {
    using Parameters = typename Leading<decltype(pick(AllParameters())), TypeList<Arguments...>>::type;
    return tickmark_binding::call_as<Result>(call, Parameters(), arguments...);
  } else {
    return tickmark_binding::call_by_trial<Result, Habit::plain>(call, Spellings(), arguments...);
  }
}

template <typename Result>
struct ReadVariable {
  template <typename Variable>
  auto operator()([[maybe_unused]] const Variable& variable) const {
    if constexpr (std::is_array_v<Variable> && !OneOf<std::remove_extent_t<Variable>, char> &&
                  PointsToItems<Result, std::decay_t<const Variable>>) {
      return Like<Result, std::decay_t<const Variable>>::between(std::begin(variable), std::end(variable));
    } else if constexpr (!std::is_function_v<Variable> && Gives<Result, const Variable&>) {
      return tickmark_binding::take_result<Result>(variable);
    } else {
      return Unfit();
    }
  }
};

/// A constant is a function with no parameters, or a variable.
template <typename Result, typename Pick, typename Call>
auto attempt([[maybe_unused]] Pick pick, [[maybe_unused]] Call call) {
  if constexpr (fits<Result, Call, TypeList<>>) {
    return tickmark_binding::call_as<Result>(call, TypeList<>());
  } else if constexpr (requires { pick(ReadVariable<Result>()); }) {
    return pick(ReadVariable<Result>());
  } else {
    return Unfit();
  }
}

template <typename Result, typename... Passed>
concept Binds = std::is_same_v<Result, decltype(tickmark_binding::attempt<Result>(std::declval<Passed&>()...))>;

/// For decltype.
template <typename Result, typename... Passed>
std::bool_constant<Binds<Result, Passed...>> binds(Passed&...);

template <typename Result, typename... Passed>
Result bind([[maybe_unused]] Passed&&... passed) {
  if constexpr (Binds<Result, Passed...>) {
    return tickmark_binding::attempt<Result>(passed...);
  } else {
    wrong_signature();
  }
}

/// For the examiner's own source, which may also rely on implicit conversions. If it does not fit, the compiler says
/// why.
template <typename Result, typename Pick, typename Call, typename... Arguments>
Result bind_source([[maybe_unused]] Pick pick, Call call, Arguments&... arguments) {
  if constexpr (Binds<Result, Pick, Call, Arguments...>) {
    return tickmark_binding::attempt<Result>(pick, call, arguments...);
  } else {
    return call(arguments...);
  }
}

}  // namespace tickmark_binding
