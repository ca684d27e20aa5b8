// The conversions of lists, sets, maps, tuples, Maybe and Either.
namespace tickmark_binding {

template <typename T>
concept Growable = requires(T items, typename T::value_type item) {
  items.push_back(std::move(item));
};
/// std::array
template <typename T>
concept FixedSize = requires(T items, typename T::value_type item) {
  items.fill(item);
};
/// std::span and std::string_view
template <typename T>
concept View = !Growable<T> && std::is_trivially_copyable_v<T> && requires(typename T::value_type * items) {
  T(items, std::size_t{}).begin();
};
template <typename T>
concept Keyed = requires(T items, typename T::value_type item) {
  typename T::key_type;
  items.insert(std::move(item)).second;
};
template <typename T>
concept IsMap = Keyed<T> && requires {
  typename T::mapped_type;
};
template <typename T>
concept IsSet = Keyed<T> && !IsMap<T>;
template <typename T>
concept IsVariant = requires(T variant) {
  variant.valueless_by_exception();
};

template <typename Exam, typename Student>
struct Items : Yes {
  static Student at(std::vector<Exam>& items, std::size_t index) {
    if constexpr (std::is_same_v<Exam, bool>) {
      return static_cast<Student>(items[index]);
    } else {
      return tickmark_binding::to_student<Student>(items[index]);
    }
  }
  /// It lasts until the case ends. Characters are followed by '\0'.
  static Student* array(std::vector<Exam>& items) {
    Student* all = std::allocator<Student>().allocate(items.size() + std::size_t{std::is_same_v<Student, char>});
    for (std::size_t i = 0; i < items.size(); ++i) ::new (static_cast<void*>(all + i)) Student(at(items, i));
    if constexpr (std::is_same_v<Student, char>) all[items.size()] = '\0';
    return all;
  }
  static std::vector<Exam> between(auto first, auto end) {
    std::vector<Exam> converted;
    if constexpr (std::is_pointer_v<decltype(first)>) follow_pointer(first);
    for (; first != end; ++first) converted.push_back(tickmark_binding::from_student<Exam, Student>(*first));
    return converted;
  }
  static std::vector<Exam> from(const auto& items) { return between(items.begin(), items.end()); }
};

template <typename Exam, typename Student>
requires(Growable<Student> || FixedSize<Student> || View<Student>) &&
    Alike<Exam, typename Student::value_type> struct Like<std::vector<Exam>, Student>
    : Items<Exam, typename Student::value_type> {
  static Student to(std::vector<Exam>& items) {
    if constexpr (Growable<Student>) {
      Student converted;
      for (std::size_t i = 0; i < items.size(); ++i) converted.push_back(Like::at(items, i));
      return converted;
    } else if constexpr (FixedSize<Student>) {
      Student converted{};
      if (converted.size() != items.size()) length_does_not_fit(items.size());
      for (std::size_t i = 0; i < items.size(); ++i) converted[i] = Like::at(items, i);
      return converted;
    } else {
      if constexpr (requires { Student::extent; }) {
        if (Student::extent != static_cast<std::size_t>(-1) && Student::extent != items.size())
          length_does_not_fit(items.size());
      }
      return Student(Like::array(items), items.size());
    }
  }
};

/// Only the compiler can construct one, but every library lays it out as a pointer and a length.
template <typename Exam, typename Student>
requires Alike<Exam, Student>
struct Like<std::vector<Exam>, std::initializer_list<Student>> : Items<Exam, Student> {
  struct Layout {
    const Student* first;
    std::size_t length;
  };
  static std::initializer_list<Student> to(std::vector<Exam>& items) {
    return __builtin_bit_cast(std::initializer_list<Student>, (Layout{Like::array(items), items.size()}));
  }
};

/// The length is another argument, so a result cannot have this form, unless it is text.
template <typename Exam, typename Student>
requires Alike<Exam, std::remove_const_t<Student>>
struct Like<std::vector<Exam>, Student*> : Items<Exam, std::remove_const_t<Student>> {
  static Student* to(std::vector<Exam>& items) { return Like::array(items); }
  static std::vector<Exam> from([[maybe_unused]] Student* items) {
    if constexpr (OneOf<Student, char, const char>) {
      return Like::between(items, items + Like<std::string, Student*>::from(items).size());
    } else {
      wrong_signature();
    }
  }
};

template <typename Exam>
Exam with_none_lost(Exam converted, std::size_t size) {
  if (converted.size() != size) malformed("a set or map that holds one key twice");
  return converted;
}

template <IsSet Exam, IsSet Student>
requires Alike<typename Exam::key_type, typename Student::key_type>
struct Like<Exam, Student> : Yes {
  static Student to(Exam& items) {
    Student converted;
    for (auto& item : items) converted.insert(tickmark_binding::to_student<typename Student::key_type>(item));
    return converted;
  }
  static Exam from(const Student& items) {
    Exam converted;
    for (auto& item : items) converted.insert(tickmark_binding::from_student<typename Exam::key_type>(item));
    return tickmark_binding::with_none_lost(std::move(converted), items.size());
  }
};

template <IsMap Exam, IsMap Student>
requires Alike<typename Exam::key_type, typename Student::key_type> &&
    Alike<typename Exam::mapped_type, typename Student::mapped_type>
struct Like<Exam, Student> : Yes {
  static Student to(Exam& items) {
    Student converted;
    for (auto& item : items) {
      converted.emplace(tickmark_binding::to_student<typename Student::key_type>(item.first),
                        tickmark_binding::to_student<typename Student::mapped_type>(item.second));
    }
    return converted;
  }
  static Exam from(const Student& items) {
    Exam converted;
    for (auto& item : items) {
      converted.emplace(tickmark_binding::from_student<typename Exam::key_type>(item.first),
                        tickmark_binding::from_student<typename Exam::mapped_type>(item.second));
    }
    return tickmark_binding::with_none_lost(std::move(converted), items.size());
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

template <typename Exam, typename Pointer>
requires PointsToOne<Exam, Pointer>
struct Like<std::optional<Exam>, Pointer> : Yes {
  static Pointer to(std::optional<Exam>& option) { return option ? ByPointer<Exam, Pointer>::to(*option) : nullptr; }
  static std::optional<Exam> from(const Pointer& pointer) {
    if (pointer == nullptr) return std::nullopt;
    return std::optional<Exam>(std::in_place, ByPointer<Exam, Pointer>::from(pointer));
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

#ifdef TICKMARK_EITHER
template <typename A, typename B, typename C, typename D>
requires Alike<A, C> && Alike<B, D>
struct Like<exam_support::Either<A, B>, exam_support::Either<C, D>> : Yes {
  static exam_support::Either<C, D> to(exam_support::Either<A, B>& either) {
    if (either.is_left()) return exam_support::Left<C>(tickmark_binding::to_student<C>(either.left()));
    return exam_support::Right<D>(tickmark_binding::to_student<D>(either.right()));
  }
  static exam_support::Either<A, B> from(const exam_support::Either<C, D>& either) {
    if (either.is_left()) return exam_support::Left<A>(tickmark_binding::from_student<A>(either.left()));
    if (either.is_right()) return exam_support::Right<B>(tickmark_binding::from_student<B>(either.right()));
    return {};
  }
};

/// Left comes first, unless the types fit only the other way round.
template <typename A, typename B, template <typename...> typename Variant, typename C, typename D>
requires IsVariant<Variant<C, D>>
struct Like<exam_support::Either<A, B>, Variant<C, D>> {
  static constexpr bool in_order = Alike<A, C> && Alike<B, D>;
  static constexpr bool value = in_order || (Alike<A, D> && Alike<B, C>);
  static constexpr std::size_t left = in_order ? 0 : 1;
  static constexpr std::size_t right = 1 - left;

  template <std::size_t Side>
  static Variant<C, D> make(auto& held) {
    return Variant<C, D>(std::in_place_index<Side>,
                         tickmark_binding::to_student<std::conditional_t<Side == 0, C, D>>(held));
  }
  static Variant<C, D> to(exam_support::Either<A, B>& either) {
    return either.is_left() ? make<left>(either.left()) : make<right>(either.right());
  }
  static exam_support::Either<A, B> from(const Variant<C, D>& variant) {
    using std::get;
    if (variant.index() == left) return exam_support::Left<A>(tickmark_binding::from_student<A>(get<left>(variant)));
    return exam_support::Right<B>(tickmark_binding::from_student<B>(get<right>(variant)));
  }
};
#endif

}  // namespace tickmark_binding
