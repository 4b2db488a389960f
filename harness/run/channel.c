#include "run/channel.h"

#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define PIPE_BYTES ((size_t)1 << 20)
#define READ_BYTES ((size_t)1 << 16)

typedef struct {
    uint32_t worker_index;
    uint16_t size; /* of what follows */
    uint8_t kind;  /* of attachment, or OUTCOME_FRAME */
    uint8_t first; /* of its run */
} frame;

#define OUTCOME_FRAME ATTACHMENT_KINDS
#define FRAME_ROOM (PIPE_BUF - sizeof(frame))
_Static_assert(sizeof(outcome) <= FRAME_ROOM, "an outcome must cross the pipe in one piece");

channel open_channel(size_t worker_count) {
    channel link = {.inboxes = allocate(worker_count, sizeof *link.inboxes),
                    .worker_count = worker_count,
                    .unread = allocate(READ_BYTES, 1)};
    if (pipe2(link.pipe, O_CLOEXEC) != 0 || fcntl(link.pipe[0], F_SETFL, O_NONBLOCK) != 0)
        die_system("set up", "the workers");
    fcntl(link.pipe[0], F_SETPIPE_SZ, (int)PIPE_BYTES);
    return link;
}

static void empty(inbox *box) {
    for (size_t kind = 0; kind < ATTACHMENT_KINDS; kind++)
        free(box->members[kind]);
    *box = (inbox){0};
}

void close_channel(channel *link) {
    close(link->pipe[0]);
    close(link->pipe[1]);
    for (size_t worker_index = 0; worker_index < link->worker_count; worker_index++)
        empty(&link->inboxes[worker_index]);
    free(link->inboxes);
    free(link->unread);
}

static bool send_frames(int pipe, frame *head, const char *bytes, size_t size) {
    for (size_t sent = 0; sent < size; sent += head->size, head->first = false) {
        char buffer[PIPE_BUF];
        head->size = (uint16_t)(size - sent < FRAME_ROOM ? size - sent : FRAME_ROOM);
        memcpy(buffer, head, sizeof *head);
        memcpy(buffer + sizeof *head, bytes + sent, head->size);
        if (write(pipe, buffer, sizeof *head + head->size) < 0)
            return false;
    }
    return true;
}

bool send_outcome(const channel *link, size_t worker_index, const outcome *run,
                  const attachments *extras) {
    frame head = {.worker_index = (uint32_t)worker_index, .first = true};
    for (; head.kind < ATTACHMENT_KINDS; head.kind++) {
        const char *const members = extras->members[head.kind];
        if (members && !send_frames(link->pipe[1], &head, members, strlen(members) + 1))
            return false;
    }
    return send_frames(link->pipe[1], &head, (const char *)run, sizeof *run);
}

static void take_frame(inbox *box, const frame *head, const char *bytes, outcome_taker *take,
                       void *context) {
    if (head->first)
        empty(box);
    if (head->kind != OUTCOME_FRAME) {
        const size_t size = box->sizes[head->kind];
        box->members[head->kind] = must(realloc(box->members[head->kind], size + head->size));
        memcpy(box->members[head->kind] + size, bytes, head->size);
        box->sizes[head->kind] += head->size;
        return;
    }
    outcome run;
    attachments extras;
    memcpy(&run, bytes, sizeof run);
    memcpy(extras.members, box->members, sizeof extras.members);
    take(context, &run, &extras);
    empty(box);
}

size_t receive_outcomes(channel *link, outcome_taker *take, void *context) {
    size_t total = 0;
    for (ssize_t count;
         total <= PIPE_BYTES && (count = read(link->pipe[0], link->unread + link->unread_size,
                                              READ_BYTES - link->unread_size)) > 0;) {
        total += (size_t)count;
        size_t left = link->unread_size + (size_t)count;
        const char *next = link->unread;
        for (frame head; left >= sizeof head; next += sizeof head + head.size) {
            memcpy(&head, next, sizeof head);
            if (left < sizeof head + head.size)
                break;
            take_frame(&link->inboxes[head.worker_index], &head, next + sizeof head, take, context);
            left -= sizeof head + head.size;
        }
        memmove(link->unread, next, left);
        link->unread_size = left;
    }
    return total;
}
