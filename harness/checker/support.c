/* Ending a check, and memory within the limit. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

void end_check(checker *run, checker_status status, const char *cause) {
    run->verdict.status = status;
    snprintf(run->verdict.cause, sizeof run->verdict.cause, "%s", cause);
    longjmp(run->exit, 1);
}

void note_work(checker *run, int64_t amount) {
    run->work_since_poll += amount;
    if (run->work_since_poll < 1 << 16)
        return;
    run->work_since_poll = 0;
    if (run->problem->stop && run->problem->stop(run->problem->context))
        end_check(run, CHECKER_STOPPED, "the check was stopped");
}

void enter_scope(checker *run) {
    allocation *const head = &run->scopes[run->depth++];
    head->previous = head->next = head;
}

void leave_scope(checker *run) {
    allocation *const head = &run->scopes[--run->depth];
    for (allocation *block = head->next, *next = NULL; block != head; block = next) {
        next = block->next;
        run->bytes -= block->bytes;
        free(block);
    }
}

/* The header counts towards the limit too. */
static void *resize(checker *run, allocation *old, int64_t count, size_t item_size) {
    const int64_t old_bytes = old ? old->bytes : 0, header = (int64_t)sizeof *old;
    const int64_t room = smaller(run->problem->memory_limit, PTRDIFF_MAX) - run->bytes + old_bytes;
    if (room < header || count > (room - header) / (int64_t)item_size)
        end_check(run, CHECKER_OUT_OF_MEMORY, "the proof needs more than the memory limit");
    const int64_t bytes = header + count * (int64_t)item_size;
    allocation *const block = old ? realloc(old, (size_t)bytes) : calloc(1, (size_t)bytes);
    if (!block)
        end_check(run, CHECKER_OUT_OF_MEMORY, "out of memory");
    if (old) {
        memset((char *)block + old_bytes, 0, (size_t)(bytes - old_bytes));
    } else {
        block->previous = &run->scopes[run->depth - 1];
        block->next = block->previous->next;
    }
    block->previous->next = block->next->previous = block;
    block->bytes = bytes;
    run->bytes += bytes - old_bytes;
    return block + 1;
}

void *new_array(checker *run, int64_t count, size_t item_size) {
    return resize(run, NULL, count, item_size);
}

void *grow_array(checker *run, void *items, int64_t count, size_t item_size) {
    if (!items)
        return new_array(run, count, item_size);
    allocation *const block = (allocation *)items - 1;
    const int64_t capacity = (block->bytes - (int64_t)sizeof *block) / (int64_t)item_size;
    return count <= capacity ? items : resize(run, block, larger(count, 2 * capacity), item_size);
}

void free_array(checker *run, void *items) {
    if (!items)
        return;
    allocation *const block = (allocation *)items - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    run->bytes -= block->bytes;
    free(block);
}
