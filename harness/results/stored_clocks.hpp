// The stored fields that format 2 adds to a late rule.
#pragma once

#include "results/stored_fields.hpp"

namespace tickmark {

void stored_fields(auto& field, PerhapsConst<ClockChange> auto& change) {
  field.time("at", change.at);
  field("offset", change.offset);
}

void stored_clock_fields(auto& field, PerhapsConst<LateRule> auto& rule) {
  field("zone_name", rule.zone.name);
  field("clock_changes", rule.zone.changes);
  field("period_in_days", rule.period_in_days);
  field("grace_in_days", rule.grace_in_days);
}

}  // namespace tickmark
