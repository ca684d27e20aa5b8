#include "languages/haskell/glue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/errors.hpp"
#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/tokens.hpp"
#include "languages/language.hpp"

namespace tickmark::haskell {
namespace {

/// Defines a Shape for each type that it is asked about.
class Shapes {
 public:
  explicit Shapes(const Interface& exam) : exam_(exam) {}

  std::string of(const Signature& signature, bool may_act) {
    std::string shape = of(*signature.result);
    if (may_act) shape = fmt::format("(Shape 0 \"\" (Acting {}))", shape);
    for (auto parameter = signature.parameters.rbegin(); parameter != signature.parameters.rend(); ++parameter)
      shape = fmt::format("(Shape 0 \"\" (Function {} {}))", of(**parameter), shape);
    return shape;
  }

  std::string of(const Type& written) {
    const std::string text = type_text(written, Synonyms::expand);
    const auto [entry, is_new] = numbers_.emplace(text, numbers_.size() + 1);
    const std::size_t number = entry->second;
    if (is_new) {
      const std::string sort = sort_of(resolve(written));
      definitions_ +=
          fmt::format("shape{0} :: Shape\nshape{0} = Shape {0} {1} ({2})\n", number, string_literal(text), sort);
    }
    return fmt::format("shape{}", number);
  }

  [[nodiscard]] const std::string& definitions() const { return definitions_; }

 private:
  std::string variant(const Constructor& constructor) {
    std::vector<std::string> labels = constructor.field_names;
    if (const auto named = exam_.field_names.find(constructor.name); labels.empty() && named != exam_.field_names.end())
      labels = named->second;
    for (std::string& label : labels) label = identifier(label);
    std::vector<std::string> fields;
    fields.reserve(constructor.fields.size());
    for (const Type* field : constructor.fields) fields.push_back(of(*field));
    return fmt::format("Variant {} {} {} [{}]", string_literal(constructor.name),
                       constructor.field_names.empty() ? "False" : "True", string_list(labels), join(fields, ", "));
  }

  std::string data(const std::vector<Constructor>& constructors) {
    std::vector<std::string> variants;
    variants.reserve(constructors.size());
    for (const Constructor& constructor : constructors) variants.push_back(variant(constructor));
    return "Data [" + join(variants, ", ") + ']';
  }

  std::string sort_of(const Type& type) {
    switch (type.kind) {
      case Kind::int64:
      case Kind::integer:
      case Kind::real:
      case Kind::single:
      case Kind::rational: return type_text(type);
      case Kind::character: return type.is_unicode ? "Unicode" : "Byte";
      case Kind::boolean: return data({{"False"}, {"True"}});
      case Kind::unit: return data({{"()"}});
      case Kind::list: return "Many List " + of(*type.parts[0]);
      case Kind::set: return "Many Set " + of(*type.parts[0]);
      case Kind::map: return "Many Map " + of(*type.parts[0]);
      case Kind::tuple: return "Tuple (" + variant({",", type.parts}) + ')';
      case Kind::maybe:
      case Kind::either:
      case Kind::data: return data(type.constructors);
      case Kind::function: {
        const std::string parameter = of(*type.parts[0]);
        return "Function " + parameter + ' ' + of(*type.parts[1]);
      }
      case Kind::abstract: return "Abstract";
      case Kind::variable:
      case Kind::synonym: break;
    }
    unreachable();
  }

  const Interface& exam_;
  std::map<std::string, std::size_t> numbers_;
  std::string definitions_;
};

std::string c_string(const std::string& text) {
  return '"' + replace_all(replace_all(text, "\\", "\\\\"), "?", "\\?") + '"';
}

}  // namespace

std::string plugin_source(const Interface& exam) {
  std::string calls;
  std::string functions;
  std::size_t row = 0;
  for (const Function& function : exam.functions) {
    for (const Signature& instance : function.instances()) {
      calls += fmt::format("DEFINE_CALL({})\n", row);
      functions +=
          fmt::format("    {{{}, {}, call{}}},\n", c_string(function.name), c_string(abi_signature(instance)), row++);
    }
  }
  return fill_template(languages_assets().get("haskell/plugin.c.in"), {{"calls", calls}, {"functions", functions}});
}

std::string glue_module(const Interface& exam) {
  Shapes shapes(exam);
  const auto row = [](const std::string& name, const std::string& type, const std::string& shape) {
    return fmt::format("Row {} {} {}", string_literal(name), string_literal(type), shape);
  };
  std::vector<std::string> functions;
  for (const Function& function : exam.functions) {
    for (const Signature& instance : function.instances()) {
      functions.push_back(row(identifier(function.name), signature_in_haskell(exam, function),
                              shapes.of(instance, is_action(exam, function))));
    }
  }
  std::vector<std::string> values;
  for (const NamedValue& value : exam.values) {
    if (value.is_function()) values.push_back(row(value.name, type_text(*value.type), shapes.of(*value.type)));
  }
  return fill_template(languages_assets().get("haskell/TickmarkGlue.hs.in"),
                       {{"import_values", values.empty() ? "" : "import qualified TickmarkValues\n"},
                        {"bound_values", values.empty() ? "[]" : "TickmarkValues.tickmark'all"},
                        {"functions", join(functions, ", ")},
                        {"values", join(values, ", ")},
                        {"shapes", shapes.definitions()}});
}

bool has_named_functions(const Interface& exam) { return std::ranges::any_of(exam.values, &NamedValue::is_function); }

}  // namespace tickmark::haskell
