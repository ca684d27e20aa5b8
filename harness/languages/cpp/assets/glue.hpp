// Serves one call, and reports how it ended. Compiled once for an exam.
#include <cxxabi.h>

#include <csetjmp>
#include <new>
#include <typeinfo>

namespace tickmark_binding {

inline const char* function_name;
inline const char* function_prototype;
/// Set while an object is being destroyed.
inline std::jmp_buf* end_of_release;

#ifdef TICKMARK_OBJECTS
void release_object(void* held) {
  std::jmp_buf end;
  end_of_release = &end;
  if (setjmp(end) == 0) {
    const Counting counted(true);
    static_cast<Held*>(held)->lent = nullptr;
    static_cast<Held*>(held)->place = nullptr;
  }
  end_of_release = nullptr;
}
#endif

inline std::string name_of(const std::type_info& type) {
  const char* name = abi::__cxa_demangle(type.name(), nullptr, nullptr, nullptr);
  return name != nullptr ? name : "an exception";
}

/// Its name and those of its bases, each as one word after a space.
inline std::string lineage(const std::type_info& type) {
  std::string names = name_of(type);
  names = names.substr(0, names.find_first_of("<["));
  for (char& letter : names) letter = letter == ' ' ? '_' : letter;
  names.insert(0, " ");
  if (const auto* single = dynamic_cast<const abi::__si_class_type_info*>(&type))
    return names + lineage(*single->__base_type);
  if (const auto* several = dynamic_cast<const abi::__vmi_class_type_info*>(&type)) {
    const abi::__base_class_type_info* bases = several->__base_info;
    for (unsigned i = 0; i < several->__base_count; ++i) {
      if (bases[i].__is_public_p()) names += lineage(*bases[i].__base_type);
    }
  }
  return names;
}

/// Reports the exception that is being handled.
[[noreturn]] inline void fail_with_exception() {
  const std::type_info& type = *abi::__cxa_current_exception_type();
  std::string message;
  try {
    throw;
  } catch (const exam_support::NotImplemented&) {
    fail(TICKMARK_NOT_IMPLEMENTED, "it reached not_implemented()");
  } catch (const std::exception& error) {
    message = name_of(type) + ": " + error.what();
  } catch (const char* text) {
    message = text != nullptr ? text : "";
  } catch (const std::string& text) {
    message = text;
  } catch (...) {
    message = "it threw a value of type " + name_of(type);
  }
  fail(TICKMARK_NAMED_ERROR, "cpp" + lineage(type) + '\n' + message);
}

#ifdef TICKMARK_FUNCTIONS
/// A polymorphic function may spell a value's type in another way, as std::vector<char> for std::string.
template <typename Function, typename Result, typename... Arguments>
Function as_function(Result (*value)(Arguments&...)) {
  std::function<Result(Arguments...)> function = [value](Arguments... arguments) { return value(arguments...); };
  if constexpr (Alike<decltype(function), Function>) {
    return to_student<Function>(function);
  } else {
    fail(TICKMARK_WRONG_SIGNATURE, "in C++, a type variable cannot stand for a function that another returns");
  }
}
#endif

/// The process ends with the call, so nothing is freed.
template <typename Result, typename... Arguments>
std::int32_t serve(Result (*function)(Arguments&...), const char* name, const char* prototype,
                   const std::uint8_t* bytes, tickmark_reply_t* into) {
  reply = into;
  function_name = name;
  function_prototype = prototype;
  difference = nullptr;
  seems_absent = false;
  try {
    auto& arguments = decoded<std::tuple<Arguments...>>(bytes);
    const Result* result = new Result([&] {
      const Counting counted(true);
      return std::apply(function, arguments);
    }());
    Encoder encoder(nullptr);
    encoder.visit(*result);
    encoder.finish();
  } catch (const std::bad_alloc&) {
    reply->fail(reply, TICKMARK_OUT_OF_MEMORY, "");
  } catch (...) {
    fail_with_exception();
  }
  return used_float ? TICKMARK_FLOAT_VALUE : TICKMARK_VALUE;
}

}  // namespace tickmark_binding
