#include "languages/cpp/rows.hpp"

#include <fmt/format.h>

#include "base/text.hpp"

namespace tickmark::cpp {
namespace {

void bind_variables(const Type& written, const Type& instance, Speller& speller) {
  const Type& pattern = resolve(written);
  if (pattern.kind == Kind::variable) speller.bindings[pattern.name] = &instance;
  for (std::size_t i = 0; i < pattern.arguments.size(); ++i)
    bind_variables(*pattern.arguments[i], *resolve(instance).arguments[i], speller);
}

}  // namespace

std::string Row::header(const std::string& name) const {
  std::vector<std::string> parameters = numbered("a", written.parameters.size());
  for (std::size_t i = 0; i < parameters.size(); ++i)
    parameters[i] = fmt::format("[[maybe_unused]] {}& {}", speller.type(*written.parameters[i]), parameters[i]);
  return fmt::format("{} {}({})", speller.type(*written.result), name, join(parameters, ", "));
}

bool Row::is_watched(std::size_t position) const {
  const Type& type = *instance.parameters[position];
  return function != nullptr && function->watches_arguments && function->passing.in_place != position &&
         !reaches(type, Kind::abstract) && !reaches(type, Kind::function);
}

std::string encoder_name(std::size_t index, std::size_t position) {
  return fmt::format("encode{}_{}", index, position);
}

std::vector<Row> rows_of(const Interface& exam) {
  std::vector<Row> rows;
  for (const Function& function : exam.functions) {
    for (const Signature& instance : function.instances()) {
      // If the result's variable stands for a function, the instance has more parameters.
      const bool is_alike = instance.parameters.size() == function.signature.parameters.size();
      Row row{&function, nullptr, instance, is_alike ? function.signature : instance, {exam, true}};
      for (std::size_t i = 0; i <= instance.parameters.size(); ++i)
        bind_variables(*row.written.types()[i], *instance.types()[i], row.speller);
      rows.push_back(std::move(row));
    }
  }
  for (const NamedValue& value : exam.values) {
    if (value.is_function())
      rows.push_back({nullptr, &value, signature_of(*value.type), signature_of(*value.type), {exam, true}});
  }
  return rows;
}

std::vector<std::string> numbered(std::string_view prefix, std::size_t count) {
  std::vector<std::string> names;
  names.reserve(count);
  for (std::size_t i = 0; i < count; ++i) names.push_back(fmt::format("{}{}", prefix, i));
  return names;
}

std::string literal(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    const bool is_plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '?';
    quoted += is_plain ? std::string(1, c) : fmt::format("\\{:03o}", static_cast<unsigned char>(c));
  }
  return quoted + '"';
}

}  // namespace tickmark::cpp
