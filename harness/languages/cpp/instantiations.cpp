#include "languages/cpp/instantiations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "languages/cpp/spelling.hpp"
#include "languages/language.hpp"

namespace tickmark::cpp {
namespace {

/// Beyond this, an exam's solutions each use few of them, and all would pay to link them.
constexpr std::size_t kMostLists = 6;

using Declarations = std::vector<std::string>;

std::set<std::string> list_items(const Interface& exam) {
  std::set<std::string> seen;
  std::set<std::string> items;
  // A starter defines the given functions, so every solution uses their types too.
  for (const Function::Role role : {Function::Role::examined, Function::Role::given}) {
    std::vector<const Type*> roots;
    for (const Function& function : exam.functions) {
      if (function.role != role) continue;
      for (const Signature& instance : function.instances()) std::ranges::copy(instance.types(), back_inserter(roots));
    }
    for (const Type* type : reachable_types(roots)) {
      if (type->kind != Kind::list || is_string(*type) || resolve(*type->parts[0]).kind == Kind::boolean) continue;
      if (reaches(*type, Kind::abstract)) continue;
      const bool is_new = seen.insert(type_text(*type, Synonyms::expand)).second;
      if (is_new && items.size() < kMostLists) items.insert(Speller{exam, true}.type(*type->parts[0]));
    }
  }
  return items;
}

void add_sequence(const std::string& type, std::string_view constructor, Declarations& all) {
  all.push_back("class " + type);
  for (const std::string_view iterator : {"iterator", "const_iterator"})
    all.push_back(fmt::format("{0}::{1}({0}::{2}, {0}::{2}, const {0}::allocator_type&)", type, constructor, iterator));
  all.push_back(fmt::format("void std::reverse({0}::iterator, {0}::iterator)", type));
}

void add_strings(Declarations& all) {
  add_sequence("std::basic_string<char>", "basic_string", all);
  for (const std::string_view parameters : {"const char*", "std::size_t, char"})
    all.push_back(fmt::format("std::basic_string<char>::basic_string({}, const std::allocator<char>&)", parameters));
  const auto operands = {"const std::string&", "std::string&&", "const char*", "char"};
  for (const std::string_view left : operands) {
    for (const std::string_view right : operands) {
      if (contains(left, "string") || contains(right, "string"))
        all.push_back(fmt::format("std::string std::operator+({}, {})", left, right));
    }
  }
  all.emplace_back("bool std::operator==(const std::string&, const char*)");
}

/// Such an item can be a constant, and already has its comparisons.
bool is_plain(const std::string& item) { return item == "std::string" || item == "std::int64_t"; }

void add_searches(const std::string& item, Declarations& all) {
  const std::string list = fmt::format("std::vector<{}>", item);
  for (const std::string_view iterator : {"iterator", "const_iterator"})
    all.push_back(fmt::format("{0}::{1} std::find({0}::{1}, {0}::{1}, const {2}&)", list, iterator, item));
  all.push_back(fmt::format("void std::sort({0}::iterator, {0}::iterator)", list));
  all.push_back(fmt::format("{0}::iterator std::unique({0}::iterator, {0}::iterator)", list));
}

void add_data(const Interface& exam, const Type& type, Declarations& all) {
  std::vector<std::string> constructors;
  constructors.reserve(type.constructors.size());
  for (const Constructor& constructor : type.constructors) {
    constructors.push_back(kTypeScope + constructor_name(exam, type, constructor));
  }
  const std::string data = fmt::format("exam_support::Data<{}>", join(constructors, ", "));
  for (const std::string& constructor : constructors) {
    all.push_back(fmt::format("{}::Data({})", data, constructor));
    all.push_back(fmt::format("bool {}::is<{}>() const", data, constructor));
    all.push_back(fmt::format("const {1}* {0}::get_if<{1}>() const", data, constructor));
    all.push_back(fmt::format("const {1}& {0}::as<{1}>() const", data, constructor));
  }
}

}  // namespace

std::vector<std::string> common_instantiations(const Interface& exam) {
  Declarations all;
  add_strings(all);
  for (const std::string& item : list_items(exam)) {
    add_sequence(fmt::format("std::vector<{}>", item), "vector", all);
    if (is_plain(item)) add_searches(item, all);
  }
  for (const Type* type : exam.types) {
    if (is_handle(*type) && type->arguments.empty()) add_data(exam, *type, all);
  }
  return all;
}

std::string warm_up_code(const Interface& exam) {
  std::vector<std::string> operations{"string_literals<char, wchar_t, char8_t, char16_t, char32_t>",
                                      "text_operations<std::string>"};
  for (const std::string& item : list_items(exam)) {
    operations.push_back(fmt::format("empty_list_operations<std::vector<{}>>", item));
    if (is_plain(item)) operations.push_back(fmt::format("list_operations<std::vector<{}>>", item));
  }
  return fmt::format("{}namespace tickmark_binding {{ inline constexpr bool warmed_up[] = {{warm_up<{}>()}}; }}\n",
                     languages_assets().get("cpp/warm_up.hpp"), join(operations, ">(), warm_up<"));
}

bool may_change_instantiations(const CodeTokens& tokens) {
  for (std::size_t i = 0; i < tokens.all.size(); ++i) {
    const bool opens =
        tokens.text(i) == "namespace" && tokens.is_among(i + 2, "{ ::") && (i == 0 || tokens.text(i - 1) != "using");
    if (opens && tokens.is_among(i + 1, "std __gnu_cxx exam_support exam_types")) return true;
    if (tokens.text(i) == "template" && tokens.text(i + 1) == "<" && tokens.text(i + 2) == ">") return true;
    if (tokens.is_among(i, "struct class") && tokens.text(i + 1) == "std") return true;
  }
  return false;
}

bool may_be_instantiation(std::string_view symbol) {
  if (!symbol.starts_with("_Z")) return false;
  // N starts a nested name, and K, R and O are a member's qualifiers. Each abbreviation of a name in std starts with S.
  symbol.remove_prefix(std::min(symbol.find_first_not_of("NKRO", 2), symbol.size()));
  return symbol.starts_with('S') || symbol.starts_with("9__gnu_cxx") || symbol.starts_with("12exam_support");
}

}  // namespace tickmark::cpp
