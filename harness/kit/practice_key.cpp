#include "kit/practice_key.hpp"

#include <fmt/format.h>

#include "kit/layout.hpp"
#include "value/show.hpp"
#include "yaml/writer.hpp"

namespace tickmark {
namespace {

std::string size_word(std::uint64_t bytes) {
  return bytes % kMiB == 0 ? fmt::format("{}MiB", bytes / kMiB) : fmt::format("{}KiB", bytes / kKiB);
}

/// Without a method's object.
Signature as_stated(const Function& function) {
  Signature signature = function.signature;
  if (function.form == Function::Form::method) signature.parameters.erase(signature.parameters.begin());
  return signature;
}

class PracticeKeyWriter {
 public:
  explicit PracticeKeyWriter(const Practice& practice) : practice_(practice), exam_(*practice.key.exam) {}

  std::string text(const std::string& language) {
    yaml_.map([&] {
      yaml_.key("format").plain(std::to_string(exam_.interface.format));
      yaml_.key("title").text(exam_.interface.title);
      if (exam_.parts.empty()) yaml_.key("file").text(exam_.interface.file);
      yaml_.key("languages").map([&] { yaml_.key(language).map([&] { write_settings(language); }); });
      write_rules();
      write_method(exam_.interface.method, false);
      write_types();
      if (!exam_.interface.functions.empty()) yaml_.key("functions").map([&] { write_functions(); });
      write_values(language);
      write_names("aliases", public_aliases());
      write_data_files();
      write_each("questions", practice_.key.questions, &PracticeKeyWriter::write_question);
      write_each("mistakes", practice_.mistakes, &PracticeKeyWriter::write_mistake);
    });
    return "# The practice key, which \"tickmark check\" reads. Changing it changes no real mark.\n" +
           yaml_.document() + '\n';
  }

 private:
  // These three write nothing where there is nothing to say.

  void write_text(std::string_view key, const std::string& text) {
    if (!text.empty()) yaml_.key(key).text(text);
  }

  void write_texts(std::string_view key, const std::vector<std::string>& texts) {
    if (!texts.empty()) yaml_.key(key).texts(texts);
  }

  template <typename Item>
  void write_each(std::string_view key, const std::vector<Item>& items, void (PracticeKeyWriter::*write)(const Item&)) {
    if (items.empty()) return;
    yaml_.key(key).list([&] {
      for (const Item& item : items) yaml_.map([&] { (this->*write)(item); });
    });
  }

  void write_names(std::string_view key, const std::map<std::string, std::string>& names) {
    if (names.empty()) return;
    yaml_.key(key).map([&] {
      for (const auto& [name, text] : names) write_text(name, text);
    });
  }

  /// `paths` are by the exam's file, which goes without saying if there is only one.
  void write_paths(std::string_view key, const std::map<std::string, std::string>& paths) {
    if (exam_.parts.empty() && !paths.empty()) return write_text(key, paths.begin()->second);
    write_names(key, paths);
  }

  [[nodiscard]] bool is_secret(const std::string& name) const {
    const Function* function = exam_.interface.find_function(name);
    return function != nullptr && function->role == Function::Role::examiner;
  }

  [[nodiscard]] std::map<std::string, std::string> public_aliases() const {
    auto aliases = exam_.interface.aliases;
    std::erase_if(aliases, [&](const auto& alias) { return is_secret(alias.first); });
    return aliases;
  }

  void write_data_files() {
    std::vector<std::string> names;
    names.reserve(exam_.interface.data_files.size());
    for (const SourceFile& file : exam_.interface.data_files) names.push_back(file.name);
    write_texts("data", names);
  }

  void write_values(const std::string& language) {
    const auto& values = exam_.interface.values;
    if (std::ranges::all_of(values, &NamedValue::is_secret)) return;
    yaml_.key("values").map([&] {
      for (const NamedValue& value : values) {
        if (value.is_secret) continue;
        yaml_.key(value.name).map([&] {
          write_text("type", type_text(*value.type));
          value.is_function() ? write_text(language, value.sources.at(language))
                              : write_text("value", show(*value.type, value.bytes));
        });
      }
    });
  }

  /// `first` is the spec's number for the first parameter.
  void write_passing(const Passing& passing, std::size_t first) {
    if (passing.in_place) yaml_.key("in_place").plain(std::to_string(*passing.in_place + first));
    if (passing.out_parameter) yaml_.key("out_parameter").plain(std::to_string(*passing.out_parameter + first));
    std::vector<std::string> tuples;
    tuples.reserve(passing.tuples.size());
    for (const std::size_t position : passing.tuples) tuples.push_back(std::to_string(position + first));
    write_texts("tuples", tuples);
    if (passing.generator) yaml_.key("generator").plain("true");
  }

  void write_method(const MethodRules& rules, bool flags_by_default) {
    std::map<std::string, std::vector<std::string>> words;
    for (const MethodRule& rule : rules) words[rule.is_required ? "require" : "forbid"].push_back(rule.word);
    for (const auto& [key, list] : words) write_texts(key, list);
    if (!rules.empty() && rules[0].only_flags != flags_by_default)
      yaml_.key("broken_rules").plain(flags_by_default ? "fail" : "flag");
  }

  void write_settings(const std::string& language) {
    const Interface& interface = exam_.interface;
    const LanguageSettings& settings = interface.settings(language);
    if (language == "python" && interface.equal_results != (interface.format >= 2))
      yaml_.key("results").plain(interface.equal_results ? "equal" : "strict");
    std::map<std::string, std::string> drivers;
    std::map<std::string, std::string> starters;
    for (std::size_t i = 0; const Exam& part : exam_.each_file()) {
      if (const auto& driver = part.interface.settings(language).driver)
        drivers[part.interface.file] = original_of(driver->name);
      starters[part.interface.file] = original_starter(i++);
    }
    write_paths("driver", drivers);
    write_text("compiler", settings.compiler);
    write_texts("flags", settings.flags);
    write_texts("packages", settings.packages);
    write_paths("starter", starters);
    std::vector<std::string> given;
    given.reserve(settings.given.size());
    for (const SourceFile& file : settings.given) given.push_back(original_of(file.name));
    write_texts("given", given);
  }

  void write_rules() {
    const Limits& limits = exam_.limits;
    yaml_.key("limits").map([&] {
      yaml_.key("time").plain(fmt::format("{}ms", limits.case_ms));
      yaml_.key("memory").plain(size_word(limits.memory_bytes));
      yaml_.key("stack").plain(size_word(limits.stack_bytes));
      yaml_.key("output").plain(size_word(limits.output_bytes));
      yaml_.key("load_time").plain(fmt::format("{}ms", limits.load_ms));
      yaml_.key("compile_time").plain(fmt::format("{}ms", limits.compile_ms));
      yaml_.key("compile_memory").plain(size_word(limits.compile_memory_bytes));
      yaml_.key("timeouts_per_group").plain(std::to_string(limits.timeouts_per_group));
    });
    if (const Fraction& penalty = exam_.penalties.compilation; penalty != 0)
      yaml_.key("penalties").map([&] { yaml_.key("compilation").plain(penalty.readable(2)); });
    if (exam_.cap) yaml_.key("cap").plain(exam_.cap->readable(2));
    if (exam_.follow_through > 0) yaml_.key("follow_through").plain(share_text(exam_.follow_through));
    yaml_.key("decimals").plain(std::to_string(exam_.decimals));
    yaml_.key("memory_errors").plain(exam_.leaks_fail ? "leaks" : exam_.memory_errors_fail ? "fail" : "explain");
  }

  void write_types() {
    std::string types;
    for (const Type* type : exam_.interface.types) types += declaration_text(*type) + deriving_text(*type) + '\n';
    types += exam_.interface.type_table->fixities_text();
    if (exam_.states_strings) yaml_.key("strings").plain(exam_.interface.unicode ? "unicode" : "bytes");
    if (!types.empty()) yaml_.key("types").lines(types);
    if (exam_.interface.field_names.empty()) return;
    yaml_.key("fields").map([&] {
      for (const auto& [constructor, names] : exam_.interface.field_names) write_texts(constructor, names);
    });
  }

  void write_functions() {
    for (const Function& function : exam_.interface.functions) {
      if (is_secret(function.name)) continue;
      std::vector<std::string> uses = function.uses;
      std::erase_if(uses, [&](const std::string& name) { return is_secret(name); });
      yaml_.key(function.name).map([&] {
        const std::size_t implied = function.form == Function::Form::method ? 1 : 0;
        write_text("type", signature_text(as_stated(function)));
        const auto& names = function.parameter_names;
        write_texts("parameters", {names.begin() + std::ptrdiff_t(names.empty() ? 0 : implied), names.end()});
        if (function.form == Function::Form::static_method) yaml_.key("static").plain("true");
        if (!exam_.parts.empty()) write_text("file", function.file);
        write_text("description", function.description);
        write_texts("uses", uses);
        if (function.stand_in == Function::StandsIn::never) yaml_.key("stand_in").plain("never");
        write_method(function.method, !exam_.interface.method.empty() && exam_.interface.method[0].only_flags);
        if (function.role == Function::Role::given) yaml_.key("given").plain("true");
        if (function.in_driver) yaml_.key("driver").plain("true");
        write_passing(function.passing, 1 - implied);
        // The starter may declare each of them, although only hidden cases call it.
        std::vector<std::string> instances(function.examined_at.size());
        std::ranges::transform(function.examined_at, instances.begin(),
                               [](const Signature& one) { return signature_text(one); });
        write_texts("instances", instances);
      });
    }
  }

  /// All but its name and marks.
  void write_cases(const KeyGroup& group) {
    const Group& spec = *group.spec;
    if (spec.withheld) return yaml_.key("withheld").plain("true");
    write_text("hint", spec.hint);
    if (spec.drawn) yaml_.key("drawn").plain("true");
    if (spec.scoring == Scoring::all) yaml_.key("scoring").plain("all");
    spec.cases->write(group.cases, yaml_);
  }

  void write_group(const KeyGroup& group) {
    yaml_.key("name").text(group.spec->name);
    yaml_.key("marks").plain(group.spec->marks.readable(2));
    write_cases(group);
  }

  void write_question(const KeyQuestion& question) {
    write_text("id", question.spec->id);
    write_text("title", question.spec->title);
    if (!exam_.parts.empty()) write_text("file", question.spec->file);
    yaml_.key("marks").plain(question.spec->marks.readable(2));
    if (!question.spec->rubric.empty()) {
      return yaml_.key("by_hand").map([&] {
        for (const auto& [name, marks] : question.spec->rubric) yaml_.key(name).plain(marks.readable(2));
      });
    }
    if (question.groups.size() == 1 && question.groups[0].spec->name.empty()) return write_cases(question.groups[0]);
    write_each("groups", question.groups, &PracticeKeyWriter::write_group);
  }

  void write_mistake(const Mistake& mistake) {
    yaml_.key("name").text(mistake.name);
    yaml_.key("advice").text(mistake.advice);
    std::vector<std::string> questions;
    questions.reserve(mistake.fingerprints.size());
    for (const auto& entry : mistake.fingerprints) questions.push_back(entry.first);
    write_texts("questions", questions);
    yaml_.key("fingerprints").map([&] {
      for (const auto& [question, fingerprint] : mistake.fingerprints) write_text(question, fingerprint);
    });
  }

  const Practice& practice_;
  const Exam& exam_;
  YamlWriter yaml_;
};

}  // namespace

std::string practice_key_text(const Practice& practice, const std::string& language) {
  return PracticeKeyWriter(practice).text(language);
}

}  // namespace tickmark
