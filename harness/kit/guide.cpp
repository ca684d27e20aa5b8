#include "kit/guide.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/template.hpp"
#include "base/text.hpp"
#include "key/record.hpp"
#include "scoring/score.hpp"
#include "yaml/writer.hpp"

namespace tickmark {

const Assets& kit_assets();

namespace {

constexpr std::size_t kLongestExample = 100;

std::string compile_section(const Interface& exam, const Language& language) {
  const LanguageInfo& info = language.info();
  const LanguageSettings& settings = exam.settings(info.id);
  std::string flags;
  for (const std::string& flag : settings.flags) flags += ' ' + shell_word(flag);
  return fill_template(
      languages_assets().get(info.id + (exam.programs.empty() ? "/kit/compile.md" : "/kit/program.md")),
      {{"compiler", settings.compiler.empty() ? info.compiler : shell_word(settings.compiler)},
       {"flags", flags},
       {"solution", language.solution_name(exam)}});
}

std::string handouts_sentence(const SourceFiles& handouts) {
  std::vector<std::string> names;
  names.reserve(handouts.size());
  for (const SourceFile& file : handouts) names.push_back('`' + file.name + '`');
  if (names.empty()) return "";
  return fmt::format("\nDo not change {}: marking uses the examiner's copy.", join_words(names, "or"));
}

const Question& first_automatic(const Exam& exam) {
  const auto found = std::ranges::find_if(exam.questions, [](const Question& one) { return one.rubric.empty(); });
  return found == exam.questions.end() ? exam.questions[0] : *found;
}

std::string marks_sentence(const Exam& exam, const AnswerKey& practice) {
  const ExamOutline outline = automatic_part(outline_of(practice));
  const Fraction visible = available_marks(outline);
  std::string text =
      fmt::format("The kit checks {} of the {} {}marks{}.", mark_text(visible, exam.marks, exam.decimals),
                  exam.marks.decimal(exam.decimals), outline.left_to_a_person > 0 ? "automatic " : "",
                  visible == exam.marks ? "" : "; the rest depend on hidden cases");
  if (const std::string more = by_hand_sentence(outline); !more.empty()) text += '\n' + more;
  const auto draws = [](const QuestionOutline& one) {
    return std::ranges::any_of(one.groups, &GroupOutline::generated);
  };
  if (std::ranges::any_of(outline.questions, draws))
    text += "\nWhere its inputs were generated, the real marking generates others.";
  if (exam.follow_through > 0)
    text +=
        "\nIf a function fails only because one that it uses is wrong, the real marking may give more than the kit.";
  return text;
}

}  // namespace

std::string readme_text(const Exam& exam, const AnswerKey& practice, const Language& language,
                        const std::string& paper) {
  const Limits& limits = exam.limits;
  const Fraction& penalty = exam.penalties.compilation;
  std::vector<std::string> solutions;
  std::string compiling = "\n## Without tickmark\n";
  for (const Exam& part : exam.each_file()) {
    solutions.push_back('`' + language.solution_name(part.interface) + '`');
    if (!exam.parts.empty()) compiling += "\n### " + solutions.back() + '\n';
    compiling += '\n' + compile_section(part.interface, language);
  }
  return fill_template(
      kit_assets().get("README.md"),
      {{"title", printable_line(exam.interface.title)},
       {"language", language.info().name},
       {"solutions", join_words(solutions, "and")},
       {"them", exam.parts.empty() ? "that file" : "those files"},
       {"paper", paper.empty() ? "Its comments say what is asked." : "The questions are in `" + paper + "`."},
       {"handouts", handouts_sentence(language.handouts(exam.interface))},
       {"question", first_automatic(exam).id},
       {"marks", marks_sentence(exam, practice)},
       {"penalty", penalty == 0 ? ""
                                : fmt::format("\n{} loses {} {} from its total.",
                                              exam.parts.empty() ? "A file that does not compile"
                                                                 : "Work in which any file does not compile",
                                              penalty.decimal(exam.decimals), penalty == 1 ? "mark" : "marks")},
       {"time", duration_text(limits.case_ms)},
       {"memory", size_text(limits.memory_bytes)},
       {"stack", size_text(limits.stack_bytes)},
       {"output", size_text(limits.output_bytes)},
       {"compile_time", duration_text(limits.compile_ms)},
       {"printing", exam.interface.programs.empty()
                        ? "What it prints is not marked."
                        : "When it is run as a program, only its standard output is compared."},
       {"compile", compiling},
       {"packages", language.info().packages}});
}

std::string own_cases_template(const AnswerKey& practice) {
  std::vector<std::string> examples;
  for (const KeyQuestion& question : practice.questions) {
    if (question.groups.empty() || question.groups[0].cases.empty()) continue;
    std::string literal = question.groups[0].cases[0]->literal();
    if (literal.starts_with('{') && practice.exam->interface.programs.size() > 1)
      literal.insert(1, fmt::format("file: {}, ", question.spec->file));
    YamlWriter yaml;
    yaml.plain(literal);
    // A run's is YAML already.
    const std::string text = literal.starts_with('{') ? literal : yaml.document();
    if (text.size() <= kLongestExample) examples.push_back("# - " + text);
  }
  return fill_template(kit_assets().get("my-cases.yaml"),
                       {{"examples", examples.empty() ? "# - function argument == value" : join(examples, "\n")}});
}

}  // namespace tickmark
