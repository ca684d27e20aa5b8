#include "languages/cpp/glue.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/cpp/declarations.hpp"
#include "languages/cpp/library_types.hpp"
#include "languages/cpp/own_types.hpp"
#include "languages/cpp/rows.hpp"
#include "languages/language.hpp"

namespace tickmark::cpp {
namespace {

std::string fields_specialisation(const Interface& exam, const Type& type, const Constructor& constructor) {
  std::vector<std::string> members = member_names(exam, constructor);
  for (std::string& member : members) member.insert(0, "c.");
  const bool is_template = !struct_variables(type, constructor).empty();
  return fmt::format(
      "template <{}> struct Fields<{}{}{}> {{ static auto of([[maybe_unused]] auto& c) {{ return std::tie({}); }} "
      "}};\n",
      is_template ? "typename... T" : "", kTypeScope, constructor_name(exam, type, constructor),
      is_template ? "<T...>" : "", join(members, ", "));
}

}  // namespace

std::string types_header(const Interface& exam) {
  const bool is_replaced = std::ranges::any_of(exam.settings("cpp").given, [](const SourceFile& given) {
    return given.name == "exam.hpp" && !contains(given.content, "EXAM_TYPES_HPP");
  });
  const LibraryTypes more = library_types(exam, all_kinds(exam), written_kinds(exam));
  return fmt::format("{}{}{}namespace exam_types {{\n{}}}\n",
                     is_replaced ? exam_header(exam) : "#include \"exam.hpp\"\n", more.headers, more.definitions,
                     more.aliases);
}

std::string bound_header(const Interface& exam) {
  const std::vector<Row> rows = rows_of(exam);
  std::string declarations;
  std::size_t most_arguments = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    declarations += rows[i].header(fmt::format("bound{}", i)) + ";\n";
    // Each may be followed by its length, and one more may take the result.
    most_arguments = std::max(most_arguments, 2 * rows[i].written.parameters.size() + 1);
  }
  for (std::size_t count = 1; count <= most_arguments; ++count) {
    declarations += fmt::format(
        "template <> struct WithParameters<{}> {{ template <typename R, {}> "
        "auto operator()(R (*function)({})) const {{ return function; }} }};\n",
        count, join(numbered("typename P", count), ", "), join(numbered("P", count), ", "));
  }
  const std::set<Kind> kinds = all_kinds(exam);
  const std::string templates = template_conversions(exam);
  std::string macros = kinds.contains(Kind::either) ? "#define TICKMARK_EITHER\n" : "";
  std::string headers = templates.empty() ? "" : "#include \"tickmark_own_types.hpp\"\n";
  if (kinds.contains(Kind::function)) {
    macros += "#define TICKMARK_FUNCTIONS\n";
    headers += "#include \"tickmark_functions.hpp\"\n";
  }
  return fill_template(languages_assets().get("cpp/bound.hpp.in"),
                       {{"macros", macros},
                        {"unit", kinds.contains(Kind::unit) ? "using Unit = std::monostate;" : "struct Unit {};"},
                        {"headers", headers},
                        {"declarations", templates + declarations}});
}

std::string glue_source(const Interface& exam) {
  std::string fields;
  for (const Type* type : exam.types) {
    if (is_enumeration(*type)) continue;
    for (const Constructor& constructor : type->constructors) fields += fields_specialisation(exam, *type, constructor);
  }
  const std::vector<Row> rows = rows_of(exam);
  std::string functions;
  std::string values;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Row& row = rows[i];
    if (row.value != nullptr) {
      values += fmt::format("  if (name == {}) return as_function<Function>(bound{});\n", literal(row.value->name), i);
      continue;
    }
    functions += fmt::format(
        "{{{0}, {1}, [](const std::uint8_t* bytes, std::size_t, tickmark_reply_t* into) {{ "
        "return serve(bound{2}, {0}, {3}, bytes, into); }}}},\n",
        literal(row.function->name), literal(abi_signature(row.instance)), i,
        literal(prototype(exam, *row.function, " ")));
  }
  return fill_template(languages_assets().get("cpp/glue.cpp.in"),
                       {{"fields", fields},
                        {"values", values},
                        {"functions", functions},
                        {"count", std::to_string(std::ranges::count(rows, nullptr, &Row::value))}});
}

}  // namespace tickmark::cpp
