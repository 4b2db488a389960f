#include "solve/thread_pool.h"

#include "support/array.h"
#include "uhc.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

struct uhc_thread_pool {
    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t has_jobs, is_done;
    uhc_job *job;
    void *context;
    size_t count, started, finished;
    bool stopping;
    uint32_t worker_count;
    pthread_t workers[UHC_MAX_THREADS];
};

/* Holds the lock before and after. */
static void do_jobs(uhc_thread_pool *pool) {
    while (pool->started < pool->count) {
        const size_t index = pool->started++;
        pthread_mutex_unlock(&pool->lock);
        pool->job(pool->context, index);
        pthread_mutex_lock(&pool->lock);
        if (++pool->finished == pool->count)
            pthread_cond_signal(&pool->is_done);
    }
}

static void *run_worker(void *argument) {
    uhc_thread_pool *const pool = argument;
    pthread_mutex_lock(&pool->lock);
    while (do_jobs(pool), !pool->stopping)
        pthread_cond_wait(&pool->has_jobs, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

uhc_thread_pool *uhc_thread_pool_new(uint32_t threads) {
    uhc_thread_pool *const pool = uhc_array(1, sizeof *pool);
    if (!pool)
        return NULL;
    *pool = (uhc_thread_pool){.lock = PTHREAD_MUTEX_INITIALIZER,
                              .has_jobs = PTHREAD_COND_INITIALIZER,
                              .is_done = PTHREAD_COND_INITIALIZER};
    /* Signals are for the caller's own threads. New ones inherit the mask. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    while (pool->worker_count + 1 < threads &&
           pthread_create(&pool->workers[pool->worker_count], NULL, run_worker, pool) == 0)
        pool->worker_count++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return pool;
}

void uhc_thread_pool_free(uhc_thread_pool *pool) {
    if (!pool)
        return;
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    pthread_cond_broadcast(&pool->has_jobs);
    pthread_mutex_unlock(&pool->lock);
    for (uint32_t i = 0; i < pool->worker_count; i++)
        pthread_join(pool->workers[i], NULL);
    pthread_cond_destroy(&pool->has_jobs);
    pthread_cond_destroy(&pool->is_done);
    pthread_mutex_destroy(&pool->lock);
    free(pool);
}

void uhc_thread_pool_run(uhc_thread_pool *pool, uhc_job *job, void *context, size_t count) {
    if (!pool || count < 2) {
        for (size_t index = 0; index < count; index++)
            job(context, index);
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->job = job;
    pool->context = context;
    pool->count = count;
    pool->started = pool->finished = 0;
    pthread_cond_broadcast(&pool->has_jobs);
    do_jobs(pool);
    while (pool->finished < count)
        pthread_cond_wait(&pool->is_done, &pool->lock);
    pthread_mutex_unlock(&pool->lock);
}
