#include "moderation/request.hpp"

#include <fmt/format.h>
#include <pwd.h>

#include <algorithm>
#include <cstdlib>

#include "base/text.hpp"
#include "base/typed_time.hpp"
#include "intake/companions.hpp"
#include "intake/names.hpp"
#include "moderation/cases.hpp"
#include "scoring/review.hpp"

namespace tickmark {
namespace {

using Action = Adjustment::Action;

Fraction marks_of(std::string_view typed, const ExamOutline& exam, Action action) {
  const bool percent = action == Action::penalty && typed.ends_with('%');
  const Fraction number = typed_marks(typed.substr(0, typed.size() - (percent ? 1 : 0)));
  if (number < 0 && action != Action::add) {
    throw Objection{fmt::format("\"{}\" cannot be negative", action_word(action)), "leave out the minus sign"};
  }
  return Deduction{number, percent}.marks(exam.marks);
}

std::string file_of(const std::string& typed) {
  const fs::path path = fs::path(typed).lexically_normal();
  if (path.is_absolute() || *path.begin() == ".." || !path.has_filename() || path == ".") {
    throw Objection{fmt::format("\"{}\" is not a file within the student's work", typed),
                    "give its path from their own folder, such as src/lists.cpp"};
  }
  return path;
}

/// Among several files, a choice ends by saying which it is: "calc.py as keypad". This adds that, if it is plain.
std::string with_exam_file(const std::string& choice, const ExamOutline& exam, const MarkedStudent* student) {
  const std::vector<std::string> names = exam.files();
  if (names.empty() || !chosen_as(choice).empty() || student == nullptr) return choice;
  const std::string path = FileChoice(choice).solution;
  std::vector<std::string> lacking;
  for (const StudentResult& file : student->result.files) {
    if (file.file == path) return choice + " as " + file.exam_file;
    if (file.file.empty()) lacking.push_back(file.exam_file);
  }
  if (const std::string named = exam_file_named_by(path, names); !named.empty()) return choice + " as " + named;
  return lacking.size() == 1 ? choice + " as " + lacking[0] : choice;
}

Timestamp extension_of(const std::string& typed, const std::optional<LateRule>& rule) {
  try {
    const TypedTime time = read_typed_time(typed);
    return moment_of(time, zone_of(time, rule ? rule->zone : Zone{}));
  } catch (const TimeFault& fault) {
    throw Objection{fault.cause, fault.fix};
  }
}

Fraction share_of(const std::string& typed) {
  const auto share = parse_share(replace_all(typed, ",", "."));
  if (share) return *share;
  throw Objection{fmt::format("\"{}\" is not a percentage from 0% to 100%", typed), "write 0% to withdraw the marks"};
}

void read_decision(const std::string& typed, const Gradebook& gradebook, Adjustment& adjustment) {
  if (adjustment.action == Action::file) {
    adjustment.file = with_exam_file(file_of(typed), gradebook.run.exam, gradebook.find(adjustment.student));
  } else if (adjustment.action == Action::void_case) {
    adjustment.case_id = find_case(gradebook, adjustment.question, typed);
  } else if (adjustment.action == Action::extension) {
    adjustment.deadline = extension_of(typed, gradebook.run.exam.penalties.late);
  } else if (adjustment.action == Action::follow_through) {
    adjustment.marks = share_of(typed);
  } else {
    adjustment.marks = marks_of(typed, gradebook.run.exam, adjustment.action);
  }
}

Action action_of(const TypedDecision& request) {
  const auto given = [&](const std::string& word) {
    return request.decisions.contains(word) && !request.decisions.at(word).empty();
  };
  const auto count = std::ranges::count_if(kActionWords, given);
  if (count != 1) {
    throw Objection{count == 0 ? "no decision is given" : "several decisions are given at once",
                    "give exactly one of " + join_words(kActionWords, "or")};
  }
  return static_cast<Action>(std::ranges::find_if(kActionWords, given) - kActionWords.begin());
}

void require(const TypedDecision& request, Action action, const char* what, const std::string& given, bool needed) {
  if (needed != given.empty()) return;
  const std::string where = fmt::format(fmt::runtime(request.place.file.empty() ? "--{}" : "the \"{}\" cell"), what);
  throw Objection{fmt::format("\"{}\" {} {}", action_word(action), needed ? "needs" : "does not take", where),
                  needed ? "supply it" : "leave it out"};
}

Adjustment adjustment_for(const TypedDecision& request, const Gradebook& gradebook) {
  const Action action = action_of(request);
  if (request.everyone && (action == Action::file || !request.student.empty())) {
    throw Objection{
        action == Action::file ? "a file is chosen for one student" : "--everyone does not go with --student",
        "name either one student or everyone"};
  }
  if (!request.everyone) require(request, action, "student", request.student, names_a_student(action));
  const bool has_question = request.question.empty() ? names_a_question(action) : may_name_a_question(action);
  require(request, action, "question", request.question, has_question);
  require(request, action, "why", std::string(trim(request.why)), true);
  require(request, action, "who", std::string(trim(request.who)), true);
  const ExamOutline& exam = gradebook.run.exam;
  Adjustment adjustment{.action = action, .student = request.student, .who = request.who, .why = request.why};
  adjustment.everyone = request.everyone && names_a_student(action);
  const std::size_t question = has_question ? question_position(exam, request.question) : 0;
  if (has_question) adjustment.question = exam.questions[question].id;
  read_decision(request.decisions.at(action_word(action)), gradebook, adjustment);
  const MarkedStudent* student = gradebook.find(request.student);
  if (auto objection = objection_to(adjustment, gradebook.run, student == nullptr ? nullptr : &student->result)) {
    throw std::move(*objection);
  }
  if (adjustment.everyone || (action != Action::set && action != Action::add)) return adjustment;
  if (student->score.questions[question].awaiting) {
    throw Objection{fmt::format("question {} still awaits its marks by hand", adjustment.question),
                    "give or settle them with \"tickmark review\""};
  }
  adjustment.automatic = student->score.questions[question].unadjusted;
  return adjustment;
}

bool same_target(const Adjustment& a, const Adjustment& b) {
  return a.action == b.action && a.student == b.student && a.question == b.question && a.case_id == b.case_id &&
         chosen_as(a.file) == chosen_as(b.file);
}

// Running one command or sheet twice must not count twice.
void refuse_repeat(const Adjustment& adjustment, const Adjustments& others, bool same_sheet) {
  const bool adds_up = adjustment.action == Action::add || adjustment.action == Action::penalty;
  for (const Adjustment& other : others) {
    if (!same_target(adjustment, other)) continue;
    if (adjustment.action == Action::void_case)
      throw Objection{"that case is already voided, at " + other.place, "leave it out"};
    if (adds_up && adjustment.marks == other.marks && adjustment.why == other.why) {
      throw Objection{"the same adjustment is already at " + other.place, "to apply it twice, give another reason"};
    }
    if (!adds_up && same_sheet)
      throw Objection{"the same thing is also decided at " + other.place, "keep one of the two"};
  }
}

}  // namespace

Fraction typed_marks(std::string_view typed) {
  constexpr std::size_t kLongestNumber = 20;
  const std::string text = replace_all(replace_all(typed, "−", "-"), ",", ".");
  const auto number = text.size() <= kLongestNumber ? Fraction::parse(trim(text)) : std::nullopt;
  if (!number) throw Objection{fmt::format("\"{}\" is not a number of marks", typed), "write it like 2, 0.5 or 2/3"};
  return *number;
}

Adjustments resolve_requests(const std::vector<TypedDecision>& requests, const Gradebook& gradebook,
                             const Adjustments& earlier, Timestamp when) {
  Adjustments resolved;
  Diagnostics faults;
  for (const TypedDecision& request : requests) {
    try {
      Adjustment adjustment = adjustment_for(request, gradebook);
      adjustment.when = when;
      adjustment.place = request.place.text();
      refuse_repeat(adjustment, earlier, false);
      refuse_repeat(adjustment, resolved, true);
      resolved.push_back(std::move(adjustment));
    } catch (const Objection& objection) {
      if (request.place.file.empty()) throw InputError(objection.text());
      faults.error(request.place, objection.cause, objection.fix);
    }
  }
  faults.throw_if_any();
  return resolved;
}

std::string user_name() {
  if (const char* name = std::getenv("USER"); name != nullptr && *name != '\0') return name;
  const passwd* user = ::getpwuid(::getuid());
  return user == nullptr ? "" : user->pw_name;
}

}  // namespace tickmark
