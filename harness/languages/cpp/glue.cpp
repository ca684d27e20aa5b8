#include "languages/cpp/glue.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/cpp/class_stubs.hpp"
#include "languages/cpp/declarations.hpp"
#include "languages/cpp/library_types.hpp"
#include "languages/cpp/member_names.hpp"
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

/// A function for each watched argument, with this body.
std::string encoders(const std::vector<Row>& rows, std::string_view body) {
  std::string text;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t position = 0; position < rows[i].written.parameters.size(); ++position) {
      if (!rows[i].is_watched(position)) continue;
      text += fmt::format("std::string {}(const {}& value){}\n", encoder_name(i, position),
                          rows[i].speller.type(*rows[i].written.parameters[position]), body);
    }
  }
  return text;
}

std::string member_finder(std::size_t count) {
  std::string overloads;
  for (const char* qualifier : {"", " const"}) {
    overloads += fmt::format("template <typename R, typename C, {0}> static TypeList<{1}> of(R (C::*)({1}){2}); ",
                             join(numbered("typename P", count), ", "), join(numbered("P", count), ", "), qualifier);
  }
  return fmt::format("template <> struct MemberParameters<{}> {{ {}}};\n", count, overloads);
}

bool has_objects(const Interface& exam) { return std::ranges::count(exam.types, Kind::abstract, &Type::kind) > 0; }

std::string object_headers(const Interface& exam) {
  const bool shows_objects = std::ranges::any_of(exam.functions, [&](const Function& function) {
    const auto special = operator_for(exam, function);
    return special && special->symbol == "std::string";
  });
  return fmt::format("{}#include \"tickmark_objects.hpp\"\n#include \"tickmark_members.hpp\"\n",
                     shows_objects ? "#include <sstream>\n#define TICKMARK_TEXT_OF_OBJECTS\n" : "");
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
    if (has_objects(exam)) declarations += member_finder(count);
  }
  declarations += encoders(rows, ";");
  const std::set<Kind> kinds = all_kinds(exam);
  const std::string templates = template_conversions(exam);
  std::string macros = kinds.contains(Kind::either) ? "#define TICKMARK_EITHER\n" : "";
  std::string headers = templates.empty() ? "" : "#include \"tickmark_own_types.hpp\"\n";
  if (kinds.contains(Kind::function)) {
    macros += "#define TICKMARK_FUNCTIONS\n";
    headers += "#include \"tickmark_functions.hpp\"\n";
  }
  if (has_objects(exam)) {
    macros += "#define TICKMARK_OBJECTS\n";
    headers += object_headers(exam);
  }
  if (std::ranges::any_of(exam.functions, &Function::watches_arguments))
    headers += "#include \"tickmark_watching.hpp\"\n";
  return fill_template(languages_assets().get("cpp/bound.hpp.in"),
                       {{"macros", macros},
                        {"unit", kinds.contains(Kind::unit) ? "using Unit = std::monostate;" : "struct Unit {};"},
                        {"headers", headers},
                        {"declarations", templates + declarations}});
}

std::string fields_header(const Interface& exam) {
  std::string fields;
  for (const Type* type : exam.types) {
    if (is_enumeration(*type)) continue;
    for (const Constructor& constructor : type->constructors) fields += fields_specialisation(exam, *type, constructor);
  }
  return "namespace tickmark_binding {\n" + fields + "}\n";
}

std::string glue_source(const Interface& exam) {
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
        literal(row.function->owner != nullptr ? member_prototype(exam, *row.function)
                                               : prototype(exam, *row.function, " ")));
  }
  return fill_template(languages_assets().get("cpp/glue.cpp.in"),
                       {{"encoders", encoders(rows, " { return encoded(value); }")},
                        {"values", values},
                        {"functions", functions},
                        {"count", std::to_string(std::ranges::count(rows, nullptr, &Row::value))}});
}

}  // namespace tickmark::cpp
