/* Makes one chosen allocation fail. The linker's --wrap sends the project's calls here. */
#include "support/testing.h"

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *block, size_t size) __asm__("__wrap_realloc");

/* The allocation that takes this from 1 to 0 fails. */
static size_t countdown;

static bool fails_now(void) {
    return countdown > 0 && --countdown == 0;
}

void *failing_malloc(size_t size) {
    return fails_now() ? NULL : real_malloc(size);
}

void *failing_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *block, size_t size) {
    return fails_now() ? NULL : real_realloc(block, size);
}

bool allocation_failed(void) {
    return countdown == 0;
}

void fail_each_allocation(void (*attempt)(const void *context), const void *context) {
    size_t allocations = 0;
    do {
        countdown = ++allocations;
        attempt(context);
    } while (allocation_failed());
    countdown = 0;
    assert_true(allocations > 1);
}
