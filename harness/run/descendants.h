/* Watching and ending a process's descendants through /proc, which needs neither root nor cgroups.
 * The caller is a subreaper: orphans, even those that left their process group, become its
 * children, so none can slip away. */
#ifndef BENCH_RUN_DESCENDANTS_H
#define BENCH_RUN_DESCENDANTS_H

#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

/* Resident kilobytes of one process; 0 if it is gone. */
int64_t resident_kb(pid_t process);

/* The sum over all descendants of this process. */
int64_t descendants_resident_kb(void);

/* Sends each descendant the signal once. Most are in the process group `group`. */
void signal_descendants(pid_t group, int number);

/* Kills and reaps every descendant, except the `spared` children and theirs. Returns the CPU
 * seconds that they had used. */
double end_descendants(const pid_t *spared, size_t spared_count);

#endif
