/* Threads that do a batch of jobs together, and then wait for the next. */
#ifndef UHC_SOLVE_CREW_H
#define UHC_SOLVE_CREW_H

#include <stddef.h>
#include <stdint.h>

typedef struct uhc_crew uhc_crew;
typedef void uhc_job(void *context, size_t index);

/* The caller's thread is one of `threads`. If the system refuses some, the others do their jobs.
 * NULL, which is a crew of one, when out of memory. */
uhc_crew *uhc_crew_new(uint32_t threads);
void uhc_crew_free(uhc_crew *crew);

/* Returns when each job from 0 to count-1 is done. */
void uhc_crew_run(uhc_crew *crew, uhc_job *job, void *context, size_t count);

#endif
