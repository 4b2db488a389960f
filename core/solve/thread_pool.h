/* Threads that do a batch of jobs together, and then wait for the next. */
#ifndef UHC_SOLVE_THREAD_POOL_H
#define UHC_SOLVE_THREAD_POOL_H

#include <stddef.h>
#include <stdint.h>

typedef struct uhc_thread_pool uhc_thread_pool;
typedef void uhc_job(void *context, size_t index);

/* The caller's thread is one of `threads`. If the system refuses some, the others do their jobs.
 * NULL, which is a pool of one, when out of memory. */
uhc_thread_pool *uhc_thread_pool_new(uint32_t threads);
void uhc_thread_pool_free(uhc_thread_pool *pool);

/* Returns when each job from 0 to count-1 is done. */
void uhc_thread_pool_run(uhc_thread_pool *pool, uhc_job *job, void *context, size_t count);

#endif
