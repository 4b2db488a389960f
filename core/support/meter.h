/* The work, time and memory that one search may use, shared by all its methods. */
#ifndef UHC_SUPPORT_METER_H
#define UHC_SUPPORT_METER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A tick is roughly a nanosecond, but is counted from steps and never read from the clock. */
#define UHC_TICKS_PER_UNIT 1000U

typedef struct {
    double deadline;
    size_t memory_limit, memory; /* bytes */
    uint64_t ticks, next_look;   /* the clock is read when `ticks` reaches `next_look` */
    bool late;                   /* the deadline has been seen to pass */
} uhc_meter;

/* Reads the clock. False when time is up. */
bool uhc_meter_look(uhc_meter *meter);

/* Counts work. False when time is up. */
static inline bool uhc_meter_spend(uhc_meter *meter, uint64_t ticks) {
    meter->ticks += ticks;
    return meter->ticks < meter->next_look || uhc_meter_look(meter);
}

/* An array of zeros. NULL when out of memory or past the limit. */
void *uhc_meter_zeros(uhc_meter *meter, size_t count, size_t item_size);

/* As uhc_grow, for an array that is NULL or came from this meter, which knows its capacity. */
void *uhc_meter_grow(uhc_meter *meter, void *items, size_t needed, size_t item_size);

/* Accepts NULL. */
void uhc_meter_free(uhc_meter *meter, void *items);

/* A growing list of numbers. Start from {0}, and pass `items` to uhc_meter_free. */
typedef struct {
    uint32_t *items;
    uint32_t count, capacity;
} uhc_numbers;

/* Each returns false when out of memory, and then leaves the list as it was. */
bool uhc_numbers_reserve(uhc_meter *meter, uhc_numbers *list, size_t count);

static inline bool uhc_numbers_push(uhc_meter *meter, uhc_numbers *list, uint32_t number) {
    if (list->count == list->capacity && !uhc_numbers_reserve(meter, list, (size_t)list->count + 1))
        return false;
    list->items[list->count++] = number;
    return true;
}

#endif
