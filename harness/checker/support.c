/* Ending a check, and memory within the limit. */
#include "support.h"

#include <stdlib.h>
#include <string.h>

enum {
    WORK_BETWEEN_POLLS = 1 << 16
};

void end_check(checker *state, checker_status status, const char *cause) {
    state->verdict.status = status;
    snprintf(state->verdict.cause, sizeof state->verdict.cause, "%s", cause);
    longjmp(state->exit, 1);
}

void note_work(checker *state, int64_t amount) {
    state->work_since_poll += amount;
    if (state->work_since_poll < WORK_BETWEEN_POLLS)
        return;
    state->work_since_poll = 0;
    if (state->problem->stop && state->problem->stop(state->problem->context))
        end_check(state, CHECKER_STOPPED, "the check was stopped");
}

void enter_scope(checker *state) {
    allocation *const head = &state->scopes[state->depth++];
    head->previous = head->next = head;
}

void leave_scope(checker *state) {
    allocation *const head = &state->scopes[--state->depth];
    for (allocation *block = head->next, *next = NULL; block != head; block = next) {
        next = block->next;
        state->bytes -= block->bytes;
        free(block);
    }
}

/* The header counts towards the limit too. */
static void *resize(checker *state, allocation *old, int64_t count, size_t item_size) {
    const int64_t old_bytes = old ? old->bytes : 0, header = (int64_t)sizeof *old;
    const int64_t room =
        smaller(state->problem->memory_limit, PTRDIFF_MAX) - state->bytes + old_bytes;
    if (room < header || count > (room - header) / (int64_t)item_size)
        end_check(state, CHECKER_OUT_OF_MEMORY, "the proof needs more than the memory limit");
    const int64_t bytes = header + count * (int64_t)item_size;
    allocation *const block = old ? realloc(old, (size_t)bytes) : calloc(1, (size_t)bytes);
    if (!block)
        end_check(state, CHECKER_OUT_OF_MEMORY, "out of memory");
    if (old) {
        memset((char *)block + old_bytes, 0, (size_t)(bytes - old_bytes));
    } else {
        block->previous = &state->scopes[state->depth - 1];
        block->next = block->previous->next;
    }
    block->previous->next = block->next->previous = block;
    block->bytes = bytes;
    state->bytes += bytes - old_bytes;
    return block + 1;
}

void *new_array(checker *state, int64_t count, size_t item_size) {
    return resize(state, NULL, count, item_size);
}

void *grow_array(checker *state, void *items, int64_t count, size_t item_size) {
    if (!items)
        return new_array(state, count, item_size);
    allocation *const block = (allocation *)items - 1;
    const int64_t capacity = (block->bytes - (int64_t)sizeof *block) / (int64_t)item_size;
    return count <= capacity ? items : resize(state, block, larger(count, 2 * capacity), item_size);
}

void free_array(checker *state, void *items) {
    if (!items)
        return;
    allocation *const block = (allocation *)items - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    state->bytes -= block->bytes;
    free(block);
}

void push_item(checker *state, int_list *list, int32_t item) {
    if (list->count == list->capacity) {
        require(state, list->count < INT32_MAX, "a list is too long");
        list->capacity = (int32_t)smaller(2 * (int64_t)list->capacity + 8, INT32_MAX);
        list->items = grow_array(state, list->items, list->capacity, sizeof item);
    }
    list->items[list->count++] = item;
}
