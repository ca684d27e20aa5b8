#include "languages/c_family/rules_program.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "base/files.hpp"
#include "base/text.hpp"
#include "exam/method.hpp"
#include "languages/c_family/tokens.hpp"
#include "languages/own_files.hpp"

namespace tickmark {
namespace {

constexpr std::string_view kLambdaCall = "{lambda}.operator()";

std::string last_part(const std::string& dotted) { return dotted.substr(dotted.rfind('.') + 1); }

/// A constructor, a destructor or an assignment. Containers call these, and the compiler writes them.
bool is_special_member(const std::string& dotted) {
  const std::string name = last_part(dotted);
  return name.starts_with('~') || name == "operator=" || ('.' + dotted).ends_with('.' + name + '.' + name);
}

/// The names by which a rule may know the header of a library's function, such as "string.h" and "cstring".
std::vector<std::string> header_names(const std::string& header) {
  if (header.starts_with("stl_algo") || header.starts_with("ranges_algo") || header == "stl_heap.h")
    return {"algorithm"};
  if (header == "stl_numeric.h") return {"numeric"};
  if (header == "cmath" || header == "math.h") return {"math.h", "cmath", "math"};
  if (header.ends_with(".h")) return {header, 'c' + header.substr(0, header.size() - 2)};
  return {header};
}

class LinkedProgram {
 public:
  LinkedProgram(const std::vector<CompiledUnit>& units, const std::string& file) {
    for (const CompiledUnit& unit : units) {
      for (const auto& [name, code] : unit.assembly.symbols) {
        Symbol& symbol = symbols_[&code] = {&unit, &code, name, dotted_symbol(name)};
        if (code.is_global) globals_.emplace(name, &symbol);
        if (!is_students(symbol)) continue;
        symbol.definition = facts_.definitions.size();
        own_.push_back(&symbol);
        const std::string outer = symbol.dotted.substr(0, symbol.dotted.find("{lambda}"));
        facts_.definitions.push_back({outer.ends_with('.') ? outer.substr(0, outer.size() - 1) : outer,
                                      code.place.file == file ? "" : name_of_placed(code.place.file), code.place.line});
      }
      for (const auto& [alias, name] : unit.assembly.aliases) {
        if (const Symbol* symbol = find(unit, name)) globals_.emplace(alias, symbol);
      }
    }
  }

  CodeFacts facts(const std::map<std::string, std::vector<std::string>>& spellings) {
    for (const auto& [code, symbol] : symbols_) survey(symbol);
    for (const Symbol* symbol : own_) add_uses(*symbol);
    for (const auto& [function, names] : spellings) add_entries(function, names);
    return std::move(facts_);
  }

 private:
  struct Symbol {
    const CompiledUnit* unit = nullptr;
    const AssemblySymbol* code = nullptr;
    std::string name;
    std::string dotted;
    /// If it is a function that the student wrote.
    std::optional<std::size_t> definition;

    [[nodiscard]] bool is_initialiser() const {
      return contains(name, "_GLOBAL__") || contains(name, "__static_initialization") ||
             name.starts_with("__cxx_global");
    }
  };

  static bool is_students(const Symbol& symbol) {
    const AssemblySymbol& code = *symbol.code;
    const bool is_implicit =
        code.has_one_place && (is_special_member(symbol.dotted) || contains(symbol.dotted, "operator=") ||
                               contains(symbol.dotted, "operator<=>"));
    // Thunks, and the destructor that `delete` calls, only lead to the real function.
    const bool only_leads =
        symbol.name.starts_with("_ZT") || (symbol.name.starts_with("_Z") && symbol.name.ends_with("D0Ev"));
    return code.is_function && symbol.unit->text.is_own(code.place.file) && !is_implicit && !only_leads &&
           !symbol.is_initialiser();
  }

  [[nodiscard]] const Symbol* find(const CompiledUnit& unit, std::string name) const {
    if (const auto alias = unit.assembly.aliases.find(name); alias != unit.assembly.aliases.end()) name = alias->second;
    const auto local = unit.assembly.symbols.find(name);
    if (local != unit.assembly.symbols.end() && !local->second.is_global) return &symbols_.at(&local->second);
    const auto global = globals_.find(name);
    return global == globals_.end() ? nullptr : global->second;
  }

  void survey(const Symbol& symbol) {
    for (const AssemblyReference& reference : symbol.code->references) {
      const Symbol* target = find(*symbol.unit, reference.symbol);
      if (target == nullptr) continue;
      if (symbol.is_initialiser() && !target->code->is_function) initialisers_[target] = &symbol;
      if (!target->definition) continue;
      if (!reference.is_call && symbol.definition) facts_.definitions[*target->definition].is_passed = true;
      if (!symbol.definition) called_from_outside_.insert(target);
      if (symbol.name.starts_with("_ZTV")) virtuals_.insert(*target->definition);
    }
  }

  void add(CodeUse::Kind kind, std::string name, bool is_sure = true) {
    uses_.push_back({kind, std::move(name), 0, place_.line, is_sure});
  }

  void add_edge(CodeUse::Kind kind, std::size_t target, bool is_sure) {
    uses_.push_back({kind, "", target, place_.line, is_sure});
  }

  void add_library_use(const Symbol& user, const std::string& name, const Symbol* defined) {
    const ExpandedText& text = user.unit->text;
    // The compiler calls these of its own accord, to copy and clear.
    if (has_word("memcpy memmove memset", name) && !contains(text.line(place_.file, place_.line), name)) return;
    if (name.starts_with(".L") || (defined != nullptr && text.is_own(defined->code->place.file))) return;
    std::string dotted = dotted_symbol(name);
    // Its min and max are constants, and not the algorithms.
    if (dotted.starts_with("std.numeric_limits.")) dotted = "std.numeric_limits";
    const std::string header =
        defined != nullptr ? fs::path(defined->code->place.file).filename().native() : text.header_of(dotted);
    for (std::string& module : header_names(header)) add(CodeUse::Kind::module, std::move(module));
    if (defined == nullptr && !header.empty()) add(CodeUse::Kind::synonym, "std." + dotted);
    if (has_word("dlsym dlvsym", name)) add(CodeUse::Kind::unknown, name);
    if (name.ends_with("longjmp")) add(CodeUse::Kind::construct, construct::kLoops, false);
    if (dotted == "std.function.operator()") add_call_of_function_object(user);
    add(CodeUse::Kind::library, std::move(dotted));
  }

  /// A lambda recurses by calling the std::function that it is assigned to.
  void add_call_of_function_object(const Symbol& user) {
    const ExpandedText& text = user.unit->text;
    const AssemblyPlace& start = user.code->place;
    const CodeTokens heading(user.dotted.ends_with(kLambdaCall)
                                 ? text.line(start.file, start.line - 1) + text.line(start.file, start.line)
                                 : "");
    std::string_view name;
    for (std::size_t at = 0; at < heading.all.size(); ++at) {
      if (heading.text(at + 1) == "=" && heading.text(at + 2) == "[") name = heading.text(at);
    }
    if (!name.empty() && text.has_call(place_.file, place_.line, name))
      add(CodeUse::Kind::construct, construct::kRecursion);
    add(CodeUse::Kind::calls_value, "");
  }

  void add_call_through_pointer(const Symbol& user) {
    std::vector<std::size_t> methods;
    std::ranges::copy_if(virtuals_, back_inserter(methods), [&](std::size_t method) {
      return user.unit->text.has_call(place_.file, place_.line, last_part(facts_.definitions[method].name));
    });
    for (const std::size_t method : methods) add_edge(CodeUse::Kind::calls, method, methods.size() == 1);
    if (methods.empty()) add(CodeUse::Kind::calls_value, "");
  }

  /// The student's functions that a library's template, or some data, leads back to.
  void add_calls_through(const Symbol& user, const Symbol& start) {
    enum class Route : std::uint8_t { data, code, uncertain };
    std::set<const Symbol*> seen{&start};
    for (std::vector<std::pair<const Symbol*, Route>> pending{{&start, Route::data}}; !pending.empty();) {
      auto [symbol, route] = pending.back();
      pending.pop_back();
      if (symbol->definition) {
        facts_.definitions[*symbol->definition].is_passed = true;
        add_edge(CodeUse::Kind::needs, *symbol->definition, route != Route::uncertain);
        // That a tree's destructor leads back to itself through a smart pointer is hardly the student's recursion.
        if (route != Route::uncertain)
          add_edge(CodeUse::Kind::calls, *symbol->definition, !is_special_member(symbol->dotted));
        continue;
      }
      if (route == Route::data && symbol->code->is_function) route = Route::code;
      // An object's class has many virtual functions, and few of them may be called.
      if (symbol->name.starts_with("_ZTV") || symbol->name.starts_with("_ZTI")) route = Route::uncertain;
      if (const auto setter = initialisers_.find(symbol); setter != initialisers_.end() && route == Route::data) {
        add_lambdas_of(*symbol);
        if (seen.insert(setter->second).second) pending.emplace_back(setter->second, Route::uncertain);
      }
      for (const AssemblyReference& reference : symbol->code->references) {
        const Symbol* next = find(*symbol->unit, reference.symbol);
        if (route == Route::data && (next == nullptr || next->code->is_function))
          add_library_use(user, reference.symbol, next);
        if (next != nullptr && seen.insert(next).second) pending.emplace_back(next, route);
      }
    }
  }

  void add_lambdas_of(const Symbol& variable) {
    for (const Symbol* symbol : own_) {
      if (symbol->dotted == variable.dotted + '.' + std::string(kLambdaCall))
        add_edge(CodeUse::Kind::calls, symbol->definition.value_or(0), true);
    }
  }

  /// The compiler makes loops of its own, as for an array of objects, and makes none for code that cannot repeat.
  void add_loops(const Symbol& symbol) {
    const AssemblySymbol& code = *symbol.code;
    for (const LoopWord& loop : symbol.unit->text.loops(code.place.file)) {
      const auto spans = [&](const auto& lines) { return lines.first <= loop.line && loop.line <= lines.second; };
      if (loop.start >= code.place.line && std::ranges::any_of(code.repeated_lines, spans))
        uses_.push_back({.kind = CodeUse::Kind::construct, .name = construct::kLoops, .line = loop.line});
    }
  }

  void add_uses(const Symbol& symbol) {
    add_loops(symbol);
    std::set<const Symbol*> followed;
    for (const AssemblyReference& reference : symbol.code->references) {
      place_ = reference.place.file == symbol.code->place.file ? reference.place : symbol.code->place;
      const Symbol* target = find(*symbol.unit, reference.symbol);
      if (reference.symbol.empty()) {
        add_call_through_pointer(symbol);
      } else if (target != nullptr && target->definition) {
        add_edge(CodeUse::Kind::calls, *target->definition, true);
        // One instance of a template calls another.
        if (target->code->place == symbol.code->place && target->dotted == symbol.dotted)
          add(CodeUse::Kind::construct, construct::kRecursion);
      } else {
        if (target == nullptr || target->code->is_function) add_library_use(symbol, reference.symbol, target);
        if (target != nullptr && followed.insert(target).second) add_calls_through(symbol, *target);
      }
    }
    if (const int line = symbol.code->inline_assembly_line; line > 0)
      uses_.push_back({.kind = CodeUse::Kind::unknown, .name = "assembly", .line = line});
    facts_.definitions[symbol.definition.value_or(0)].uses = std::exchange(uses_, {});
  }

  /// Of several overloads, the adapter shows which the cases call. Only it can vouch for another way of writing a name.
  void add_entries(const std::string& function, const std::vector<std::string>& names) {
    const auto loose = [](const std::string& name) { return '.' + replace_all(to_lower(name), "_", ""); };
    std::map<int, std::vector<std::size_t>> by_rank;
    for (const Symbol* symbol : own_) {
      const auto is_exact = [&](const std::string& name) { return ('.' + symbol->dotted).ends_with('.' + name); };
      const auto is_alike = [&](const std::string& name) { return loose(symbol->dotted).ends_with(loose(name)); };
      const bool is_called = called_from_outside_.contains(symbol);
      if (std::ranges::any_of(names, is_exact)) {
        by_rank[is_called ? 0 : 2].push_back(symbol->definition.value_or(0));
      } else if (is_called && std::ranges::any_of(names, is_alike)) {
        by_rank[1].push_back(symbol->definition.value_or(0));
      }
    }
    if (!by_rank.empty()) facts_.entries[function] = by_rank.begin()->second;
  }

  std::map<const AssemblySymbol*, Symbol> symbols_;
  std::map<std::string, const Symbol*> globals_;
  /// In the order of the definitions.
  std::vector<const Symbol*> own_;
  std::set<const Symbol*> called_from_outside_;
  std::set<std::size_t> virtuals_;
  /// For a variable that is set as the solution loads: the function that does so.
  std::map<const Symbol*, const Symbol*> initialisers_;
  CodeFacts facts_;
  /// Of the function that is being read, and of the reference.
  std::vector<CodeUse> uses_;
  AssemblyPlace place_;
};

}  // namespace

CodeFacts facts_of_units(const std::vector<CompiledUnit>& units, const std::string& file,
                         const std::map<std::string, std::vector<std::string>>& spellings) {
  return LinkedProgram(units, file).facts(spellings);
}

}  // namespace tickmark
