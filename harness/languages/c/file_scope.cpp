#include "languages/c/file_scope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "languages/c_family/doubts.hpp"

namespace tickmark::c {

class FileScope::Reader {
 public:
  Reader(FileScope& scope, std::string_view text, const CodeTokens& tokens)
      : scope_(scope), text_(text), tokens_(tokens) {}

  void read_all() {
    while (at_ < tokens_.all.size()) {
      const std::size_t first = at_;
      try {
        depth_ = 0;
        function_ = nullptr;
        if (!take(";")) read_declaration();
      } catch (const Unreadable&) {
        at_ = first;
        while (at_ < tokens_.all.size() && !is(";") && !is("{")) step();
        step();
      }
    }
  }

 private:
  using Form = CType::Form;
  struct Unreadable {};
  struct Declarator {
    std::string name;
    Qualified declared;
  };

  static constexpr int kDeepest = 100;
  static constexpr std::string_view kTypeWords =
      "void char short int long float double signed unsigned _Bool __signed__ _Complex __int128";
  static constexpr std::string_view kIdleWords =
      "extern static inline __inline __inline__ _Noreturn register auto __extension__ volatile __volatile__ restrict "
      "__restrict __restrict__ _Thread_local __thread";

  [[nodiscard]] bool is(std::string_view word) const { return tokens_.text(at_) == word; }
  bool take(std::string_view word) { return is(word) && ++at_ > 0; }
  void step() { at_ = is("<") ? at_ + 1 : tokens_.skip(at_); }

  void expect(std::string_view word) {
    if (!take(word)) throw Unreadable();
  }

  void descend() {
    if (++depth_ > kDeepest) throw Unreadable();
  }

  void skip_until(std::string_view words) {
    while (at_ < tokens_.all.size() && !tokens_.is_among(at_, words)) step();
  }

  /// Gives whether "const" is among the qualifiers and attributes that it passes.
  bool skip_qualifiers() {
    for (bool is_const = false;; step()) {
      if (tokens_.is_among(at_, "__attribute__ __attribute _Alignas __asm__ __asm asm")) {
        ++at_;
      } else if (is("const") || is("__const")) {
        is_const = true;
      } else if (!(is("[") && tokens_.text(at_ + 1) == "[") && !tokens_.is_among(at_, kIdleWords)) {
        return is_const;
      }
    }
  }

  CType* make(CType type) { return &scope_.types_.emplace_back(std::move(type)); }

  Qualified derive(Form form, const Qualified& from) {
    return {make({.form = form, .target = from.type, .target_is_const = from.is_const}), false, from.is_size};
  }

  void read_declaration() {
    bool is_typedef = false;
    const Qualified base = read_specifiers(&is_typedef);
    for (bool is_first = true; !take(";"); is_first = false) {
      if (!is_first) expect(",");
      const auto [name, declared] = read_declarator(base);
      if (name.empty()) throw Unreadable();
      CType& type = *declared.type;
      if (is_typedef) {
        name_after(*base.type, type, nullptr, fmt::format("*({}*)0", name));
        if (type.words.empty() && &type == base.type && type.target == nullptr) type.words = name;
        scope_.typedefs_[name] = {&type, declared.is_const, declared.is_size || name == "size_t"};
        continue;
      }
      name_after(*base.type, type, nullptr, name);
      const bool has_body = type.is(Form::function) && !tokens_.is_among(at_, "; ,");
      if (has_body) read_body(type);
      const bool has_value = !has_body && take("=");
      if (has_value) skip_until("; ,");
      if (has_value && type.is(Form::array)) type.bound = fmt::format("sizeof {0} / sizeof *{0}", name);
      Entity& entity = scope_.entities_[name];
      const bool says_less = entity.declared.type != nullptr && type.is(Form::function) && !type.is_complete;
      if (!entity.is_defined && !says_less) entity = {declared, has_body || has_value};
      if (has_body) return;
    }
  }

  /// A type with no name can still be reached through whatever is declared with it.
  static void name_after(CType& base, const CType& declared, const CType* holder, std::string origin) {
    if (!base.words.empty() || !base.origin.empty()) return;
    int steps = 0;
    const CType* type = &declared;
    for (; type != &base && type->has_items(); type = type->target) ++steps;
    if (type != &base) return;
    base.holder = holder;
    base.origin = std::move(origin);
    base.steps = steps;
  }

  void read_body(CType& function) {
    // In the old style, the parameters' types come before the brace.
    while (!is("{")) {
      const Qualified base = read_specifiers();
      do {
        const Cell parameter = read_parameter(base);
        const auto cell = std::ranges::find(function.cells, parameter.name, &Cell::name);
        if (cell == function.cells.end()) throw Unreadable();
        *cell = parameter;
      } while (take(","));
      expect(";");
    }
    function.is_complete = true;
    function.returns_status = returns_only_status(tokens_, at_);
    at_ = tokens_.skip(at_);
  }

  Qualified read_specifiers(bool* is_typedef = nullptr) {
    descend();
    Qualified found;
    std::vector<std::string> words;
    bool is_const = false;
    for (is_const = skip_qualifiers(); tokens_.is_name(at_); is_const = skip_qualifiers() || is_const) {
      if (is_typedef != nullptr && take("typedef")) {
        *is_typedef = true;
      } else if (tokens_.is_among(at_, kTypeWords)) {
        words.emplace_back(tokens_.text(at_++));
      } else if (found.type != nullptr || !words.empty()) {
        break;
      } else {
        found = read_named_type();
        if (found.type == nullptr) break;
      }
    }
    if (found.type == nullptr) found.type = built_in(words.empty() ? "int" : join(words, " "));
    found.is_const = found.is_const || is_const;
    --depth_;
    return found;
  }

  CType* built_in(const std::string& words) {
    Form form = has_word(words, "float") || has_word(words, "double") ? Form::real : Form::integer;
    if (words == "void") form = Form::nothing;
    if (words == "_Bool") form = Form::boolean;
    if (words == "char") form = Form::character;
    if (has_word(words, "_Complex") || has_word(words, "__int128")) form = Form::unknown;
    return make({.form = form, .words = words});
  }

  /// With no type, if the name here is that of what is declared.
  Qualified read_named_type() {
    if (tokens_.is_among(at_, "struct union enum")) return {read_tagged()};
    if (tokens_.is_among(at_, "typeof __typeof __typeof__")) {
      const bool is_one_word = tokens_.text(at_ + 3) == ")";
      const auto entity = scope_.entities_.find(is_one_word ? tokens_.text(at_ + 2) : "");
      at_ = tokens_.skip(at_ + 1);
      return entity != scope_.entities_.end() ? entity->second.declared : Qualified{make({.words = "typeof"})};
    }
    const std::string_view name = tokens_.text(at_);
    const auto known = scope_.typedefs_.find(name);
    if (known == scope_.typedefs_.end() && !tokens_.is_name(at_ + 1) && tokens_.text(at_ + 1) != "*") return {};
    ++at_;
    return known != scope_.typedefs_.end() ? known->second : Qualified{make({.words = std::string(name)})};
  }

  CType* read_tagged() {
    const std::string keyword(tokens_.text(at_++));
    const Form form = keyword == "enum" ? Form::enumeration : keyword == "union" ? Form::overlay : Form::structure;
    skip_qualifiers();
    const std::string words = tokens_.is_name(at_) ? fmt::format("{} {}", keyword, tokens_.text(at_++)) : "";
    CType*& type_by_tag = scope_.tags_[words];
    if (type_by_tag == nullptr || words.empty() || (is("{") && type_by_tag->is_complete))
      type_by_tag = make({.form = form, .words = words});
    CType* type = type_by_tag;
    if (!take("{")) return type;
    while (!take("}")) form == Form::enumeration ? read_enumerator(*type) : read_members(*type);
    type->is_complete = true;
    return type;
  }

  void read_enumerator(CType& type) {
    if (!tokens_.is_name(at_)) throw Unreadable();
    const bool is_alias = tokens_.text(at_ + 1) == "=" && tokens_.is_among(at_ + 3, ", }") &&
                          std::ranges::count(type.enumerators, tokens_.text(at_ + 2), &Enumerator::name) > 0;
    type.enumerators.push_back({std::string(tokens_.text(at_)), is_alias});
    skip_until(", }");
    take(",");
  }

  void read_members(CType& type) {
    if (is("_Static_assert")) skip_until(";");
    if (take(";")) return;
    const Qualified base = read_specifiers();
    if (is(";") && base.type->words.empty() && !base.type->is(Form::enumeration)) {
      // The members of an anonymous struct or union belong to the one that holds it.
      std::ranges::copy(base.type->cells, std::back_inserter(type.cells));
      for (CType& inner : scope_.types_) {
        if (inner.holder == base.type) inner.holder = &type;
      }
    }
    for (bool is_first = true; !is("}") && !take(";"); is_first = false) {
      if (!is_first) expect(",");
      auto [name, declared] = read_declarator(base);
      name_after(*base.type, *declared.type, &type, name);
      if (is(":")) declared.type = make({.words = "a bit-field"});
      if (is(":")) skip_until("; , }");
      if (!name.empty()) type.cells.push_back({name, declared.type, declared.is_size});
    }
  }

  Declarator read_declarator(Qualified type) {
    descend();
    for (skip_qualifiers(); take("*");) {
      type = derive(Form::pointer, type);
      type.is_const = skip_qualifiers();
    }
    Declarator found;
    const bool names_type = tokens_.is_among(at_ + 1, kTypeWords) || tokens_.is_among(at_ + 1, "const struct enum )") ||
                            scope_.typedefs_.contains(tokens_.text(at_ + 1));
    if (is("(") && !names_type) {
      // What follows the brackets applies before what is in them.
      const std::size_t inside = at_ + 1;
      step();
      type = read_suffixes(type);
      const std::size_t end = std::exchange(at_, inside);
      found = read_declarator(type);
      expect(")");
      at_ = end;
    } else {
      if (tokens_.is_name(at_)) found.name = tokens_.text(at_++);
      found.declared = read_suffixes(type);
    }
    skip_attributes();
    --depth_;
    return found;
  }

  void skip_attributes() {
    while (tokens_.is_among(at_, "__attribute__ __attribute __asm__ __asm asm")) at_ = tokens_.skip(at_ + 1);
  }

  Qualified read_suffixes(const Qualified& base) {
    if (take("(")) return read_parameters(base);
    if (!is("[") || !tokens_.opens_group(at_)) return base;
    const std::size_t close = tokens_.partner(at_++);
    skip_qualifiers();
    const std::size_t from = tokens_.all[std::min(at_, close)].span.begin;
    bool is_variable = is("*");
    for (; at_ < close; ++at_)
      is_variable =
          is_variable || (function_ && std::ranges::count(function_->cells, tokens_.text(at_), &Cell::name) > 0);
    at_ = close + 1;
    descend();
    Qualified array = derive(Form::array, read_suffixes(base));
    --depth_;
    array.type->bound = trim(text_.substr(from, tokens_.all[close].span.begin - from));
    array.type->is_variable = is_variable;
    array.is_const = array.type->target_is_const;
    return array;
  }

  Qualified read_parameters(const Qualified& result) {
    const Qualified function = derive(Form::function, {result.type});
    function.type->is_complete = !is(")");
    if (is("void") && tokens_.text(at_ + 1) == ")") ++at_;
    const CType* outer = std::exchange(function_, function.type);
    while (!take(")")) {
      if (!function.type->cells.empty()) expect(",");
      function.type->cells.push_back(take("...") ? Cell{"", make({.words = "..."})}
                                                 : read_parameter(read_specifiers()));
    }
    function_ = outer;
    return function;
  }

  Cell read_parameter(const Qualified& base) {
    auto [name, declared] = read_declarator(base);
    if (declared.type->is(Form::function)) declared = derive(Form::pointer, declared);
    if (declared.type->is(Form::array)) (declared.type = make(*declared.type))->form = Form::pointer;
    return {name, declared.type, declared.is_size};
  }

  FileScope& scope_;
  std::string_view text_;
  const CodeTokens& tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
  /// The one whose parameters are being read.
  const CType* function_ = nullptr;
};

void FileScope::read(std::string_view text, const CodeTokens& tokens) { Reader(*this, text, tokens).read_all(); }

const CType* FileScope::type_of(const std::string& name) const {
  const auto found = entities_.find(name);
  return found == entities_.end() ? nullptr : found->second.declared.type;
}

const CType* FileScope::type_named(const std::string& name) const {
  const auto found = typedefs_.find(name);
  return found == typedefs_.end() ? nullptr : found->second.type;
}

std::vector<const CType*> FileScope::all_of(CType::Form form) const {
  std::vector<const CType*> found;
  for (const CType& type : types_) {
    if (type.is(form)) found.push_back(&type);
  }
  return found;
}

}  // namespace tickmark::c
