// Turns Ctrl-C into an exception, so that destructors end processes and remove temporary files.
#pragma once

namespace tickmark {

/// From now on SIGINT, SIGTERM and SIGHUP are noted instead of ending the process, and SIGPIPE is ignored.
void catch_interrupts();

/// Throws Interrupted if one of those signals has arrived. Every wait and long loop calls it.
void check_interrupt();

}  // namespace tickmark
