#include "languages/c/examiner_code.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>

#include <utility>
#include "abi/tickmark_plugin.h"
#include "base/decode.hpp"
#include "base/text.hpp"
#include "languages/c/function_names.hpp"
#include "languages/c_family/blame.hpp"
#include "languages/c_family/salvage.hpp"

namespace tickmark::c {
namespace {

constexpr std::string_view kHeaderLabel = "tickmark-header-";
constexpr std::string_view kThunkLabel = "tickmark-thunk-";

/// The functions, variables and types that it defines, rather than only declares.
std::set<std::string> defined_names(const CSource& source) {
  std::set<std::string> names;
  for (std::size_t index = 0; index < source.definitions.size(); ++index) {
    const Definition& definition = source.definitions[index];
    const bool is_forward =
        source.tokens.is_among(definition.first, "struct union enum") && definition.end - definition.first <= 3;
    if (!definition.parent && !source.is_prototype(index) && !is_forward &&
        source.tokens.text(definition.first) != "extern")
      names.insert(source.name_of(index));
  }
  names.erase("");
  return names;
}

std::string with_names(const std::string& text, const std::map<std::string, std::string>& names) {
  const CodeTokens tokens(text);
  std::string changed = text;
  for (std::size_t at = tokens.all.size(); at-- > 0;) {
    const auto name = names.find(tokens.all[at].text);
    if (name != names.end() && !tokens.is_among(at - 1, ". ->"))
      changed.replace(tokens.all[at].span.begin, name->first.size(), name->second);
  }
  return changed;
}

/// From the starter's names for constructors, methods and destructors to the solution's.
std::map<std::string, std::string> members_renamed(const Spelling& spelling, const CSource& unit) {
  std::map<std::string, std::string> names;
  for (const std::vector<Instance>* instances : {&spelling.instances(), &spelling.destructors()}) {
    for (const Instance& instance : *instances) {
      if (instance.names.size() < 2 || instance.function->in_driver) continue;
      if (std::string own = own_name(unit, instance); !own.empty()) names[instance.usual_name()] = std::move(own);
    }
  }
  return names;
}

std::string hiding(const std::set<std::string>& names, const std::string& includes) {
  std::string text;
  for (const std::string& name : names) text += fmt::format("#define {0} tickmark_library_{0}\n", name);
  text += includes;
  for (const std::string& name : names) text += fmt::format("#undef {}\n", name);
  return text;
}

/// The function that an error says is not declared, or "".
std::string undeclared_function(const std::string& complaint) {
  const auto parts = split(complaint, '\'');
  const bool says_so = contains(complaint, "implicit declaration of") || contains(complaint, "undeclared function");
  return says_so && parts.size() > 2 ? std::string(parts[1]) : "";
}

std::string ending_for(const std::string& title, std::string complaint) {
  if (const std::string name = undeclared_function(complaint); !name.empty())
    return ending_statements(TICKMARK_NOT_IMPLEMENTED, name + " is not defined, and the examiner's code calls it");
  complaint = replace_all(complaint.substr(0, complaint.find(" [-W")), "error: ", "");
  for (const char* prefix : {"tickmark_library_", "tickmark_driver_", "tickmark_"})
    complaint = replace_all(complaint, prefix, "");
  return ending_statements(TICKMARK_WRONG_SIGNATURE, fmt::format("{} does not compile with this solution: {}", title,
                                                                 abbreviate(complaint, 300)));
}

}  // namespace

ExaminerCode::ExaminerCode(const Spelling& spelling, const LanguageSettings& settings, const CSource& unit)
    : spelling_(spelling) {
  if (settings.driver) {
    // The solution has been read already.
    const CSource driver(
        replace_all(clean_text(settings.driver->content), fmt::format("#include \"{}.c\"", spelling.exam.file), ""));
    for (const std::string& name : defined_names(driver)) {
      if (unit.mentions_outside_bodies(name) || name == "main") renamed_[name] = "tickmark_driver_" + name;
    }
    pieces_.push_back({"tickmark-driver", "the driver",
                       with_names(with_names(driver.text, renamed_), members_renamed(spelling, unit))});
    std::ranges::copy_if(driver.directives("include"), back_inserter(headers_),
                         [](const std::string& name) { return name.starts_with('<') && name.ends_with('>'); });
  }
  const std::vector<NamedValue>& values = spelling.exam.values;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i].is_function() && values[i].sources.contains("c")) add_value(i, values[i].sources.at("c"));
  }
  if (!values_.empty()) headers_.insert(headers_.end(), {"<ctype.h>", "<math.h>", "<stdlib.h>", "<string.h>"});
  if (pieces_.empty() && values_.empty()) return;
  headers_.emplace_back("\"exam.h\"");
  hide_names(unit);
}

void ExaminerCode::add_value(std::size_t position, const std::string& source) {
  const CSource code(source);
  const std::vector<std::string> functions = code.functions();
  if (functions.empty()) {
    values_[position] = with_names(std::string(trim(source)), renamed_);
    return;
  }
  std::map<std::string, std::string> names = renamed_;
  for (const std::string& name : defined_names(code)) names[name] = fmt::format("tickmark_value{}_{}", position, name);
  values_[position] = names[functions.back()];
  pieces_.push_back({fmt::format("tickmark-value-{}", position), "the function " + spelling_.exam.values[position].name,
                     with_names(source, names)});
}

void ExaminerCode::hide_names(const CSource& unit) {
  hidden_from_library_ = defined_names(unit);
  for (const Instance& instance : spelling_.instances()) {
    if (!instance.function->in_driver) hidden_from_library_.insert(instance.name);
  }
  std::erase_if(hidden_from_library_,
                [](const std::string& name) { return identifier(name) != name || name == "size_t"; });
  aliases_ = find_own_aliases(spelling_, unit);
  for (const std::string& macro : unit.macros()) {
    hidden_from_library_.erase(macro);
    aliases_.hidden.erase(macro);
    if (has_word("int long double float char", macro)) redefined_keywords_.push_back(macro);
  }
}

std::string ExaminerCode::text() const {
  std::string text;
  for (const std::string& keyword : redefined_keywords_) text += fmt::format("#undef {}\n", keyword);
  std::string includes;
  std::string exam_header;
  for (std::size_t i = 0; i < headers_.size(); ++i) {
    if (headers_[i].empty()) continue;
    (headers_[i][0] == '<' ? includes : exam_header) +=
        fmt::format("#line 1 \"{}{}\"\n#include {}\n", kHeaderLabel, i, headers_[i]);
  }
  if (!includes.empty()) text += hiding(hidden_from_library_, includes);
  if (!exam_header.empty()) {
    text += fmt::format("#ifndef EXAM_LIST_FUNCTIONS\n#define TICKMARK_OWN_TYPES\n{}#endif\n",
                        hiding(aliases_.hidden, exam_header) + aliases_.text);
  }
  text += aliases_.object_types;
  for (const Piece& piece : pieces_) text += fmt::format("#line 1 \"{}\"\n{}\n\n", piece.label, piece.text);
  return text;
}

std::vector<std::string> ExaminerCode::macros() const {
  std::vector<std::string> names;
  if (!headers_.empty()) names = {"bool", "true", "false"};
  for (const Piece& piece : pieces_) std::ranges::copy(CSource(piece.text).macros(), back_inserter(names));
  return names;
}

std::string ExaminerCode::name_of(const std::string& function) const {
  return renamed_.contains(function) ? renamed_.at(function) : function;
}

std::optional<std::string> ExaminerCode::ending(const std::string& function) const {
  const auto found = endings_.find(name_of(function));
  if (found != endings_.end()) return found->second;
  if (!pieces_.empty() && CSource(pieces_[0].text).mentions(name_of(function))) return std::nullopt;
  return ending_statements(TICKMARK_WRONG_SIGNATURE, "the examiner's driver does not define " + function);
}

std::string ExaminerCode::thunk(const Callback& callback, std::size_t value, const std::string& name) const {
  const CType& result = *callback.function->target;
  const Signature signature = signature_of(*callback.type);
  std::vector<std::string> parameters;
  std::vector<std::string> arguments;
  bool has_float = result.words == "float";
  for (const Cell& cell : callback.function->cells) {
    arguments.push_back(fmt::format("tickmark_argument{}", arguments.size()));
    parameters.push_back(spell(*cell.type) + ' ' + arguments.back());
    has_float = has_float || cell.type->words == "float";
  }
  std::string body = fmt::format("({})({});", values_.at(value), join(arguments, ", "));
  if (!result.is(CType::Form::nothing)) {
    const bool is_int = resolve(*signature.result).kind == Kind::int64;
    body = fmt::format(
        "__auto_type tickmark_value = {} {} tickmark_own = tickmark_value; {}return tickmark_own;", body, spell(result),
        is_int ? "if ((__int128)tickmark_own != (__int128)tickmark_value) tickmark_does_not_fit(tickmark_value); "
               : "");
  }
  if (has_float && reaches(*callback.type, Kind::real)) body.insert(0, "tickmark_used_float = 1; ");
  return fmt::format("#line 1 \"{}{}\"\nstatic {} {}({}) {{ {} }}\n", kThunkLabel, name, spell(result), name,
                     parameters.empty() ? "void" : join(parameters, ", "), body);
}

std::string ExaminerCode::finder(const Callback& callback) const {
  std::string thunks;
  std::string choices;
  for (const auto& [position, expression] : values_) {
    if (!same_type(*spelling_.exam.values[position].type, *callback.type)) continue;
    const std::string name = fmt::format("{}_{}", callback.finder, position);
    const auto lost = endings_.contains(expression) ? endings_.find(expression) : endings_.find(name);
    if (lost == endings_.end()) thunks += thunk(callback, position, name);
    choices +=
        fmt::format("case {}: {}\n", position, lost == endings_.end() ? "return (void*)" + name + ';' : lost->second);
  }
  return fmt::format(
      "{}#line 1 \"tickmark-adapter\"\nvoid* {}(unsigned tickmark_position) {{\nswitch (tickmark_position) {{\n{}"
      "default: return 0;\n}}\n}}\n",
      thunks, callback.finder, choices);
}

bool ExaminerCode::repair(const std::vector<CompilerError>& errors) {
  bool changed = false;
  bool lost_header = false;
  for (const CompilerError& error : errors) {
    const std::string& complaint = error.places[0].remark;
    // What uses a macro is at fault, and that is named last.
    for (const SourcePlace& place : error.places | std::views::reverse) {
      if (&place != error.places.data() && !is_use(place) && !place.file.starts_with(kHeaderLabel)) continue;
      const auto piece = std::ranges::find(pieces_, place.file, &Piece::label);
      if (place.file.starts_with(kHeaderLabel)) {
        const auto position = parse_integer(place.file.substr(kHeaderLabel.size())).value_or(-1);
        if (position < 0 || position >= std::ssize(headers_)) continue;
        lost_header = !std::exchange(headers_[static_cast<std::size_t>(position)], "").empty() || lost_header;
      } else if (lost_header) {
        return true;
      } else if (place.file.starts_with(kThunkLabel)) {
        const std::string ending = ending_for("the function that it is given", complaint);
        changed = endings_.emplace(place.file.substr(kThunkLabel.size()), ending).second || changed;
      } else if (piece != pieces_.end()) {
        changed = leave_out(*piece, place, complaint) || changed;
      } else {
        continue;
      }
      break;
    }
    // A header that the driver includes for itself.
    for (const SourcePlace& place : error.places) {
      const auto piece = std::ranges::find(pieces_, place.file, &Piece::label);
      if (piece != pieces_.end() && place.remark.empty()) changed = leave_out(*piece, place, complaint) || changed;
    }
  }
  return changed || lost_header;
}

bool ExaminerCode::leave_out(Piece& piece, const SourcePlace& place, const std::string& complaint) {
  const CSource source(piece.text);
  const std::string ending = ending_for(piece.title, complaint);
  const auto is_here = [&](Span span) {
    return source.line_of(span.begin) <= place.line && place.line <= source.line_of(span.end - 1);
  };
  if (const auto directive = std::ranges::find_if(source.tokens.directives, is_here);
      directive != source.tokens.directives.end()) {
    blank_span(piece.text, *directive);
    return true;
  }
  auto definition = source.definition_at(error_offset(source, piece.label, {{place}}).value_or(std::string::npos));
  if (!definition) return false;
  while (const auto parent = source.definitions[*definition].parent) definition = parent;
  blank_span(piece.text, source.span_of(*definition));
  if (source.definitions[*definition].header) lose(source.name_of(*definition), ending);
  // The compiler names an undeclared function only once.
  if (const std::string name = undeclared_function(complaint); !name.empty()) lose(name, ending);
  return true;
}

void ExaminerCode::lose(const std::string& name, const std::string& ending) {
  if (!endings_.emplace(name, ending).second) return;
  std::vector<std::string> users;
  for (Piece& piece : pieces_) {
    const CSource source(piece.text);
    for (std::size_t index = 0; index < source.definitions.size(); ++index) {
      if (!source.definitions[index].header || !source.calls(index, name)) continue;
      blank_span(piece.text, source.span_of(index));
      users.push_back(source.name_of(index));
    }
  }
  for (const std::string& user : users) lose(user, ending);
}

}  // namespace tickmark::c
