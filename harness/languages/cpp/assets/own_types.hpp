// The conversions to and from a student's own structs and enums. The adapter says which of them match the exam's.
#ifndef TICKMARK_OWN_TYPES_HPP
#define TICKMARK_OWN_TYPES_HPP

namespace tickmark_binding {

/// `Like<Exam, Student>::all` has the student's enumerators, in the exam's order.
template <typename Exam, typename Student>
struct OwnEnum : Yes {
  static Student to(Exam value) { return Like<Exam, Student>::all[static_cast<std::size_t>(value)]; }
  static Exam from(Student value) {
    int position = 0;
    for (const Student one : Like<Exam, Student>::all) {
      if (one == value) return static_cast<Exam>(position);
      ++position;
    }
    malformed("a value that is none of its enum's");
  }
};

[[noreturn]] inline void differs(const char* how) {
  difference = how;
  wrong_signature();
}

/// `Like<Exam, Student>` ties the `fields` of one and the `members` of the other, both in the student's order. It has
/// `mistyped` to say of each member, and `unmakeable`. A member's type is checked only when it is converted, since it
/// may hold the struct itself.
template <typename Exam, typename Student>
struct OwnStruct : Yes {
  static Student to(Exam& value) {
    auto fields = Like<Exam, Student>::fields(value);
    using Members = decltype(Like<Exam, Student>::members(std::declval<Student&>()));
    return make(fields, static_cast<Members*>(nullptr), std::make_index_sequence<std::tuple_size_v<Members>>());
  }

  static Exam from(const Student& own) {
    Exam value{};
    auto members = Like<Exam, Student>::members(own);
    read(Like<Exam, Student>::fields(value), members, std::make_index_sequence<std::tuple_size_v<decltype(members)>>());
    return value;
  }

 private:
  template <typename... Fields, typename... Members>
  static constexpr int first_mistyped(TypeList<Fields...>, TypeList<Members...>) {
    int fitting = 0;
    return ((Alike<Fields, std::remove_cv_t<Members>> && ++fitting > 0) && ...) ? -1 : fitting;
  }

  template <typename... Fields, typename... Members, std::size_t... At>
  static void read([[maybe_unused]] std::tuple<Fields&...> fields, [[maybe_unused]] std::tuple<Members&...> members,
                   std::index_sequence<At...>) {
    constexpr int mistyped = first_mistyped(TypeList<Fields...>(), TypeList<Members...>());
    if constexpr (mistyped >= 0) {
      differs(Like<Exam, Student>::mistyped[mistyped]);
    } else {
      ((std::get<At>(fields) = tickmark_binding::from_student<Fields>(std::get<At>(members))), ...);
    }
  }

  /// For a constructor that may check its arguments. What it holds of its own kind is not converted twice.
  template <typename Member>
  static Member sample([[maybe_unused]] auto& field) {
    if constexpr (std::is_class_v<Pointee<std::conditional_t<IsPointer<Member>, Member, int*>>> ||
                  (Growable<Member> && !std::is_same_v<Member, std::string>)) {
      return Member();
    } else {
      return tickmark_binding::to_student<Member>(field);
    }
  }

  template <typename First, typename... Rest>
  static Student make_from_one(TypeList<First, Rest...>, [[maybe_unused]] auto& field, [[maybe_unused]] auto&... more) {
    if constexpr (std::is_constructible_v<Student, First> && !IsPointer<First>) {
      return Student(sample<First>(field));
    } else if constexpr (sizeof...(Rest) > 0) {
      return make_from_one(TypeList<Rest...>(), more...);
    } else {
      differs(Like<Exam, Student>::unmakeable);
    }
  }

  template <typename... Members>
  static Student construct(TypeList<Members...> members, [[maybe_unused]] auto&... fields) try {
    if constexpr (std::is_default_constructible_v<Student>) {
      return Student();
    } else if constexpr (std::is_constructible_v<Student, Members...>) {
      return Student(sample<Members>(fields)...);
    } else {
      return make_from_one(members, fields...);
    }
  } catch (...) {
    differs(Like<Exam, Student>::unmakeable);
  }

  /// A constructor may take the members in any order, so each is set afterwards. `own` is in the outermost block, so
  /// that it is not copied: its destructor may delete what it points to.
  template <typename... Members, std::size_t... At>
  static Student assign(TypeList<Members...> members, std::index_sequence<At...>, auto&... fields) {
    Student own = construct(members, fields...);
    ((std::get<At>(Like<Exam, Student>::members(own)) = tickmark_binding::to_student<Members>(fields)), ...);
    return own;
  }

  template <typename... Fields, typename... Members, std::size_t... At>
  static Student make([[maybe_unused]] std::tuple<Fields&...> fields, std::tuple<Members&...>*,
                      std::index_sequence<At...>) {
    constexpr int mistyped = first_mistyped(TypeList<Fields...>(), TypeList<Members...>());
    if constexpr (mistyped >= 0) {
      differs(Like<Exam, Student>::mistyped[mistyped]);
    } else if constexpr (std::is_aggregate_v<Student>) {
      return Student{tickmark_binding::to_student<std::remove_cv_t<Members>>(std::get<At>(fields))...};
    } else if constexpr ((std::is_const_v<Members> || ...)) {
      differs(Like<Exam, Student>::unmakeable);
    } else {
      return assign(TypeList<Members...>(), std::index_sequence<At...>(), std::get<At>(fields)...);
    }
  }
};

template <typename... Constructors>
TypeList<Constructors...> constructors_of(const exam_support::Data<Constructors...>*);
template <typename Data>
using Constructors = decltype(tickmark_binding::constructors_of(static_cast<Data*>(nullptr)));

/// How a type with these constructors may be declared.
template <typename Exam, typename Constructors, typename Student>
struct DataLike {
  static constexpr bool value = false;
};

template <typename Exam, typename Student>
requires DataLike<Exam, Constructors<Exam>, Student>::value struct Like<Exam, Student>
    : DataLike<Exam, Constructors<Exam>, Student> {
};

/// As the struct of its only constructor.
template <typename Exam, typename Only, typename Student>
requires(!IsPointer<Student> && Alike<Only, Student>) struct DataLike<Exam, TypeList<Only>, Student> : Yes {
  static Student to(Exam& data) { return tickmark_binding::to_student<Student>(data.template as<Only>()); }
  static Exam from(const Student& own) { return tickmark_binding::from_student<Only>(own); }
};

/// As a pointer, which is null for the constructor that has no fields.
template <typename Exam, typename First, typename Second, IsPointer Pointer>
requires(std::is_empty_v<First> != std::is_empty_v<Second>) struct DataLike<Exam, TypeList<First, Second>, Pointer> {
  using Empty = std::conditional_t<std::is_empty_v<First>, First, Second>;
  using Full = std::conditional_t<std::is_empty_v<First>, Second, First>;
  static constexpr bool value = PointsToOne<Full, Pointer>;

  static Pointer to(Exam& data) {
    const Full* fields = data.template get_if<Full>();
    return fields != nullptr ? ByPointer<Full, Pointer>::to(const_cast<Full&>(*fields)) : nullptr;
  }
  static Exam from(const Pointer& pointer) {
    if (pointer == nullptr) return Empty{};
    return ByPointer<Full, Pointer>::from(pointer);
  }
};

/// The first of `Choices` that may stand for `Constructor`, or void.
template <typename Constructor, typename... Choices>
struct Partner {
  using type = void;
};
template <typename Constructor, typename First, typename... Rest>
struct Partner<Constructor, First, Rest...> {
  using type = std::conditional_t<Alike<Constructor, First>, First, typename Partner<Constructor, Rest...>::type>;
};

/// As a std::variant, or as the exam's own template with other arguments, such as Tree<int>.
template <typename Exam, typename Student, typename Constructors, typename Choices>
struct OneOfSeveral {
  static constexpr bool value = false;
};
template <typename Exam, typename Student, typename... Constructors, typename... Choices>
requires(sizeof...(Constructors) ==
         sizeof...(Choices)) struct OneOfSeveral<Exam, Student, TypeList<Constructors...>, TypeList<Choices...>> {
  template <typename Constructor>
  using For = typename Partner<Constructor, Choices...>::type;
  static constexpr bool value = (!std::is_void_v<For<Constructors>> && ...);

  template <typename Choice>
  static const Choice* held(const Student& own) {
    if constexpr (IsVariant<Student>) {
      return get_if<Choice>(&own);
    } else {
      return own.template get_if<Choice>();
    }
  }
  static Student to(Exam& data) {
    std::optional<Student> own;
    const auto take = [&]<typename Constructor>(const Constructor* fields) {
      if (fields != nullptr) own.emplace(tickmark_binding::to_student<For<Constructor>>(*fields));
    };
    (take(data.template get_if<Constructors>()), ...);
    return std::move(own).value();
  }
  static Exam from(const Student& own) {
    Exam data;
    const auto take = [&]<typename Constructor>(Constructor*) {
      if (const auto* fields = held<For<Constructor>>(own)) data = tickmark_binding::from_student<Constructor>(*fields);
    };
    (take(static_cast<Constructors*>(nullptr)), ...);
    return data;
  }
};

template <typename Exam, typename All, template <typename...> typename Variant, typename... Choices>
requires IsVariant<Variant<Choices...>>
struct DataLike<Exam, All, Variant<Choices...>> : OneOfSeveral<Exam, Variant<Choices...>, All, TypeList<Choices...>> {
};

template <template <typename...> typename Data, typename... Exam, typename All, typename... Student>
requires(Alike<Exam, Student>&&...) struct DataLike<Data<Exam...>, All, Data<Student...>>
    : OneOfSeveral<Data<Exam...>, Data<Student...>, All, Constructors<Data<Student...>>> {
};

}  // namespace tickmark_binding

#endif
