// One function for each command, defined in the file of that name.
#pragma once

#include "cli/command.hpp"

namespace tickmark {

void declare_mark(Command& program);
void declare_merge(Command& program);
void declare_check(Command& program);
void declare_call(Command& program);
void declare_new(Command& program);
void declare_starter(Command& program);
void declare_kit(Command& program);
void declare_verify(Command& program);
void declare_report(Command& program);
void declare_adjust(Command& program);
void declare_review(Command& program);
void declare_doctor(Command& program);

}  // namespace tickmark
