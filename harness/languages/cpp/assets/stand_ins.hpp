// Defines the templates that a helper's first statement calls, once it has been given a stand-in.
#include "tickmark_codec.hpp"
#include "tickmark_fields.hpp"

/// A pointer, with the length that another parameter holds.
template <typename Item>
struct tickmark_array {
  Item* first;
  long length;
};

template <typename Item>
tickmark_array<Item>& tickmark_items(Item* first, long length) {
  const tickmark_binding::Counting paused(false);
  return *new tickmark_array<Item>{first, length > 0 ? length : 0};
}

namespace tickmark_binding {

/// How a parameter is read, and how a result is stored through it. `store` gives false if it cannot be.
template <typename Exam, typename Student>
struct Parameter {
  static constexpr bool is_indirect = !Alike<Exam, Student> && PointsToValue<Exam, Student>;
  static constexpr bool value = Alike<Exam, Student> || is_indirect;

  static Exam read(const Student& passed) {
    if constexpr (is_indirect) {
      return ByPointer<Exam, Student>::from(passed);
    } else {
      return tickmark_binding::from_student<Exam>(passed);
    }
  }
  static bool store(Exam& result, [[maybe_unused]] auto& passed) {
    if constexpr (PointsToValue<Exam, Student>) {
      return Parameter<Exam, Pointee<Student>>::store(result, *passed);
    } else if constexpr (std::is_same_v<Student, char*>) {
      __builtin_memcpy(passed, result.data(), result.size());
      passed[result.size()] = '\0';
      return true;
    } else if constexpr (!View<Student> && !PointsToItems<Exam, Student> &&
                         std::is_assignable_v<decltype(passed), Student>) {
      passed = tickmark_binding::to_student<Student>(result);
      return true;
    } else {
      return false;
    }
  }
};

template <typename Exam, typename Item>
struct Parameter<Exam, tickmark_array<Item>> {
  using Plain = std::remove_const_t<Item>;
  static constexpr bool value = requires { requires Alike<typename Exam::value_type, Plain>; };

  static Exam read(const tickmark_array<Item>& passed) {
    const auto items = Items<typename Exam::value_type, Plain>::between(passed.first, passed.first + passed.length);
    return {items.begin(), items.end()};
  }
  static bool store(Exam& result, tickmark_array<Item>& passed) {
    if (std::is_const_v<Item> || result.size() != static_cast<std::size_t>(passed.length)) return false;
    std::vector<typename Exam::value_type> items(result.begin(), result.end());
    for (std::size_t i = 0; i < items.size(); ++i)
      const_cast<Plain&>(passed.first[i]) = Items<typename Exam::value_type, Plain>::at(items, i);
    return true;
  }
};

/// Throws the library's exception that is nearest to the reference's, whose classes are in `line`.
[[noreturn]] inline void throw_like(const std::string& line) {
  const auto is = [words = ' ' + line + ' '](const std::string& name) {
    return words.find(' ' + name + ' ') != std::string::npos;
  };
  const char* message = "the helper failed";
  if (is("std::invalid_argument") || is("ValueError")) throw std::invalid_argument(message);
  if (is("std::out_of_range") || is("LookupError")) throw std::out_of_range(message);
  if (is("std::domain_error") || is("ZeroDivisionError")) throw std::domain_error(message);
  if (is("std::length_error")) throw std::length_error(message);
  if (is("std::logic_error")) throw std::logic_error(message);
  if (is("std::overflow_error") || is("OverflowError")) throw std::overflow_error(message);
  if (is("std::underflow_error")) throw std::underflow_error(message);
  if (is("std::range_error")) throw std::range_error(message);
  throw std::runtime_error(message);
}

/// One row of the plugin's table. `Target` is the position of the parameter that takes the result, or -1. An out
/// parameter is passed last.
template <std::uint32_t Row, int Target, typename Result, typename... Arguments>
struct Question {
  /// False if the helper's types are not this row's. Otherwise `answer` is what it should return, or null.
  template <typename Returned, typename... Passed>
  static bool put(void*& answer, std::tuple<Passed&...> passed) {
    return put<Returned>(answer, passed, std::index_sequence_for<Arguments...>());
  }

 private:
  template <std::size_t At, typename Exam, typename Passed>
  using ParameterAt = Parameter<Exam, std::decay_t<std::tuple_element_t<At, Passed>>>;

  template <typename Returned, typename Passed>
  static constexpr bool takes_the_result() {
    if constexpr (Target >= 0) {
      return std::is_void_v<Returned> && ParameterAt<Target, Result, Passed>::value;
    } else if constexpr (std::is_void_v<Returned>) {
      return std::is_same_v<Result, Unit>;
    } else {
      return Alike<Result, std::decay_t<Returned>>;
    }
  }

  template <typename Returned, typename Passed, std::size_t... At>
  static bool put([[maybe_unused]] void*& answer, [[maybe_unused]] Passed passed, std::index_sequence<At...>) {
    if constexpr ((ParameterAt<At, Arguments, Passed>::value && ...) && takes_the_result<Returned, Passed>()) {
      Result* result = ask({ParameterAt<At, Arguments, Passed>::read(std::get<At>(passed))...});
      if (result == nullptr) return true;
      if constexpr (Target >= 0) {
        if (ParameterAt<Target, Result, Passed>::store(*result, std::get<Target>(passed))) answer = result;
      } else if constexpr (std::is_void_v<Returned>) {
        answer = result;
      } else {
        answer = new std::decay_t<Returned>(tickmark_binding::to_student<std::decay_t<Returned>>(*result));
      }
      return true;
    } else {
      return false;
    }
  }

  static Result* ask(const std::tuple<Arguments...>& arguments) {
    const std::string bytes = tickmark_binding::encoded(arguments);
    const std::uint8_t* answer = nullptr;
    std::size_t size = 0;
    const std::int32_t status =
        reply->ask(reply, Row, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), &answer, &size);
    if (status == TICKMARK_NAMED_ERROR) throw_like(std::string(answer, answer + size));
    return status == TICKMARK_VALUE ? &tickmark_binding::decoded<Result>(answer) : nullptr;
  }
};

/// The adapter specialises it as the list of the Questions for the exam's function at this position.
template <int Function>
struct QuestionsFor;

template <typename Returned, typename... Questions>
void* first_answer(TypeList<Questions...>, auto passed) {
  const Counting paused(false);
  void* answer = nullptr;
  // There is nobody to ask while globals are being initialised.
  if (reply != nullptr) (void)(Questions::template put<Returned>(answer, passed) || ...);
  return answer;
}

}  // namespace tickmark_binding

template <int Function, typename Returned, typename... Passed>
void* tickmark_ask(Passed&&... passed) {
  return tickmark_binding::first_answer<Returned>(tickmark_binding::QuestionsFor<Function>(), std::tie(passed...));
}

template <typename Returned>
Returned tickmark_answer([[maybe_unused]] void* answer) {
  if constexpr (!std::is_void_v<Returned>)
    return static_cast<Returned&&>(*static_cast<std::decay_t<Returned>*>(answer));
}
