#include "solve/crew.h"

#include "support/array.h"
#include "uhc.h"

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>

struct uhc_crew {
    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t has_jobs, is_done;
    uhc_job *job;
    void *context;
    size_t count, started, finished;
    bool dismissed;
    uint32_t hand_count;
    pthread_t hands[UHC_MAX_THREADS];
};

/* Holds the lock before and after. */
static void do_jobs(uhc_crew *crew) {
    while (crew->started < crew->count) {
        const size_t index = crew->started++;
        pthread_mutex_unlock(&crew->lock);
        crew->job(crew->context, index);
        pthread_mutex_lock(&crew->lock);
        if (++crew->finished == crew->count)
            pthread_cond_signal(&crew->is_done);
    }
}

static void *lend_a_hand(void *argument) {
    uhc_crew *const crew = argument;
    pthread_mutex_lock(&crew->lock);
    while (do_jobs(crew), !crew->dismissed)
        pthread_cond_wait(&crew->has_jobs, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
    return NULL;
}

uhc_crew *uhc_crew_new(uint32_t threads) {
    uhc_crew *const crew = uhc_array(1, sizeof *crew);
    if (!crew)
        return NULL;
    *crew = (uhc_crew){.lock = PTHREAD_MUTEX_INITIALIZER,
                       .has_jobs = PTHREAD_COND_INITIALIZER,
                       .is_done = PTHREAD_COND_INITIALIZER};
    /* Signals are for the caller's own threads. New ones inherit the mask. */
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    while (crew->hand_count + 1 < threads &&
           pthread_create(&crew->hands[crew->hand_count], NULL, lend_a_hand, crew) == 0)
        crew->hand_count++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return crew;
}

void uhc_crew_free(uhc_crew *crew) {
    if (!crew)
        return;
    pthread_mutex_lock(&crew->lock);
    crew->dismissed = true;
    pthread_cond_broadcast(&crew->has_jobs);
    pthread_mutex_unlock(&crew->lock);
    for (uint32_t i = 0; i < crew->hand_count; i++)
        pthread_join(crew->hands[i], NULL);
    pthread_cond_destroy(&crew->has_jobs);
    pthread_cond_destroy(&crew->is_done);
    pthread_mutex_destroy(&crew->lock);
    free(crew);
}

void uhc_crew_run(uhc_crew *crew, uhc_job *job, void *context, size_t count) {
    if (!crew || count < 2) {
        for (size_t index = 0; index < count; index++)
            job(context, index);
        return;
    }
    pthread_mutex_lock(&crew->lock);
    crew->job = job;
    crew->context = context;
    crew->count = count;
    crew->started = crew->finished = 0;
    pthread_cond_broadcast(&crew->has_jobs);
    do_jobs(crew);
    while (crew->finished < count)
        pthread_cond_wait(&crew->is_done, &crew->lock);
    pthread_mutex_unlock(&crew->lock);
}
