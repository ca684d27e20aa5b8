#include "languages/cpp/library_types.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

struct LibraryHeader {
  Kind kind;
  std::string_view name;
};
constexpr std::array<LibraryHeader, 7> kLibraryHeaders{{{Kind::either, "concepts"},
                                                        {Kind::function, "functional"},
                                                        {Kind::map, "map"},
                                                        {Kind::set, "set"},
                                                        {Kind::unit, "variant"},
                                                        {Kind::integer, "gmpxx.h"},
                                                        {Kind::rational, "gmpxx.h"}}};

struct LibraryAlias {
  Kind kind;
  std::string_view name;
  std::string_view declaration;
};
constexpr std::array<LibraryAlias, 5> kLibraryAliases{{{Kind::integer, "Integer", "Integer = mpz_class"},
                                                       {Kind::rational, "Rational", "Rational = mpq_class"},
                                                       {Kind::either, "Either", "exam_support::Either"},
                                                       {Kind::either, "Left", "exam_support::Left"},
                                                       {Kind::either, "Right", "exam_support::Right"}}};

std::set<Kind> kinds_in(const std::vector<const Type*>& roots) {
  std::set<Kind> kinds;
  for (const Type* type : reachable_types(roots)) kinds.insert(type->kind);
  return kinds;
}

}  // namespace

std::set<Kind> written_kinds(const Interface& exam) {
  std::vector<const Type*> roots = exam.types;
  for (const Function& function : exam.functions) std::ranges::copy(function.signature.types(), back_inserter(roots));
  return kinds_in(roots);
}

std::set<Kind> all_kinds(const Interface& exam) {
  std::set<Kind> kinds = written_kinds(exam);
  kinds.merge(kinds_in(exam.types_in_use()));
  return kinds;
}

LibraryTypes library_types(const Interface& exam, const std::set<Kind>& kinds, const std::set<Kind>& provided) {
  const auto is_needed = [&](Kind kind) { return kinds.contains(kind) && !provided.contains(kind); };
  LibraryTypes library;
  for (const LibraryHeader& header : kLibraryHeaders) {
    const std::string line = fmt::format("#include <{}>\n", header.name);
    if (is_needed(header.kind) && !contains(library.headers, line)) library.headers += line;
  }
  if (is_needed(Kind::either)) library.definitions = fmt::format("\n{}", languages_assets().get("cpp/either.hpp"));
  for (const LibraryAlias& alias : kLibraryAliases) {
    const std::string name(alias.name);
    if (!is_needed(alias.kind) || names_a_type(exam, name)) continue;
    if (!is_library_name(exam, name) && exam.type_table->declaration_with(name) != nullptr) continue;
    library.aliases += fmt::format("using {};\n", alias.declaration);
    library.names.push_back(name);
  }
  return library;
}

bool is_library_name(const Interface& exam, const std::string& name) {
  const auto* alias = std::ranges::find(kLibraryAliases, name, &LibraryAlias::name);
  return alias != kLibraryAliases.end() && (alias->kind == Kind::integer || written_kinds(exam).contains(alias->kind));
}

}  // namespace tickmark::cpp
