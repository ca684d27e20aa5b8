// Results that come back through a parameter. The adapter passes one of these two in that parameter's place.
namespace tickmark_binding {

template <typename Exam>
struct InPlace {
  Exam& value;
  /// Whether an integer that the function returns is the new length of its array.
  bool returns_length;
};
template <typename Exam>
struct Out {};

template <typename T>
inline constexpr bool takes_result = false;
template <typename Exam>
inline constexpr bool takes_result<InPlace<Exam>> = true;
template <typename Exam>
inline constexpr bool takes_result<Out<Exam>> = true;

/// Whether a function can change, through such a parameter, what its caller holds.
template <typename Parameter>
concept Writable = (std::is_lvalue_reference_v<Parameter> && !std::is_const_v<std::remove_reference_t<Parameter>>) ||
                   (IsPointer<std::decay_t<Parameter>> &&
                    !std::is_const_v<std::remove_pointer_t<std::decay_t<Parameter>>>) ||
                   View<std::decay_t<Parameter>>;

/// A pointer to the items of a list, and not to the list.
template <typename Exam, typename Student>
concept PointsToItems = std::is_pointer_v<Student> && std::is_same_v<Exam, std::vector<typename Exam::value_type>> &&
    Alike<typename Exam::value_type, Pointee<Student>>;

template <typename Exam, typename Student>
concept PointsToValue = std::is_pointer_v<Student> && Alike<Exam, Pointee<Student>>;

/// How many items a function may put in an array, or add to one.
inline constexpr std::size_t array_room = 1 << 18;

// Each `after` gives the result, from the argument that was passed and what the function returned.

template <typename Exam, typename Student>
requires Alike<Exam, Student> || PointsToValue<Exam, Student>
struct Like<InPlace<Exam>, Student> : Yes {
  static constexpr bool can_grow = PointsToItems<Exam, Student> && requires(Student items) {
    *items = std::remove_pointer_t<Student>();
  };

  static decltype(auto) to(InPlace<Exam> argument) {
    if constexpr (can_grow) {
      Student items = tickmark_binding::to_student<Student>(argument.value);
      if (!argument.returns_length) return items;
      Student roomy = new Pointee<Student>[argument.value.size() + array_room]();
      for (std::size_t i = 0; i < argument.value.size(); ++i) roomy[i] = static_cast<Pointee<Student>&&>(items[i]);
      return roomy;
    } else if constexpr (Alike<Exam, Student>) {
      return tickmark_binding::to_student<Student>(argument.value);
    } else {
      return ByPointer<Exam, Student>::to(argument.value);
    }
  }
  template <typename Returned>
  static Exam after([[maybe_unused]] InPlace<Exam> argument, const Student& passed,
                    [[maybe_unused]] const Returned& returned) {
    if constexpr (PointsToItems<Exam, Student>) {
      std::size_t length = argument.value.size();
      if constexpr (Whole<Returned>) {
        if (argument.returns_length) {
          if (returned < Returned()) negative_length();
          if (static_cast<std::size_t>(returned) > length + (can_grow ? array_room : 0))
            malformed("a length that its array cannot have");
          length = static_cast<std::size_t>(returned);
        }
      }
      return Like<Exam, Student>::between(passed, passed + length);
    } else if constexpr (Alike<Exam, Student>) {
      return tickmark_binding::from_student<Exam>(passed);
    } else {
      return ByPointer<Exam, Student>::from(passed);
    }
  }
};

template <typename Exam, typename Student>
requires Alike<Exam, Student> || PointsToValue<Exam, Student>
struct Like<Out<Exam>, Student> : Yes {
  static constexpr bool is_text = std::is_same_v<Student, char*> && !std::is_same_v<Exam, char>;
  static constexpr bool is_buffer = is_text || PointsToItems<Exam, Student>;

  static Student to(Out<Exam>) {
    if constexpr (is_buffer) {
      return new Pointee<Student>[array_room]();
    } else if constexpr (PointsToValue<Exam, Student>) {
      return new Pointee<Student>();
    } else if constexpr (View<Student>) {
      wrong_signature();
    } else {
      return Student();
    }
  }
  template <typename Returned>
  static Exam after(Out<Exam>, const Student& passed, [[maybe_unused]] const Returned& returned) {
    if constexpr (PointsToValue<Exam, Student>) {
      return ByPointer<Exam, Student>::from(passed);
    } else if constexpr (is_text || !is_buffer) {
      return tickmark_binding::from_student<Exam>(passed);
    } else if constexpr (Whole<Returned>) {
      if (static_cast<std::size_t>(returned) > array_room) malformed("a length that its array cannot have");
      return Like<Exam, Student>::between(passed, passed + returned);
    } else {
      difference = "it fills an array, and so must return the number of items";
      wrong_signature();
    }
  }
};

/// As in `bool find(const Table& table, int key, Entry& found)`.
template <typename Exam, typename Student>
requires(!Alike<std::optional<Exam>, Student> || PointsToValue<Exam, Student>) && Like<Out<Exam>, Student>::value
    struct Like<Out<std::optional<Exam>>, Student> : Yes {
  static Student to(Out<std::optional<Exam>>) { return Like<Out<Exam>, Student>::to({}); }
  template <typename Returned>
  static std::optional<Exam> after(Out<std::optional<Exam>>, const Student& passed, const Returned& returned) {
    if constexpr (std::is_same_v<Returned, bool>) {
      if (!returned) return std::nullopt;
      return Like<Out<Exam>, Student>::after({}, passed, returned);
    } else {
      wrong_signature();
    }
  }
};

}  // namespace tickmark_binding
