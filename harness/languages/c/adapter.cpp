#include "languages/c/adapter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "intake/names.hpp"
#include "languages/c/binding.hpp"
#include "languages/c/declarations.hpp"
#include "languages/c/detours.hpp"
#include "languages/c/function_names.hpp"
#include "languages/c/glue.hpp"
#include "languages/c/order_doubts.hpp"
#include "languages/c_family/binding.hpp"
#include "languages/c_family/includes.hpp"
#include "languages/c_family/salvage.hpp"

namespace tickmark::c {
namespace {

/// Each file of the student's or the examiner's that `text` leads to, once, and then `text`.
std::string with_includes(const std::string& text, const std::string& from, const SourceFiles& files,
                          std::set<std::string>& seen) {
  std::string whole;
  for (const std::string& name : quoted_includes(text)) {
    auto file =
        std::ranges::find(files, (fs::path(folder_prefix(from)) / name).lexically_normal().native(), &SourceFile::name);
    if (file == files.end()) file = std::ranges::find(files, name, &SourceFile::name);
    if (seen.insert(file == files.end() ? name : file->name).second && file != files.end() && file->name != "exam.h")
      whole += with_includes(file->content, file->name, files, seen) + '\n';
  }
  return whole + text;
}

std::string whole_unit(const BuildFolder& build_folder, const std::string& source, bool& includes_header) {
  SourceFiles files = read_folder(build_folder.path);
  std::ranges::copy(build_folder.settings.given, back_inserter(files));
  std::set<std::string> seen;
  std::string whole = with_includes(source, "", files, seen);
  includes_header = seen.contains("exam.h");
  return whole;
}

void read_text(FileScope& scope, const std::string& text) { scope.read(text, CodeTokens(text)); }

}  // namespace

Adapter::Adapter(const BuildFolder& build_folder, const Spelling& spelling, std::string source, const CSource& code,
                 Preprocessor preprocess)
    : spelling_(spelling),
      source_(std::move(source)),
      preprocess_(std::move(preprocess)),
      unit_(whole_unit(build_folder, source_, includes_header_)),
      examiner_(spelling, build_folder.settings, unit_),
      macros_(code.macros()) {
  const std::string library(languages_assets().get("c/outline.h"));
  read_text(header_, library + header_outline(spelling));
  read_text(as_written_, includes_header_ ? library + header_outline(spelling) : library);
  as_written_.read(unit_.text, unit_.tokens);
  read_text(as_written_, examiner_.text());
  std::ranges::copy(examiner_.macros(), back_inserter(macros_));
  for (const Instance& instance : spelling.instances()) rows_.push_back({&instance});
  for (const Instance& destructor : spelling.destructors()) rows_.push_back({&destructor});
  std::vector<bool> is_present;
  for (Row& row : rows_) {
    const Instance& instance = *row.instance;
    row.is_drivers = instance.function->in_driver && build_folder.settings.driver;
    row.is_helper = !row.is_drivers && build_folder.stand_ins.contains(instance.function->name);
    row.name = !row.is_drivers                        ? own_name(code, instance)
               : examiner_.ending(instance.full_name) ? instance.name
                                                      : instance.full_name;
    is_present.push_back(!row.name.empty());
    if (row.name.empty()) row.name = instance.name;
    std::erase(macros_, row.name);
    // After `long f();`, only the definition shows the parameters, and it may be in another file.
    const CType* declared = as_written_.type_of(row.name);
    if (declared != nullptr && declared->is(CType::Form::function) && !declared->is_complete)
      as_written_.read(code.text, code.tokens);
  }
  for (std::size_t i = 0; i < rows_.size(); ++i) bind(i, is_present[i] ? Stage::as_written : Stage::missing);
}

std::string Adapter::examiners_part() const {
  // Two line feeds, in case the student's last line ends in a backslash.
  return fmt::format(
      "\n\n#line 1 \"tickmark-adapter\"\n"
      "_Static_assert(1, \"This keeps a stray word at the end of the file from joining a declaration.\");\n{}{}"
      "#line 1 \"tickmark-adapter\"\n",
      languages_assets().get("c/adapter.h"), examiner_.text());
}

const FileScope& Adapter::preprocessed() {
  if (preprocessed_) return *preprocessed_;
  // A function's name may be a macro.
  std::string text = source_ + examiners_part();
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const std::string name = rows_[i].is_drivers ? examiner_.name_of(rows_[i].name) : rows_[i].name;
    if (!name.empty()) text += fmt::format("typedef __typeof__({}) tickmark_own{};\n", name, i);
  }
  // From C23, bool is a keyword.
  read_text(preprocessed_.emplace(), "typedef _Bool bool;\n" + preprocess_(text));
  return *preprocessed_;
}

void Adapter::bind(std::size_t position, Stage stage) {
  Row& row = rows_[position];
  const std::string name = row.is_drivers ? examiner_.name_of(row.name) : row.name;
  std::string why;
  if (row.stage = stage; stage == Stage::as_written) {
    try {
      if (const CType* own = as_written_.type_of(name)) return bind_to(row, as_written_, *own);
    } catch (const Mismatch&) {
      // What the text seems to say may be a macro's doing.
    }
    row.stage = Stage::preprocessed;
  }
  if (row.stage == Stage::preprocessed) {
    try {
      const CType* own = preprocessed().type_named(fmt::format("tickmark_own{}", position));
      if (own != nullptr && !own->is(CType::Form::unknown)) return bind_to(row, preprocessed(), *own);
    } catch (const Mismatch& mismatch) {
      why = abbreviate(mismatch.what(), 500);
    }
    row.stage = Stage::wrong_signature;
  }
  row.callbacks.clear();
  row.doubts.clear();
  row.declarations.clear();
  row.stand_in.clear();
  row.statements =
      row.stage == Stage::missing
          ? "tickmark_missing();\n"
          : fmt::format("tickmark_require_own(&{});\ntickmark_wrong_signature({});\n", name, string_literal(why));
}

void Adapter::bind_to(Row& row, const FileScope& scope, const CType& own) {
  const auto position = &row - rows_.data();
  const std::string name = row.is_drivers ? examiner_.name_of(row.name) : row.name;
  const bool uses_header = includes_header_ || (row.is_drivers && examiner_.sees_exams_enums());
  Layouts layouts(spelling_, scope, fmt::format("tickmark_rows{}", position), uses_header);
  const Call call = bind_call(layouts, *row.instance, name, own, fmt::format("tickmark_frame{}", position));
  // A finder is written later, and must not fail then.
  for (const Callback& callback : layouts.callbacks()) spell(*callback.function);
  std::string checks;
  if (row.stage == Stage::as_written) {
    if (layouts.looks_inside()) throw Mismatch("");
    checks = fmt::format("_Static_assert(__builtin_types_compatible_p(__typeof__({}), {}), \"\");\n", name, spell(own));
    if (layouts.relies_on_header())
      checks += "#ifdef TICKMARK_OWN_TYPES\n#error\n#endif\n(void)sizeof(struct exam_block);\n";
  }
  row.callbacks = layouts.callbacks();
  row.doubts = layouts.doubts();
  row.declarations = call.declarations;
  row.statements = fmt::format("{}tickmark_require_own(&{});\n{}", checks, name, call.statements);
  row.stand_in.clear();
  if (!row.is_helper) return;
  Layouts asked(spelling_, scope, fmt::format("tickmark_asked{}", position), uses_header);
  asked.attempt(
      [&] { row.stand_in = bind_stand_in(asked, *row.instance, name, own, static_cast<std::size_t>(position)); });
}

std::vector<Adapter::Helper> Adapter::helpers() const {
  std::vector<Helper> found;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Row& row = rows_[i];
    // One function that serves at several types cannot tell which it is called at.
    if (!row.is_helper || std::ranges::count(rows_, row.name, &Row::name) > 1) continue;
    found.push_back({i, row.name, !row.stand_in.empty()});
  }
  return found;
}

void Adapter::add_stand_in(const Helper& helper, bool is_missing) { stand_ins_[helper.row] = is_missing; }

std::string Adapter::text(const std::map<std::size_t, std::string>& endings) const {
  std::string text = examiners_part();
  for (const std::string& macro : macros_) text += fmt::format("#undef {}\n", macro);
  text += languages_assets().get("c/binding.h");
  text += "extern const struct tickmark_type tickmark_types[];\n";
  for (const Type* type : held_functions(spelling_))
    text += examiner_.finder({exam_finder(spelling_, *type), type, header_.type_named(spelling_.name(*type))->target});
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Row& row = rows_[i];
    std::optional<std::string> ending = row.is_drivers ? examiner_.ending(row.name) : std::nullopt;
    const bool is_typed = !row.instance->suffix.empty() && row.name.ends_with(row.instance->suffix);
    const bool is_lost = !row.is_drivers && !is_typed && endings.contains(row.instance->position);
    if (is_lost) ending = endings.at(row.instance->position);
    for (const Callback& callback : ending ? std::vector<Callback>() : row.callbacks)
      text += examiner_.finder(callback);
    text += fmt::format("#line 1 \"{1}\"\n{2}void tickmark_bound{0}(void) {{\n{3}}}\n", i, binding_file(i),
                        ending ? "" : row.declarations, ending.value_or(row.statements));
    if (!stand_ins_.contains(i) || row.stand_in.empty()) continue;
    text += fmt::format("#line 1 \"{}\"\n{}", binding_file(i), row.stand_in);
    if (stand_ins_.at(i))
      text += fmt::format("__typeof__({0}) {0} __attribute__((alias(\"{1}\")));\n", row.name, stand_in_name(i));
  }
  return text;
}

std::vector<std::string> Adapter::doubts() const {
  std::vector<std::string> all = order_doubts(spelling_, as_written_);
  for (const Row& row : rows_) std::ranges::copy(row.doubts, back_inserter(all));
  return all;
}

bool Adapter::repair(const std::vector<CompilerError>& errors) {
  if (examiner_.repair(errors)) {
    // A header that could not be found may have stopped the preprocessor.
    if (!preprocessed_ || preprocessed_->type_named("tickmark_own0") != nullptr) return true;
    preprocessed_.reset();
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (rows_[i].stage == Stage::wrong_signature) bind(i, Stage::preprocessed);
    }
    return true;
  }
  bool changed = false;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const auto is_here = [&](const CompilerError& error) { return error.place_in(binding_file(i)) != nullptr; };
    if (rows_[i].stage == Stage::missing || std::ranges::none_of(errors, is_here)) continue;
    bind(i, static_cast<Stage>(static_cast<int>(rows_[i].stage) + 1));
    changed = true;
  }
  return changed;
}

}  // namespace tickmark::c
