#include "cli/marked_cohort.hpp"

#include <algorithm>

#include "base/escape.hpp"
#include "cli/console.hpp"
#include "report/text.hpp"

namespace tickmark {

Exit print_marked_cohort(const MarkedCohort& marked, const fs::path& out) {
  for (const std::string& warning : marked.warnings) print_warning(warning);
  print_result(summary_text(marked.gradebook, {wants_colour()}));
  if (!marked.moves.empty()) print_result("\nMarks that moved since the last run:\n");
  for (const std::string& move : marked.moves) print_result("  " + printable_line(move) + '\n');
  print_note("Marks are in " + (out / "marks.csv").native() + ", and the report is " +
             (out / "report/index.html").native());
  if (std::ranges::count(marked.gradebook.students, Status::awaiting, &MarkedStudent::status) > 0 &&
      marked.gradebook.run.shard_count == 1)
    print_note("Some marks are given by hand; enter them with: tickmark review " + shell_word(out.native()));
  return marked.incomplete ? Exit::not_marked : Exit::done;
}

}  // namespace tickmark
