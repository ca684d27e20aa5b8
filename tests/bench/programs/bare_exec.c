/* The least that a run of a program costs at a shell: a fork, an exec and a wait, with no confinement or limits.
 * Its arguments are the number of runs and the command. Each run's input is its number. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

int main(int count, char** arguments) {
  if (count < 3) return 2;
  for (long n = 1; n <= strtol(arguments[1], NULL, 10); ++n) {
    int input[2];
    int output[2];
    if (pipe(input) != 0 || pipe(output) != 0 || dprintf(input[1], "%ld\n", n) < 0) return 1;
    close(input[1]);
    const pid_t child = fork();
    if (child == 0) {
      dup2(input[0], STDIN_FILENO);
      dup2(output[1], STDOUT_FILENO);
      execv(arguments[2], arguments + 2);
      _exit(1);
    }
    close(input[0]);
    close(output[1]);
    int status = 0;
    char printed[64];
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0 ||
        read(output[0], printed, sizeof printed) <= 0)
      return 1;
    close(output[0]);
  }
  return 0;
}
