// Values of abstract types. The exam's form is a handle, and the object stays where the student's code put it: it is
// never copied or moved unless the student's own signature says so.
#include <memory>

namespace tickmark_binding {

/// Its address identifies the type.
template <typename T>
inline char tag;

struct Held {
  /// The tag of its Object.
  const void* type;
  /// The object or a pointer to it, with a share in whatever holds that. A reference's has no share.
  std::shared_ptr<void> place;
  /// The tag of what lies at `place`.
  const void* form;
  void* (*address)(void* place);
  /// A pointer of another form, which a call was given.
  std::shared_ptr<void> lent = nullptr;
};

/// `Id` is the position of the exam's type.
template <int Id, typename... Arguments>
struct Object {
  Held* held = nullptr;
};

template <typename Exam>
inline constexpr bool is_object = false;
template <int Id, typename... Arguments>
inline constexpr bool is_object<Object<Id, Arguments...>> = true;
template <int Id, typename... Arguments>
inline constexpr bool holds_objects<Object<Id, Arguments...>> = true;
template <template <typename...> typename Holder, typename... Parts>
inline constexpr bool holds_objects<Holder<Parts...>> = (holds_objects<Parts> || ...);

/// The adapter specialises it with the student's class.
template <typename Exam>
struct Implementation {
  struct type {
    explicit type(Implementation) {}
  };
};
template <typename Exam>
using ClassOf = typename Implementation<Exam>::type;

template <int Id, typename... Arguments>
struct Own<Object<Id, Arguments...>> : Implementation<Object<Id, Arguments...>> {};

/// What a call has returned, while it is being converted.
inline std::shared_ptr<void> returned_value;

template <typename Exam, bool IsIndirect, typename Form>
Exam hold(const Form& form) {
  const auto address = [](void* place) -> void* {
    const ClassOf<Exam>* object = nullptr;
    if constexpr (!IsIndirect) {
      object = static_cast<Form*>(place);
    } else {
      object = std::to_address(*static_cast<Form*>(place));
    }
    return const_cast<ClassOf<Exam>*>(object);
  };
  // Nothing says who should delete what a plain pointer points to, so it is left alone.
  if constexpr (std::is_pointer_v<Form>) follow_pointer(form);
  return {new Held{&tag<Exam>, {returned_value, const_cast<Form*>(std::addressof(form))}, &tag<Form>, address}};
}

template <typename Exam>
ClassOf<Exam>* address_of(const Exam& object) {
  return static_cast<ClassOf<Exam>*>(object.held->address(object.held->place.get()));
}

template <typename Exam>
ClassOf<Exam>& object_of(const Exam& object) {
  ClassOf<Exam>* address = tickmark_binding::address_of(object);
  if (address != nullptr) return *address;
  difference = "its object is a null pointer, or was moved away by an earlier call";
  wrong_signature();
}

template <int Id, typename... Arguments, typename Student>
requires std::is_convertible_v < Student*, ClassOf<Object<Id, Arguments...>>
* > struct Like<Object<Id, Arguments...>, Student> : Yes {
  using Exam = Object<Id, Arguments...>;
  static Student& to([[maybe_unused]] Exam object) {
    if constexpr (std::is_same_v<Student, ClassOf<Exam>>) {
      return tickmark_binding::object_of(object);
    } else {
      wrong_signature();
    }
  }
  static Exam from(const Student& object) { return tickmark_binding::hold<Exam, false>(object); }
};

template <int Id, typename... Arguments, typename Pointer>
struct ByPointer<Object<Id, Arguments...>, Pointer> : Yes {
  using Exam = Object<Id, Arguments...>;
  static Pointer& to(Exam object) {
    Held& held = *object.held;
    if (held.form == &tag<Pointer>) return *static_cast<Pointer*>(held.place.get());
    using Address = ClassOf<Exam>*;
    if constexpr (std::is_pointer_v<Pointer> && std::is_convertible_v<Address, Pointer>) {
      return lend(held, tickmark_binding::address_of(object));
    } else if constexpr (std::is_convertible_v<std::shared_ptr<ClassOf<Exam>>, Pointer>) {
      return lend(held, std::shared_ptr<ClassOf<Exam>>(held.place, tickmark_binding::address_of(object)));
    } else {
      difference = "it takes sole ownership of an object that was not returned in that form";
      wrong_signature();
    }
  }
  static Exam from(const Pointer& pointer) { return tickmark_binding::hold<Exam, true>(pointer); }

 private:
  static Pointer& lend(Held& held, const Pointer& pointer) {
    // One call may be given the same object twice, so the last that was lent stays.
    const auto lent = std::make_shared<std::pair<Pointer, std::shared_ptr<void>>>(pointer, nullptr);
    lent->second = std::exchange(held.lent, lent);
    return lent->first;
  }
};

/// A later step may use the object again.
template <typename Parameter, int Id, typename... Arguments>
requires(!std::is_lvalue_reference_v<Parameter> &&
         std::is_constructible_v<std::decay_t<Parameter>,
                                 std::decay_t<Parameter>&>) struct PassedAs<Parameter, Object<Id, Arguments...>> {
  using type = std::conditional_t<std::is_reference_v<Parameter>, std::decay_t<Parameter>, Parameter&>;
};

template <typename Exam>
struct Objects {
  /// What `call` returns by value lasts until the objects in it are released.
  static Exam adopt(const auto& call) {
    using Returned = std::remove_const_t<decltype(call())>;
    if constexpr (std::is_reference_v<Returned>) {
      return tickmark_binding::from_student<Exam>(call());
    } else if constexpr (is_object<Exam> && std::is_class_v<Returned> && std::is_same_v<Returned, ClassOf<Exam>>) {
      // In this form it can be passed in any other.
      return share(new std::unique_ptr<Returned>(new Returned(call())));
    } else {
      return share(new Returned(call()));
    }
  }

  /// For a result that comes back through a parameter.
  template <typename Argument, typename Student>
  static Exam after([[maybe_unused]] Argument& argument, [[maybe_unused]] Student& passed) {
    if constexpr (is_object<Exam> && std::is_same_v<Argument, InPlace<Exam>>) {
      return argument.value;
    } else {
      return adopt([&] { return std::move(passed); });
    }
  }

 private:
  template <typename Returned>
  static Exam share(Returned* returned) {
    returned_value = std::shared_ptr<Returned>(returned);
    Exam result = tickmark_binding::from_student<Exam>(*returned);
    returned_value = nullptr;
    return result;
  }
};

}  // namespace tickmark_binding
