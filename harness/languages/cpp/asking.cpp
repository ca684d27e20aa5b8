#include "languages/cpp/asking.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/cpp/declarations.hpp"
#include "languages/cpp/lengths.hpp"
#include "languages/cpp/rows.hpp"

namespace tickmark::cpp {
namespace {

/// assets/stand_ins.hpp defines them, after the student's types.
constexpr const char* kAskingTemplates =
    "extern \"C++\" { template <int, typename tickmark_R, typename... tickmark_P> void* tickmark_ask(tickmark_P&&...); "
    "template <typename tickmark_R> tickmark_R tickmark_answer(void*); template <typename> struct tickmark_array; "
    "template <typename tickmark_I> tickmark_array<tickmark_I>& tickmark_items(tickmark_I*, long); } ";

std::string question_for(const Row& row, std::size_t index) {
  const Passing& passing = row.function->passing;
  const std::size_t target = passing.in_place.value_or(row.written.parameters.size());
  std::string types = row.speller.type(*row.written.result);
  for (const Type* type : row.written.parameters) types += ", " + row.speller.type(*type);
  return fmt::format("Question<{}, {}, {}>", index,
                     passing.in_place || passing.out_parameter ? std::to_string(target) : "-1", types);
}

/// One definition of a helper.
class AskingHelper {
 public:
  AskingHelper(const CSource& source, const OwnDeclaration& helper)
      : source_(source), tokens_(source.tokens), helper_(helper), body_(helper.open) {
    while (body_ < tokens_.all.size() && tokens_.text(body_) != "{") body_ = tokens_.skip(body_);
    for (std::size_t i = 0; i < helper.parts.size(); ++i)
      names_.push_back(is_named(helper.parts[i]) ? helper.parts[i].name : "tickmark_unnamed" + std::to_string(i));
  }

  void make_ask(const Function& function, std::ptrdiff_t position, Insertions& insertions) const {
    std::vector<const Type*> types = function.signature.parameters;
    if (const auto out = function.passing.out_parameter)
      types.insert(types.begin() + static_cast<std::ptrdiff_t>(*out), nullptr);
    const std::vector<CallArgument> shape = shape_of_call(types, {&helper_}).arguments;
    const std::optional<std::string> condition = defaults_condition(shape.size());
    if (!condition || !tokens_.opens_group(body_)) return;
    const std::string asking = fmt::format(
        "if (!__builtin_is_constant_evaluated(){}) if (void* tickmark_held = ::tickmark_ask<{}, tickmark_result>({})) "
        "return ::tickmark_answer<tickmark_result>(tickmark_held); ",
        *condition, position, arguments(function, shape));
    const std::size_t start = tokens_.all[body_].span.end;
    if (const std::string result = result_type(); !result.empty()) {
      insertions.emplace(start, fmt::format(" using tickmark_result = {}; {}", result, asking));
    } else {
      // Only the body can tell what it returns.
      insertions.emplace(tokens_.all[tokens_.partner(body_)].span.begin,
                         " }; using tickmark_result = decltype(tickmark_own()); " + asking + "return tickmark_own(); ");
      insertions.emplace(start, " auto tickmark_own = [&] { ");
    }
    for (std::size_t i = 0; i < names_.size(); ++i) {
      const OwnPart& part = helper_.parts[i];
      if (!is_named(part)) insertions.emplace(tokens_.all[part.default_first - 1].span.end, ' ' + names_[i]);
    }
    std::size_t outermost = source_.definition_at(tokens_.all[helper_.open].span.begin).value_or(0);
    while (const auto parent = source_.definitions[outermost].parent) outermost = *parent;
    insertions.emplace(source_.span_of(outermost).begin, kAskingTemplates);
  }

 private:
  /// A lone name is a type's.
  static bool is_named(const OwnPart& part) {
    return !part.name.empty() && !part.type.empty() && part.type != " const";
  }

  /// Further parameters, such as an accumulator, must have their defaults for a call to be one that the exam knows.
  [[nodiscard]] std::optional<std::string> defaults_condition(std::size_t count) const {
    if (helper_.parts.size() < count) return std::nullopt;
    std::string condition;
    for (std::size_t i = count; i < helper_.parts.size(); ++i) {
      const OwnPart& part = helper_.parts[i];
      if (!part.has_default) return std::nullopt;
      const std::size_t begin = tokens_.all[part.default_first].span.end;
      const std::string value = source_.text.substr(begin, tokens_.all[part.end - 1].span.end - begin);
      if (contains(value, "\n")) return std::nullopt;
      condition += fmt::format(" && [&] {{ decltype({0}) tickmark_usual = {1}; return {0} == tickmark_usual; }}()",
                               names_[i], value);
    }
    return condition;
  }

  /// In the exam's order, with an out parameter last.
  [[nodiscard]] std::string arguments(const Function& function, const std::vector<CallArgument>& shape) const {
    std::vector<std::string> all(shape.size());
    for (std::size_t i = 0; i < shape.size(); ++i) {
      if (!shape[i].is_length) all[shape[i].position] = names_[i];
    }
    for (std::size_t i = 0; i < shape.size(); ++i) {
      std::string& array = all[shape[i].position];
      if (shape[i].is_length) array = fmt::format("::tickmark_items({}, {})", array, names_[i]);
    }
    std::erase(all, "");
    if (const auto out = function.passing.out_parameter) {
      const auto place = all.begin() + static_cast<std::ptrdiff_t>(*out);
      std::rotate(place, place + 1, all.end());
    }
    return join(all, ", ");
  }

  /// "" if it is left to the compiler.
  [[nodiscard]] std::string result_type() const {
    std::size_t at = helper_.open;
    while (at < body_ && tokens_.text(at) != "->") at = tokens_.skip(at);
    if (at < body_) return type_between(at + 1, body_);
    if (helper_.sort != OwnDeclaration::Sort::function) return "";
    std::size_t name = helper_.open - 1;
    while (tokens_.text(name - 1) == "::") name -= 2;
    return type_between(helper_.first, name);
  }

  [[nodiscard]] std::string type_between(std::size_t at, std::size_t end) const {
    std::vector<std::string> words;
    for (; at < end && !tokens_.is_among(at, "requires try"); ++at) {
      if (tokens_.text(at) == "auto") return "";
      if (tokens_.text(at) == "__attribute__") {
        at = tokens_.skip(at + 1) - 1;
      } else if (tokens_.text(at) == "[" && tokens_.text(at + 1) == "[") {
        at = tokens_.skip(at) - 1;
      } else if (!tokens_.is_among(at, "static inline constexpr extern") && !tokens_.text(at).starts_with('"')) {
        words.emplace_back(tokens_.text(at));
      }
    }
    return join(words, " ");
  }

  const CSource& source_;
  const CodeTokens& tokens_;
  const OwnDeclaration& helper_;
  /// Its opening brace.
  std::size_t body_;
  std::vector<std::string> names_;
};

}  // namespace

std::vector<const Function*> replaceable(const Interface& exam, const std::set<std::string>& names) {
  std::vector<const Function*> found;
  for (const Function& function : exam.functions) {
    const auto can_be_sent = [](const Signature& instance) {
      return !reaches(instance, Kind::abstract) && !reaches(instance, Kind::function);
    };
    if (names.contains(function.name) && function.owner == nullptr && !is_in_driver(exam, function) &&
        std::ranges::all_of(function.instances(), can_be_sent))
      found.push_back(&function);
  }
  return found;
}

std::string questions_code(const Interface& exam, const std::set<std::string>& names) {
  std::string code;
  for (const Function* function : replaceable(exam, names)) {
    const std::vector<Row> rows = rows_of(exam);
    std::vector<std::string> questions;
    // An int may stand for a Bool, but is likelier to be an Int.
    for (const bool has_truth : {false, true}) {
      for (std::size_t i = 0; i < rows.size(); ++i) {
        if (rows[i].function == function && reaches(rows[i].instance, Kind::boolean) == has_truth)
          questions.push_back(question_for(rows[i], i));
      }
    }
    code += fmt::format("template <> struct QuestionsFor<{}> : TypeList<{}> {{}};\n", function - exam.functions.data(),
                        join(questions, ", "));
  }
  return code.empty() ? "" : "#include <tickmark_stand_ins.hpp>\nnamespace tickmark_binding {\n" + code + '}';
}

bool has_body(const OwnDeclaration& one) {
  return one.sort == OwnDeclaration::Sort::function ? one.is_definition
                                                    : one.sort == OwnDeclaration::Sort::other && one.open != kNoToken;
}

void make_ask(const Interface& exam, const Function& function, const CSource& source, const OwnDeclaration& helper,
              Insertions& insertions) {
  AskingHelper(source, helper).make_ask(function, &function - exam.functions.data(), insertions);
}

}  // namespace tickmark::cpp
