#include "base/assets.hpp"

#include <string>

#include "base/errors.hpp"

namespace tickmark {

std::string_view Assets::get(std::string_view name) const {
  for (const Entry& entry : entries_) {
    if (entry.name == name) return entry.content;
  }
  throw HarnessError("this build of tickmark lacks its built-in file " + std::string(name));
}

std::vector<Assets::Entry> Assets::under(std::string_view folder) const {
  std::vector<Entry> found;
  for (const auto& [name, content] : entries_) {
    if (name.starts_with(folder)) found.push_back({name.substr(folder.size()), content});
  }
  return found;
}

}  // namespace tickmark
