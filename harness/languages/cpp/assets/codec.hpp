// Decodes and encodes values, with a stack of its own in place of recursion.
#include "tickmark_plugin.h"

namespace tickmark_binding {

inline tickmark_reply_t* reply;

[[noreturn]] inline void fail(std::int32_t status, const std::string& message) {
  if (reading != nullptr) throw Unreadable();
  reply->fail(reply, status, message.c_str());
  __builtin_unreachable();
}

/// Gives references to a constructor's fields. The generated part specialises it.
template <typename Constructor>
struct Fields;

/// The spec's value of this name. The generated part defines it, if the exam passes functions.
template <typename Function>
Function named_function(const std::string& name);

#ifdef TICKMARK_OBJECTS
/// The glue defines it.
void release_object(void* held);
#endif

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
    schedule_step(step, const_cast<void*>(static_cast<const void*>(&first)));
  }

  void schedule_step(void (*step)(Agenda*, void*), void* value) { tasks_.push_back({step, value}); }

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

template <typename Plain>
using OnWire = std::conditional_t<std::is_same_v<Plain, float>, double, Plain>;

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
    } else if constexpr (std::is_same_v<T, Unit>) {
      ++next_;
    } else if constexpr (IsMap<T>) {
      visit_keyed<std::pair<typename T::key_type, typename T::mapped_type>>(value);
    } else if constexpr (IsSet<T>) {
      visit_keyed<typename T::key_type>(value);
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
  void visit(mpq_class& number) {
    visit(number.get_num());
    visit(number.get_den());
  }
#endif
#ifdef TICKMARK_EITHER
  template <typename A, typename B>
  void visit(exam_support::Either<A, B>& either) {
    if (take<bool>()) {
      either = exam_support::Right<B>(B{});
      schedule<Decoder>(const_cast<B&>(either.right()));
    } else {
      either = exam_support::Left<A>(A{});
      schedule<Decoder>(const_cast<A&>(either.left()));
    }
  }
#endif
#ifdef TICKMARK_OBJECTS
  template <int Id, typename... Arguments>
  void visit(Object<Id, Arguments...>& object) {
    const auto* number = reinterpret_cast<const std::uint8_t*>(std::exchange(next_, next_ + sizeof(std::int64_t)));
    object.held = static_cast<Held*>(reply->find_object(reply, number));
    if (object.held->type != &tag<Object<Id, Arguments...>>)
      fail(TICKMARK_WRONG_SIGNATURE, "in C++, an object that holds a String cannot stand for one that holds a list");
  }
#endif
#ifdef TICKMARK_FUNCTIONS
  template <typename Signature>
  void visit(std::function<Signature>& function) {
    std::string name;
    visit(name);
    function = named_function<std::function<Signature>>(name);
  }
#endif

 private:
  template <typename Plain>
  Plain take() {
    OnWire<Plain> value;
    __builtin_memcpy(&value, std::exchange(next_, next_ + sizeof value), sizeof value);
    return static_cast<Plain>(value);
  }

  /// An item can be put in its place only once it is whole.
  template <typename Item, typename Container>
  void visit_keyed(Container& container) {
    using Waiting = std::pair<Container*, std::vector<Item>>;
    auto* waiting = new Waiting(&container, {});
    const auto insert = [](Agenda*, void* value) {
      auto& [into, items] = *static_cast<Waiting*>(value);
      into->insert(items.begin(), items.end());
      delete static_cast<Waiting*>(value);
    };
    schedule_step(insert, waiting);
    visit(waiting->second);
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
  /// With null, it writes the case's result.
  explicit Encoder(std::string* into) : into_(into) {}

  template <typename T>
  void visit(const T& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      put(value);
    } else if constexpr (std::is_enum_v<T>) {
      if (static_cast<unsigned>(value) > UINT8_MAX) malformed("a value that is none of its enum's");
      put(static_cast<std::uint8_t>(value));
    } else if constexpr (is_tuple<T>) {
      schedule_parts<Encoder>(value);
    } else if constexpr (std::is_same_v<T, Unit>) {
      put(std::uint8_t{0});
    } else if constexpr (Keyed<T>) {
      put(static_cast<std::uint32_t>(value.size()));
      for (auto item = value.rbegin(); item != value.rend(); ++item) schedule<Encoder>(*item);
    } else if constexpr (requires { visit_data(value); }) {
      visit_data(value);
    } else {
      put(std::uint8_t{0});
      schedule_parts<Encoder>(Fields<T>::of(value));
    }
  }
  void visit(const std::string& text) {
    put(static_cast<std::uint32_t>(text.size()));
    write(text.data(), text.size());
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
  void visit(const mpq_class& number) {
    if (number.get_den() == 0) malformed("a fraction whose denominator is 0");
    mpq_class lowest(number.get_num(), number.get_den());
    lowest.canonicalize();
    visit(lowest.get_num());
    visit(lowest.get_den());
  }
#endif
#ifdef TICKMARK_EITHER
  template <typename A, typename B>
  void visit(const exam_support::Either<A, B>& either) {
    if (!either.is_left() && !either.is_right()) malformed("a value that was never assigned");
    put(either.is_right());
    either.is_right() ? schedule<Encoder>(either.right()) : schedule<Encoder>(either.left());
  }
#endif
#ifdef TICKMARK_OBJECTS
  template <int Id, typename... Arguments>
  void visit(const Object<Id, Arguments...>& object) {
    if (object.held == nullptr) malformed("a value that was never assigned");
    reply->keep_object(reply, object.held, release_object);
  }
#endif

 private:
  void write(const void* bytes, std::size_t size) {
    if (into_ == nullptr) return reply->write(reply, bytes, size);
    into_->append(static_cast<const char*>(bytes), size);
  }

  template <typename Plain>
  void put(const Plain& value) {
    const OnWire<Plain> sent = value;
    write(&sent, sizeof sent);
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

  std::string* into_;
};

template <typename Value>
std::string encoded(const Value& value) {
  std::string bytes;
  Encoder encoder(&bytes);
  encoder.visit(value);
  encoder.finish();
  return bytes;
}

/// It lasts until the case ends.
template <typename Value>
Value& decoded(const std::uint8_t* bytes) {
  Value& value = *new Value();
  Decoder decoder(bytes);
  decoder.visit(value);
  decoder.finish();
  return value;
}

}  // namespace tickmark_binding
