// Which of a student's types may stand for one of the exam's, and the conversions each way: numbers, text and pointers.
// The library's other types are known by their members, so that no solution pays for headers that it does not use.

// The glue defines it. It returns only if no case is under way.
extern "C" void tickmark_end_case(int, const char*);
extern "C" int tickmark_counts_allocations;

namespace tickmark_binding {

// These end the case. The glue defines them.
[[noreturn]] void missing();
[[noreturn]] void wrong_signature();
[[noreturn]] void argument_does_not_fit(std::int64_t argument);
[[noreturn]] void argument_does_not_fit(const char* argument);
[[noreturn]] void length_does_not_fit(std::size_t length);
[[noreturn]] void malformed(const char* what);
/// Satisfies `== error`.
[[noreturn]] void negative_length();

/// Whether a Double has passed through a float.
extern bool used_float;
/// Why the function may not bind, for `wrong_signature` to say, or null.
extern const char* difference;
/// Whether the solution's text shows no such member, so that `wrong_signature` means `missing`.
extern bool seems_absent;

/// Says, while it lasts, whether memory that is allocated is the student's to free.
class Counting {
 public:
  explicit Counting(bool counts) : before_(tickmark_counts_allocations) { tickmark_counts_allocations = counts; }
  ~Counting() { tickmark_counts_allocations = before_; }

 private:
  int before_;
};

/// An argument is being read, to see whether a call changes it. Whatever would end the case then throws Unreadable.
struct Reading {
  /// Those that the first reading followed. The second follows no others, since they may lead anywhere.
  std::vector<const void*> pointers;
  bool is_second = false;
  std::size_t next = 0;
};
struct Unreadable {};
extern Reading* reading;

/// Comes before a pointer of the student's is followed. What a result points to is the caller's, and so is no leak.
void follow_pointer(const void* address);
void changed_argument(std::uint32_t position);

using exam_support::OneOf;

template <typename... Types>
struct TypeList {};

template <typename T>
concept Whole = std::is_integral_v<T> && !OneOf<T, bool, char, wchar_t, char8_t, char16_t, char32_t>;

template <typename Exam, typename Student>
struct Like {
  static constexpr bool value = false;
};

template <typename Exam, typename Student>
concept Alike = std::is_same_v<Exam, Student> || Like<Exam, Student>::value;

/// What it gives may point into `value`, which outlives the call.
template <typename Student, typename Exam>
decltype(auto) to_student(Exam& value) {
  if constexpr (std::is_same_v<std::remove_const_t<Exam>, Student>) {
    return (value);
  } else {
    return Like<std::remove_const_t<Exam>, Student>::to(const_cast<std::remove_const_t<Exam>&>(value));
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

template <typename Number>
constexpr bool holds(std::int64_t number) {
  return static_cast<std::int64_t>(static_cast<Number>(number)) == number && (std::is_signed_v<Number> || number >= 0);
}

template <Whole Student>
struct Like<std::int64_t, Student> : Yes {
  static Student to(std::int64_t number) {
    if (!holds<Student>(number)) argument_does_not_fit(number);
    return static_cast<Student>(number);
  }
  static std::int64_t from(Student number) {
    if (std::is_unsigned_v<Student> && static_cast<std::int64_t>(number) < 0)
      malformed("a number too large for an Int");
    return static_cast<std::int64_t>(number);
  }
};

#ifdef __GMP_PLUSPLUS__
template <Whole Student>
struct Like<mpz_class, Student> : Yes {
  using Wide = std::conditional_t<std::is_signed_v<Student>, long, unsigned long>;
  static Student to(const mpz_class& number) {
    const auto narrowed = static_cast<Student>(number < 0 ? number.get_si() : static_cast<long>(number.get_ui()));
    if (from(narrowed) != number) argument_does_not_fit(number.get_str().c_str());
    return narrowed;
  }
  static mpz_class from(Student number) { return static_cast<Wide>(number); }
};
#endif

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

template <OneOf<double, long double> Student>
struct Like<float, Student> : ByCast<float, Student> {};

template <>
struct Like<double, float> : Yes {
  static float to(double number) {
    used_float = true;
    const auto narrowed = static_cast<float>(number);
    if (__builtin_isinf(narrowed) && !__builtin_isinf(number)) argument_does_not_fit("that is too large for a float");
    return narrowed;
  }
  static double from(float number) {
    used_float = true;
    return number;
  }
};

template <OneOf<signed char, unsigned char> Student>
struct Like<char, Student> : ByCast<char, Student> {};

template <typename Student>
requires std::is_empty_v<Student>
struct Like<Unit, Student> : Yes {
  static Student to(Unit) { return {}; }
  static Unit from(const Student&) { return {}; }
};

template <OneOf<std::string_view, std::vector<char>> Student>
struct Like<std::string, Student> : Yes {
  static Student to(std::string& text) { return Student(text.data(), text.data() + text.size()); }
  static std::string from(const Student& text) { return {text.begin(), text.end()}; }
};

template <OneOf<const char*, char*> Student>
struct Like<std::string, Student> : Yes {
  static Student to(std::string& text) { return text.data(); }
  static std::string from(Student text) {
    if (text == nullptr) malformed("a null pointer");
    follow_pointer(text);
    return text;
  }
};

template <typename Pointer>
struct PointerTo {};
template <typename T>
struct PointerTo<T*> {
  using type = std::remove_const_t<T>;
};
template <typename Pointer>
requires requires(Pointer pointer, typename Pointer::element_type* plain) { pointer.reset(plain); }
struct PointerTo<Pointer> : PointerTo<typename Pointer::element_type*> {};

/// What a plain or smart pointer points to.
template <typename Pointer>
using Pointee = typename PointerTo<Pointer>::type;

template <typename Pointer>
concept IsPointer = requires {
  typename Pointee<Pointer>;
};

template <typename Exam, typename Pointer>
struct ByPointer : Yes {
  static Pointer to(Exam& value) {
    return Pointer(new Pointee<Pointer>(tickmark_binding::to_student<Pointee<Pointer>>(value)));
  }
  static Exam from(const Pointer& pointer) {
    if (pointer == nullptr) malformed("a null pointer");
    follow_pointer(__builtin_addressof(*pointer));
    return tickmark_binding::from_student<Exam>(*pointer);
  }
};

/// A pointer to a number or a character is more likely an array.
template <typename Exam, typename Pointer>
concept PointsToOne = std::is_class_v<Pointee<Pointer>> && Alike<Exam, Pointee<Pointer>>;

template <typename Exam, typename Pointer>
requires PointsToOne<Exam, Pointer>
struct Like<Exam, Pointer> : ByPointer<Exam, Pointer> {
};

}  // namespace tickmark_binding
