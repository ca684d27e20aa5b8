#include "verify/rules.hpp"

#include "marking/method.hpp"
#include "rules/warnings.hpp"

namespace tickmark {

void check_rules(const Exam& exam, const StudentResult& reference, Section& section) {
  for (const auto& [place, text] : near_misses(exam.interface)) section.warn(place, text);
  for (const std::string& note : reference.notes) {
    if (tells_of_breach(note)) section.fault(exam.reference->place, "the reference breaks a rule: " + note);
    if (tells_of_unchecked_rule(note)) section.warn(exam.reference->place, "in the reference: " + note);
  }
}

}  // namespace tickmark
