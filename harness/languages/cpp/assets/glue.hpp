// Decodes arguments and encodes results, with a stack of its own in place of recursion. Compiled once for an exam.
#include <cxxabi.h>

#include <cstdlib>
#include <cstring>
#include <new>
#include <typeinfo>

#include "tickmark_plugin.h"

namespace tickmark_binding {

inline tickmark_reply_t* reply;
inline const char* function_name;
inline const char* function_prototype;

[[noreturn]] inline void fail(std::int32_t status, const std::string& message) {
  reply->fail(reply, status, message.c_str());
  __builtin_unreachable();
}

/// Gives references to a constructor's fields. The generated part specialises it.
template <typename Constructor>
struct Fields;

class Agenda {
 public:
  void finish() {
    while (!tasks_.empty()) {
      const Task task = tasks_.back();
      tasks_.pop_back();
      task.step(this, task.value);
    }
  }

 protected:
  /// Schedules `Visitor::visit` for each part, the first to be visited first.
  template <typename Visitor, typename First, typename... Rest>
  void schedule(First& first, Rest&... rest) {
    if constexpr (sizeof...(Rest) > 0) schedule<Visitor>(rest...);
    const auto step = [](Agenda* self, void* value) {
      static_cast<Visitor*>(self)->visit(*static_cast<First*>(value));
    };
    tasks_.push_back({step, const_cast<void*>(static_cast<const void*>(&first))});
  }

  template <typename Visitor, typename Tuple>
  void schedule_parts(Tuple&& tuple) {
    if constexpr (std::tuple_size_v<std::decay_t<Tuple>> != 0) {
      std::apply([this](auto&... parts) { schedule<Visitor>(parts...); }, tuple);
    }
  }

 private:
  struct Task {
    void (*step)(Agenda*, void*);
    void* value;
  };
  std::vector<Task> tasks_;
};

class Decoder : public Agenda {
 public:
  explicit Decoder(const std::uint8_t* bytes) : next_(reinterpret_cast<const char*>(bytes)) {}

  template <typename T>
  void visit(T& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      value = take<T>();
    } else if constexpr (std::is_enum_v<T>) {
      value = static_cast<T>(take<std::uint8_t>());
    } else if constexpr (is_tuple<T>) {
      schedule_parts<Decoder>(value);
    } else if constexpr (requires { visit_data(value); }) {
      visit_data(value);
    } else {
      ++next_;  // A plain struct is a data type too, and starts with the position of its one constructor.
      schedule_parts<Decoder>(Fields<T>::of(value));
    }
  }
  void visit(std::string& text) {
    const auto size = take<std::uint32_t>();
    text.assign(std::exchange(next_, next_ + size), size);
  }
  template <typename Item>
  void visit(std::vector<Item>& items) {
    items.resize(take<std::uint32_t>());
    if constexpr (std::is_arithmetic_v<Item>) {
      for (auto&& item : items) item = take<Item>();
    } else {
      for (std::size_t i = items.size(); i-- > 0;) schedule<Decoder>(items[i]);
    }
  }
  template <typename Item>
  void visit(std::optional<Item>& option) {
    if (take<bool>()) schedule<Decoder>(option.emplace());
  }
#ifdef __GMP_PLUSPLUS__
  void visit(mpz_class& number) {
    std::string digits;
    visit(digits);
    number.set_str(digits, 10);
  }
#endif

 private:
  template <typename Plain>
  Plain take() {
    Plain value;
    std::memcpy(&value, std::exchange(next_, next_ + sizeof value), sizeof value);
    return value;
  }

  template <typename Constructor, typename Data>
  void construct(Data& data) {
    data = Constructor{};
    // Nothing else has seen this value yet, so it may be filled in place.
    schedule_parts<Decoder>(Fields<Constructor>::of(const_cast<Constructor&>(data.template as<Constructor>())));
  }

  template <typename... Constructors>
  void visit_data(exam_support::Data<Constructors...>& data) {
    const int tag = take<std::uint8_t>();
    int position = 0;
    ((position++ == tag ? construct<Constructors>(data) : void()), ...);
  }

  const char* next_;
};

class Encoder : public Agenda {
 public:
  template <typename T>
  void visit(const T& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      put(value);
    } else if constexpr (std::is_enum_v<T>) {
      if (static_cast<unsigned>(value) > UINT8_MAX) malformed("a value that is none of its enum's");
      put(static_cast<std::uint8_t>(value));
    } else if constexpr (is_tuple<T>) {
      schedule_parts<Encoder>(value);
    } else if constexpr (requires { visit_data(value); }) {
      visit_data(value);
    } else {
      put(std::uint8_t{0});
      schedule_parts<Encoder>(Fields<T>::of(value));
    }
  }
  void visit(const std::string& text) {
    put(static_cast<std::uint32_t>(text.size()));
    reply->write(reply, text.data(), text.size());
  }
  template <typename Item>
  void visit(const std::vector<Item>& items) {
    put(static_cast<std::uint32_t>(items.size()));
    if constexpr (std::is_arithmetic_v<Item>) {
      for (const Item item : items) put(item);
    } else {
      for (std::size_t i = items.size(); i-- > 0;) schedule<Encoder>(items[i]);
    }
  }
  template <typename Item>
  void visit(const std::optional<Item>& option) {
    put(option.has_value());
    if (option) schedule<Encoder>(*option);
  }
#ifdef __GMP_PLUSPLUS__
  void visit(const mpz_class& number) { visit(number.get_str()); }
#endif

 private:
  template <typename Plain>
  static void put(const Plain& value) {
    reply->write(reply, &value, sizeof value);
  }

  template <typename Constructor>
  bool put_constructor(const Constructor* fields, int tag) {
    if (fields == nullptr) return false;
    put(static_cast<std::uint8_t>(tag));
    schedule_parts<Encoder>(Fields<Constructor>::of(*fields));
    return true;
  }

  template <typename... Constructors>
  void visit_data(const exam_support::Data<Constructors...>& data) {
    int tag = 0;
    if (!(put_constructor(data.template get_if<Constructors>(), tag++) || ...))
      malformed("a value that was never assigned");
  }
};

/// Reports the exception that is being handled.
[[noreturn]] inline void fail_with_exception() {
  const char* type = abi::__cxa_demangle(abi::__cxa_current_exception_type()->name(), nullptr, nullptr, nullptr);
  const std::string name = type != nullptr ? type : "an exception";
  try {
    throw;
  } catch (const exam_support::NotImplemented&) {
    fail(TICKMARK_NOT_IMPLEMENTED, "it reached not_implemented()");
  } catch (const std::exception& error) {
    fail(TICKMARK_ERROR, name + ": " + error.what());
  } catch (const char* message) {
    fail(TICKMARK_ERROR, message != nullptr ? message : "");
  } catch (const std::string& message) {
    fail(TICKMARK_ERROR, message);
  } catch (...) {
    fail(TICKMARK_ERROR, "it threw a value of type " + name);
  }
}

/// The process ends with the call, so nothing is freed.
template <typename Result, typename... Arguments>
std::int32_t serve(Result (*function)(Arguments&...), const char* name, const char* prototype,
                   const std::uint8_t* bytes, tickmark_reply_t* into) {
  reply = into;
  function_name = name;
  function_prototype = prototype;
  try {
    auto& arguments = *new std::tuple<Arguments...>();
    Decoder decoder(bytes);
    decoder.visit(arguments);
    decoder.finish();
    const Result* result = new Result(std::apply(function, arguments));
    Encoder encoder;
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
