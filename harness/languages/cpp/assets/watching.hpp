// Sees whether a call changes an argument. The adapter passes a Watched in that argument's place.
namespace tickmark_binding {

template <typename Exam>
struct Watched {
  Exam& value;
  std::uint32_t position;
  /// Encodings are compared, since a NaN is unequal to itself.
  std::string (*encode)(const Exam&);
  Reading progress = {};
  std::optional<std::string> before = {};
};

template <typename Exam>
inline constexpr bool is_watched<Watched<Exam>> = true;
template <typename Exam>
struct Unwrapped<Watched<Exam>> {
  using type = Exam;
};

template <typename Exam, typename Student>
requires Alike<Exam, Student>
struct Like<Watched<Exam>, Student> : Yes {
  static decltype(auto) to(Watched<Exam>& argument) { return tickmark_binding::to_student<Student>(argument.value); }
};

/// Whether it can surely be copied. A class may claim so, and then fail to compile.
template <typename T>
inline constexpr bool is_safe_to_copy = std::is_copy_constructible_v<T> &&
                                        (std::is_trivially_copyable_v<T> || IsPointer<T>);
template <template <typename...> typename List, typename Item, typename... More>
requires Growable<List<Item, More...>>
inline constexpr bool is_safe_to_copy<List<Item, More...>> = is_safe_to_copy<Item>;

/// The caller keeps its own copy of what is passed by value, and the two may point to the same things.
template <typename Parameter, typename Exam>
requires(!std::is_reference_v<Parameter> && is_safe_to_copy<Parameter>) struct PassedAs<Parameter, Watched<Exam>> {
  using type = Parameter&;
};

/// `original` has the length of each array.
template <typename Exam, typename Student>
Exam read_back([[maybe_unused]] const Exam& original, const Student& passed) {
  if constexpr (PointsToItems<Exam, Student>) {
    follow_pointer(passed);
    Exam items;
    for (std::size_t i = 0; i < original.size(); ++i)
      items.push_back(tickmark_binding::read_back<typename Exam::value_type>(original[i], passed[i]));
    return items;
  } else {
    return tickmark_binding::from_student<Exam>(passed);
  }
}

template <typename Parameter, typename Exam>
requires std::is_lvalue_reference_v<typename PassedAs<Parameter, Watched<Exam>>::type>
struct Watcher<Parameter, Watched<Exam>> {
  static void before(Watched<Exam>& argument, const auto& passed) { argument.before = read(argument, passed); }

  static void after(Watched<Exam>& argument, const auto& passed) {
    argument.progress.is_second = true;
    if (argument.before && read(argument, passed) != argument.before) changed_argument(argument.position);
  }

 private:
  static std::optional<std::string> read(Watched<Exam>& argument, const auto& passed) {
    std::optional<std::string> bytes;
    reading = &argument.progress;
    try {
      bytes = argument.encode(tickmark_binding::read_back(argument.value, passed));
    } catch (const Unreadable&) {
    }
    reading = nullptr;
    return bytes;
  }
};

}  // namespace tickmark_binding
