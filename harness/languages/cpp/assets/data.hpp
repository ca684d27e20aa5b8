namespace exam_support {

struct NotImplemented {};

/// The body of a function that is not written yet.
[[noreturn]] inline void not_implemented() { throw NotImplemented{}; }

/// What the copies of one value share.
struct Cell {
  const void* constructor;
  void (*destroy)(Cell*);
  long owners = 1;
  Cell* next_to_destroy = nullptr;
};

template <typename Constructor>
struct CellOf : Cell {
  Constructor fields;

  /// Its address identifies the constructor.
  static inline char identity;
  static void destroy_this(Cell* cell) { delete static_cast<CellOf*>(cell); }
  static bool equal(const Cell* a, const Cell* b) {
    return static_cast<const CellOf*>(a)->fields == static_cast<const CellOf*>(b)->fields;
  }
};

/// Owns a share of a cell. Nested cells wait in a list to be destroyed, so that no depth overflows the stack.
class Share {
 public:
  explicit Share(Cell* cell = nullptr) : cell_(cell) {}
  Share(const Share& other) noexcept : cell_(other.cell_) {
    if (cell_ != nullptr) ++cell_->owners;
  }
  Share& operator=(Share other) noexcept {
    Cell* old = cell_;
    cell_ = other.cell_;
    other.cell_ = old;
    return *this;
  }
  ~Share() {
    static Cell* waiting = nullptr;
    static bool destroying = false;
    if (cell_ == nullptr || --cell_->owners > 0) return;
    cell_->next_to_destroy = waiting;
    waiting = cell_;
    if (destroying) return;
    destroying = true;
    while (Cell* cell = waiting) {
      waiting = cell->next_to_destroy;
      cell->destroy(cell);
    }
    destroying = false;
  }

  [[nodiscard]] const Cell* cell() const { return cell_; }

 private:
  Cell* cell_;
};

struct PendingComparison {
  bool (*equal)(const Cell*, const Cell*);
  const Cell* a;
  const Cell* b;
  PendingComparison* next;
};

/// A nested comparison is put off, and answered for by the outermost one.
inline bool compare_cells(bool (*equal)(const Cell*, const Cell*), const Cell* a, const Cell* b) {
  static PendingComparison* pending = nullptr;
  static bool comparing = false;
  pending = new PendingComparison{equal, a, b, pending};
  if (comparing) return true;
  comparing = true;
  bool same = true;
  while (const PendingComparison* first = pending) {
    pending = first->next;
    same = same && first->equal(first->a, first->b);
    delete first;
  }
  comparing = false;
  return same;
}

template <typename T, typename... Choices>
concept OneOf = (std::is_same_v<T, Choices> || ...);

/// An immutable value made with one of `Constructors`. Copying it takes constant time.
template <typename... Constructors>
class Data {
 public:
  /// Holds nothing until it is assigned to.
  Data() = default;

  template <OneOf<Constructors...> Constructor>
  Data(Constructor fields)
      : share_(new CellOf<Constructor>{{&CellOf<Constructor>::identity, &CellOf<Constructor>::destroy_this},
                                       static_cast<Constructor&&>(fields)}) {}

  /// Whether it was made with this constructor.
  template <OneOf<Constructors...> Constructor>
  [[nodiscard]] bool is() const {
    return share_.cell() != nullptr && share_.cell()->constructor == &CellOf<Constructor>::identity;
  }

  /// Its fields, or null if it was made with another constructor.
  template <OneOf<Constructors...> Constructor>
  [[nodiscard]] const Constructor* get_if() const {
    return is<Constructor>() ? &static_cast<const CellOf<Constructor>*>(share_.cell())->fields : nullptr;
  }

  /// Its fields. Throws std::logic_error if it was made with another constructor.
  template <OneOf<Constructors...> Constructor>
  [[nodiscard]] const Constructor& as() const {
    if (!is<Constructor>()) throw std::logic_error("as<...>() was used on a value made with another constructor");
    return *get_if<Constructor>();
  }

  friend bool operator==(const Data& a, const Data& b) {
    return a.share_.cell() == b.share_.cell() ||
           ((a.is<Constructors>() && b.is<Constructors>() &&
             compare_cells(&CellOf<Constructors>::equal, a.share_.cell(), b.share_.cell())) ||
            ...);
  }

 private:
  Share share_;
};

}  // namespace exam_support
