// Small pieces that both kinds of page use.
#pragma once

#include <string>

#include "feedback/gradebook.hpp"
#include "feedback/model.hpp"
#include "report/html/view.hpp"

namespace tickmark::html {

/// A bar filled to `part` out of `whole`; empty if `whole` is 0.
Markup bar(const Fraction& part, const Fraction& whole);

/// "Question 2: depth"
std::string question_heading(const QuestionOutline& question);

/// What a flag tells the examiner; empty for one that this release does not know.
std::string_view flag_meaning(std::string_view flag);

/// The examiner's copy of a student's page, which links back to the index and lists the flags.
std::string examiner_page(const Feedback& feedback);

}  // namespace tickmark::html
