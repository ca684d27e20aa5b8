#pragma once

#include "feedback/gradebook.hpp"

namespace tickmark {

/// The class as `check`, `--min-mark` and Gradescope score it: without the questions that are marked by hand, so that
/// nobody awaits anything. Feedback made from it says that more marks are given by hand.
Gradebook automatic_part(Gradebook gradebook);

}  // namespace tickmark
