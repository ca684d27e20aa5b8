#include "languages/cpp/part_matching.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/cpp/spelling.hpp"

namespace tickmark::cpp {
namespace {

PartMatch match_by_name(const std::vector<std::string>& wanted, const OwnDeclaration& own, std::string_view noun,
                        const std::string& prefix = "") {
  PartMatch match{.order = std::vector(own.parts.size(), wanted.size())};
  std::size_t found = 0;
  for (std::size_t position = 0; position < wanted.size(); ++position) {
    const std::string& name = wanted[position];
    const auto is_alike = [&](const OwnPart& part) { return bare_name(part.name) == prefix + bare_name(name); };
    auto part = std::ranges::find(own.parts, name, &OwnPart::name);
    if (part == own.parts.end() && std::ranges::count_if(own.parts, is_alike) == 1 &&
        std::ranges::count(wanted, bare_name(name), bare_name) == 1)
      part = std::ranges::find_if(own.parts, is_alike);
    if (part != own.parts.end()) {
      match.order[static_cast<std::size_t>(part - own.parts.begin())] = position;
      ++found;
    } else if (match.difference.empty()) {
      match.difference = fmt::format("has no {} {}", noun, name);
    }
  }
  if (const auto extra = std::ranges::find(match.order, wanted.size()); extra != match.order.end()) {
    match.difference +=
        fmt::format("{}has the {} {}, which the exam's type lacks", match.difference.empty() ? "" : ", and ", noun,
                    own.parts[static_cast<std::size_t>(extra - match.order.begin())].name);
  }
  match.is_near = found > 0 && 2 * found >= wanted.size();
  return match;
}

/// What can be told of a type from its words alone.
enum class Look { itself, list, text, boolean, fraction, other };

Look look_of(const Type& field, const Type& holder) {
  const Type& type = resolve(field);
  if (type.declaration == &holder) return Look::itself;
  if (type.kind == Kind::list) return is_string(type) ? Look::text : Look::list;
  if (type.kind == Kind::real || type.kind == Kind::single) return Look::fraction;
  return type.kind == Kind::boolean ? Look::boolean : Look::other;
}

Look look_of(const OwnPart& member, const OwnDeclaration& holder) {
  const auto has = [&](std::string_view word) { return has_word(member.type, word); };
  if (has("vector") || has("list") || has("deque")) return Look::list;
  if (has(holder.name)) return Look::itself;
  if (has("string") || has("string_view") || (has("char") && member.is_pointer)) return Look::text;
  if (has("double") || has("float")) return Look::fraction;
  return has("bool") ? Look::boolean : Look::other;
}

/// Members that look alike keep their order, so `{value, left, right}` stands for `Node Tree Int Tree`.
PartMatch match_by_position(const Type& type, const Constructor& constructor, const OwnDeclaration& own) {
  PartMatch match{.is_by_position = true};
  const std::size_t count = constructor.fields.size();
  if (own.parts.size() != count) {
    match.difference = fmt::format("has {}, but {} has {}", counted(own.parts.size(), "member"), constructor.name,
                                   counted(count, "field"));
    return match;
  }
  for (const OwnPart& member : own.parts) {
    std::size_t at = 0;
    while (at < count &&
           (look_of(*constructor.fields[at], type) != look_of(member, own) || std::ranges::count(match.order, at) > 0))
      ++at;
    match.order.push_back(at);
  }
  if (std::ranges::count(match.order, count) == 0) return match;
  match.looks_unlike = true;
  for (std::size_t at = 0; at < count; ++at) match.order[at] = at;
  return match;
}

}  // namespace

PartMatch match_members(const Interface& exam, const Type& type, const Constructor& constructor,
                        const OwnDeclaration& own) {
  PartMatch match = match_by_name(member_names(exam, constructor), own, "member");
  const bool has_names = !constructor.field_names.empty() || exam.field_names.contains(constructor.name);
  if (!match.difference.empty() && !has_names) match = match_by_position(type, constructor, own);
  if (!own.obstacle.empty()) match.difference = own.obstacle;
  return match;
}

PartMatch match_enumerators(const Interface& exam, const Type& type, const OwnDeclaration& own) {
  std::vector<std::string> names;
  names.reserve(type.constructors.size());
  for (const Constructor& constructor : type.constructors) names.push_back(constructor_name(exam, type, constructor));
  PartMatch best = match_by_name(names, own, "enumerator");
  for (const std::string& prefix : {bare_name(type.name), bare_type_name(own.name), std::string("k")}) {
    PartMatch match = match_by_name(names, own, "enumerator", prefix);
    if (!best.difference.empty() && (match.difference.empty() || (match.is_near && !best.is_near)))
      best = std::move(match);
  }
  return best;
}

std::string bare_type_name(std::string_view name) {
  return bare_name(name.ends_with("_t") ? name.substr(0, name.size() - 2) : name);
}

}  // namespace tickmark::cpp
