/* The one pipe from all workers to their parent. A worker sends a run's attachments and then its
 * outcome, in frames that are small enough to cross the pipe whole. The parent puts each worker's
 * frames together again, so one that dies in mid-sentence spoils nothing. */
#ifndef BENCH_RUN_CHANNEL_H
#define BENCH_RUN_CHANNEL_H

#include "run/outcome.h"

typedef struct {
    char *members[ATTACHMENT_KINDS];
    size_t sizes[ATTACHMENT_KINDS];
} inbox;

typedef struct {
    int pipe[2];
    inbox *inboxes; /* one for each worker */
    size_t worker_count;
    char *unread; /* what has left the pipe, which may end inside a frame */
    size_t unread_size;
} channel;

channel open_channel(size_t worker_count);
void close_channel(channel *link);

/* For a worker, which waits while the pipe is full. False if the parent is gone. */
bool send_outcome(const channel *link, size_t worker_index, const outcome *run,
                  const attachments *extras);

/* For the parent, which never waits. Passes on every outcome that was in the pipe, and returns the
 * number of bytes read. */
typedef void outcome_taker(void *context, const outcome *run, const attachments *extras);
size_t receive_outcomes(channel *link, outcome_taker *take, void *context);

#endif
