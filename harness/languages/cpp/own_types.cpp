#include "languages/cpp/own_types.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/c_family/doubts.hpp"
#include "languages/cpp/part_matching.hpp"
#include "languages/cpp/rows.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

/// A struct or a template of them, as a specialisation names it.
struct Pattern {
  std::string name;
  /// The name of its pack of arguments, or "".
  std::string pack;

  [[nodiscard]] std::string text() const { return pack.empty() ? name : fmt::format("{}<{}...>", name, pack); }
};

std::string like_head(const Pattern& exam, const Pattern& own, std::string_view base) {
  std::vector<std::string> packs;
  for (const Pattern* pattern : {&exam, &own}) {
    if (!pattern->pack.empty()) packs.push_back("typename... " + pattern->pack);
  }
  return fmt::format("template <{0}> struct Like<{1}, {2}> : {3}<{1}, {2}>", join(packs, ", "), exam.text(), own.text(),
                     base);
}

Pattern generated_struct(const Interface& exam, const Type& type, const Constructor& constructor) {
  return {kTypeScope + constructor_name(exam, type, constructor),
          struct_variables(type, constructor).empty() ? "" : "E"};
}

/// `order` has the position of the field for each of the members.
std::string struct_code(const Interface& exam, const Type& type, const Constructor& constructor,
                        const OwnDeclaration& own, const std::vector<std::size_t>& order) {
  const std::vector<std::string> names = member_names(exam, constructor);
  std::vector<std::string> fields;
  std::vector<std::string> members;
  std::string mistyped;
  for (std::size_t i = 0; i < order.size(); ++i) {
    fields.push_back("value." + names[order[i]]);
    members.push_back("value." + own.parts[i].name);
    mistyped += literal(fmt::format("the member {} of {} should have the type {}", own.parts[i].name, own.name,
                                    Speller{exam}.type(*constructor.fields[order[i]]))) +
                ", ";
  }
  return fmt::format(
      "{} {{ static auto fields([[maybe_unused]] auto& value) {{ return std::tie({}); }} "
      "static auto members([[maybe_unused]] auto& value) {{ return std::tie({}); }} "
      "static constexpr const char* mistyped[] = {{{}nullptr}}; static constexpr const char* unmakeable = {}; }};",
      like_head(generated_struct(exam, type, constructor), {own.full_name(), own.is_template ? "S" : ""}, "OwnStruct"),
      join(fields, ", "), join(members, ", "), mistyped,
      literal(own.name + " needs a default constructor, and members that can be assigned to"));
}

std::string enum_code(const Interface& exam, const Type& type, const OwnDeclaration& own,
                      const std::vector<std::size_t>& order) {
  std::vector<std::string> all(order.size());
  for (std::size_t i = 0; i < order.size(); ++i) all[order[i]] = own.full_name() + "::" + own.parts[i].name;
  return fmt::format("{} {{ static constexpr {} all[] = {{{}}}; }};",
                     like_head({kTypeScope + identifier(exam, type.name)}, {own.full_name()}, "OwnEnum"),
                     own.full_name(), join(all, ", "));
}

class TypeMatcher {
 public:
  TypeMatcher(const Interface& exam, const OwnDeclarations& own, const Type& type, OwnTypes& found)
      : exam_(exam), own_(own), type_(type), found_(found) {}

  void match() {
    const std::string name = identifier(exam_, type_.name);
    if (is_enumeration(type_)) return prefer(name, choose(name, nullptr));
    const auto with_fields = std::ranges::count_if(type_.constructors, has_fields);
    is_one_struct_ = with_fields == 1 && type_.constructors.size() <= 2;
    const OwnDeclaration* whole = nullptr;
    std::string pointer;
    for (const Constructor& constructor : type_.constructors) {
      const OwnDeclaration* own = choose(constructor_name(exam_, type_, constructor), &constructor);
      if (own == nullptr || !is_one_struct_ || !has_fields(constructor)) continue;
      whole = own;
      if (type_.constructors.size() > 1) pointer = pointer_member(constructor, *own);
    }
    for (const OwnDeclaration& alias : own_.all) {
      if (alias.sort == OwnDeclaration::Sort::alias && has_name(alias, type_.name) && type_.constructors.size() > 1)
        return prefer(name, &alias);
    }
    if (whole != nullptr) return prefer(name, whole, pointer);
    note_other_shape();
  }

 private:
  static bool has_fields(const Constructor& constructor) { return !constructor.fields.empty(); }

  [[nodiscard]] bool has_name(const OwnDeclaration& own, const std::string& name) const {
    const std::string wanted = bare_name(exam_.plain_name(name));
    return bare_name(own.name) == wanted || bare_type_name(own.name) == wanted;
  }

  /// A struct that is named for something else of the exam's is not meant for this.
  [[nodiscard]] bool is_spoken_for(const OwnDeclaration& own) const {
    return std::ranges::any_of(exam_.types, [&](const Type* other) {
      return has_name(own, other->name) ||
             (is_handle(*other) && std::ranges::any_of(other->constructors, [&](const Constructor& constructor) {
                return has_name(own, constructor.name);
              }));
    });
  }

  /// Writes the conversions for each declaration that matches the constructor or, for null, the enumeration. Gives the
  /// best, if one is.
  const OwnDeclaration* choose(const std::string& generated, const Constructor* constructor) {
    const bool is_whole_type = constructor == nullptr || (is_one_struct_ && has_fields(*constructor));
    std::vector<std::pair<const OwnDeclaration*, PartMatch>> named;
    std::vector<std::pair<const OwnDeclaration*, PartMatch>> others;
    for (const OwnDeclaration& own : own_.all) {
      if (own.sort != (constructor != nullptr ? OwnDeclaration::Sort::structure : OwnDeclaration::Sort::enumeration))
        continue;
      const bool is_named =
          (is_whole_type && has_name(own, type_.name)) || (constructor != nullptr && has_name(own, constructor->name));
      if (!is_named && (!is_whole_type || is_spoken_for(own))) continue;
      PartMatch match = constructor != nullptr ? match_members(exam_, type_, *constructor, own)
                                               : match_enumerators(exam_, type_, own);
      if (match.looks_unlike && !is_named) continue;
      if (match.difference.empty()) {
        (is_named ? named : others).emplace_back(&own, std::move(match));
      } else if (is_named || (match.is_near && !found_.near_misses.contains(&type_))) {
        found_.near_misses[&type_] = own.name + ' ' + match.difference;
      }
    }
    // With no names to go by, a struct of the right size is meant only if nothing else could be.
    if (!others.empty() && others[0].second.is_by_position && others.size() + named.size() > 1) others.clear();
    for (const auto* matches : {&named, &others}) {
      for (const auto& [own, match] : *matches) {
        found_.code.push_back(constructor != nullptr ? struct_code(exam_, type_, *constructor, *own, match.order)
                                                     : enum_code(exam_, type_, *own, match.order));
        note_doubts(constructor, *own, match);
      }
    }
    const auto& best = named.empty() ? others : named;
    if (best.size() != 1) return nullptr;
    return found_.chosen[generated] = best[0].first;
  }

  void note_doubts(const Constructor* constructor, const OwnDeclaration& own, const PartMatch& match) {
    const bool is_reordered = !std::ranges::is_sorted(match.order);
    if (constructor == nullptr) {
      if (is_reordered && is_compared(exam_, type_)) found_.doubts.push_back(enumerator_order_doubt(own.name, type_));
      return;
    }
    if (is_reordered && has_examiners_code(exam_, "cpp"))
      found_.doubts.push_back(field_order_doubt(own.name, constructor->name));
    for (std::size_t later = 0; match.is_by_position && later < own.parts.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) {
        const std::vector names{own.parts[earlier].name, own.parts[later].name};
        if (!looks_reversed(names) ||
            !same_type(*constructor->fields[match.order[earlier]], *constructor->fields[match.order[later]]))
          continue;
        found_.doubts.push_back(
            fmt::format("{} has {} before {}, and they were taken for the fields of {} in that order.", own.name,
                        names[0], names[1], constructor->name));
      }
    }
  }

  /// The member that shows how the student points to this struct, or "*" for a plain pointer.
  [[nodiscard]] std::string pointer_member(const Constructor& constructor, const OwnDeclaration& own) const {
    const std::vector<std::size_t> order = match_members(exam_, type_, constructor, own).order;
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (&resolve(*constructor.fields[order[i]]) == &type_) return own.parts[i].name;
    }
    return "*";
  }

  /// Says what the student's templates and overloads are tried with.
  void prefer(const std::string& generated, const OwnDeclaration* own, const std::string& pointer = "") {
    if (own == nullptr) return;
    const bool is_template = !type_.arguments.empty() && !is_enumeration(type_);
    if (own->is_template && !is_template) return;
    if (pointer.empty()) found_.chosen[generated] = own;
    // An alias template takes no pack.
    const std::size_t count = is_template ? type_.arguments.size() : 0;
    const std::string arguments = is_template ? '<' + join(numbered("E", count), ", ") + '>' : "";
    std::string type = own->full_name() + (own->is_template ? arguments : "");
    if (!pointer.empty()) type = pointer == "*" ? type + '*' : fmt::format("decltype({}::{})", type, pointer);
    found_.code.push_back(fmt::format("template <{}> struct Own<{}> {{ using type = {}; }};",
                                      join(numbered("typename E", count), ", "), kTypeScope + generated + arguments,
                                      type));
  }

  void note_other_shape() {
    const bool has_namesake = std::ranges::any_of(own_.all, [&](const OwnDeclaration& own) {
      return own.sort != OwnDeclaration::Sort::function && own.is_definition && has_name(own, type_.name);
    });
    if (has_namesake) {
      found_.near_misses.try_emplace(
          &type_, fmt::format("{} is not declared in a form that stands for {}", type_.name, declaration_text(type_)));
    }
  }

  const Interface& exam_;
  const OwnDeclarations& own_;
  const Type& type_;
  OwnTypes& found_;
  /// Whether one struct, or a pointer to it, can hold any value of the type.
  bool is_one_struct_ = false;
};

}  // namespace

OwnTypes::OwnTypes(const Interface& exam, const OwnDeclarations& own) {
  for (const Type* type : exam.types) {
    if (type->kind == Kind::data) TypeMatcher(exam, own, *type, *this).match();
  }
}

std::string OwnTypes::differences(const Signature& signature) const {
  std::vector<std::string> all;
  for (const Type* type : reachable_types(signature.types())) {
    const auto miss = near_misses.find(type->declaration);
    if (miss != near_misses.end() && std::ranges::count(all, miss->second) == 0) all.push_back(miss->second);
  }
  return join(all, "; ");
}

std::string template_conversions(const Interface& exam) {
  std::string text;
  for (const Type* type : exam.types) {
    for (const Constructor& constructor : type->constructors) {
      if (struct_variables(*type, constructor).empty()) continue;
      OwnDeclaration same{
          .name = constructor_name(exam, *type, constructor), .scope = "::exam_types", .is_template = true};
      std::vector<std::size_t> order;
      for (const std::string& member : member_names(exam, constructor)) {
        order.push_back(order.size());
        same.parts.push_back({.name = member});
      }
      text += struct_code(exam, *type, constructor, same, order) + '\n';
    }
  }
  return text;
}

}  // namespace tickmark::cpp
