#include "languages/python/rules.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "languages/python/host.hpp"
#include "languages/python/spelling.hpp"
#include "languages/rules.hpp"

namespace tickmark::python {
namespace {

/// In the order of CodeUse::Kind.
constexpr std::array<std::string_view, 8> kUseKinds{"calls",  "needs",   "calls_value", "library",
                                                    "module", "synonym", "construct",   "unknown"};

std::string dotted_name(const Interface& exam, const Function& function) {
  if (function.form == Function::Form::plain) return identifier(exam, function.name);
  const std::string owner = identifier(exam, function.owner->name);
  return function.form == Function::Form::constructor ? owner : owner + '.' + exam.member_name(function);
}

/// Each line has four fields: a definition's name, line and file; a use of the last definition; or an entry.
CodeFacts read_facts(const std::vector<std::string>& entries, std::string_view text) {
  CodeFacts facts;
  for (const std::string_view line : split_lines(text)) {
    const std::vector<std::string_view> fields = split(line, '\t');
    if (fields.size() != 4) return {.failure = kReportNotUnderstood};
    const auto number = [&](std::size_t at) { return static_cast<std::size_t>(parse_integer(fields[at]).value_or(0)); };
    if (fields[0] == "definition") {
      facts.definitions.push_back({std::string(fields[1]), std::string(fields[3]), static_cast<int>(number(2))});
    } else if (fields[0] == "entry") {
      facts.entries[entries.at(number(2))].push_back(number(1));
    } else {
      const auto kind = static_cast<CodeUse::Kind>(std::ranges::find(kUseKinds, fields[0]) - kUseKinds.begin());
      facts.definitions.back().uses.push_back(
          {kind, std::string(fields[1]), number(1), static_cast<int>(number(2)), fields[3] == "1"});
    }
  }
  return facts;
}

}  // namespace

std::shared_ptr<const CodeFacts> code_facts(const BuildFolder& build_folder, const std::string& file) {
  return facts_if_wanted(build_folder, [&]() -> CodeFacts {
    std::vector<std::string> arguments{file};
    std::vector<std::string> entries;
    for (const Function& function : build_folder.exam.functions) {
      if (function.is_program) continue;
      arguments.push_back(dotted_name(build_folder.exam, function));
      entries.push_back(function.name);
    }
    if (!build_folder.exam.programs.empty()) {
      arguments.emplace_back();
      entries.emplace_back(kProgramEntry);
    }
    const bool succeeded = build_folder.run(script_command(build_folder, "rules", arguments)).succeeded;
    const std::string report = take_report(build_folder, "tickmark-facts");
    return succeeded ? read_facts(entries, report) : CodeFacts{.failure = kCodeNotRead};
  });
}

}  // namespace tickmark::python
