// What the languages share in finding the facts that rules on method are judged by.
#pragma once

#include <functional>
#include <memory>

#include "languages/build_folder.hpp"
#include "rules/facts.hpp"

namespace tickmark {

/// For CodeFacts::failure.
inline constexpr const char* kCodeNotRead = "the code could not be analysed within the limits for compiling";
inline constexpr const char* kReportNotUnderstood = "the compiler's account of the code was not understood";

/// Null, without calling `find`, unless the exam has rules and this is the build that is marked.
std::shared_ptr<const CodeFacts> facts_if_wanted(const BuildFolder& build_folder,
                                                 const std::function<CodeFacts()>& find);

/// Reads a tool's report and removes it from the folder. Empty if it is absent or too large.
std::string take_report(const BuildFolder& build_folder, const std::string& name);

}  // namespace tickmark
