#include "base/template.hpp"

#include <kainjow/mustache.hpp>

#include "base/errors.hpp"

namespace tickmark {

std::string fill_template(std::string_view pattern, const std::vector<std::pair<std::string, std::string>>& values) {
  kainjow::mustache::mustache parsed{std::string(pattern)};
  if (!parsed.is_valid()) throw HarnessError("a built-in template is faulty: " + parsed.error_message());
  parsed.set_custom_escape([](const std::string& value) { return value; });
  kainjow::mustache::data data;
  for (const auto& [name, value] : values) data.set(name, value);
  return parsed.render(data);
}

}  // namespace tickmark
