/* What passes between the harness and the launcher, apart from the launcher's arguments. */
#ifndef TICKMARK_LAUNCHER_REPORT_H
#define TICKMARK_LAUNCHER_REPORT_H

#include <stdint.h>

enum {
  /* The program's two-way channel to the harness, if it has one. */
  LAUNCH_CHANNEL_FD = 3,
  /* The launcher's alone. End of input on it means "end the program"; the report goes the other way. */
  LAUNCH_CONTROL_FD = 4
};

/* The first report that arrives counts. */
struct launch_report {
  int32_t wait_status;
  /* Not empty if the program was never started. */
  char failure[508];
};

#endif
