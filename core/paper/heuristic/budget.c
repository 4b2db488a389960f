#include "paper/heuristic/budget.h"

#include "support/array.h"

#include <stdlib.h>
#include <unistd.h>

/* Well under a millisecond of work. */
#define EFFORT_BETWEEN_CLOCKS 32768

static size_t machine_memory(void) {
    const long pages = sysconf(_SC_PHYS_PAGES);
    const long page_size = sysconf(_SC_PAGESIZE);
    if (pages <= 0 || page_size <= 0 || (size_t)pages > SIZE_MAX / (size_t)page_size)
        return SIZE_MAX;
    return (size_t)pages * (size_t)page_size;
}

uhc_budget uhc_budget_of(const uhc_problem *problem) {
    const size_t limit =
        problem->options.memory_limit ? problem->options.memory_limit : machine_memory();
    /* The graph and its blocks hold six words a vertex and four an edge. */
    const uint64_t held = sizeof(uint32_t) * (6 * (uint64_t)problem->graph->vertex_count +
                                              4 * (uint64_t)problem->graph->edge_count);
    return (uhc_budget){.status = UHC_FEASIBLE,
                        .deadline = problem->deadline,
                        .effort_until_clock = EFFORT_BETWEEN_CLOCKS,
                        .bytes_left = limit > held ? (size_t)(limit - held) / 2 : 0};
}

bool uhc_budget_exhaust(uhc_budget *budget, uhc_status status) {
    if (budget->status == UHC_FEASIBLE)
        budget->status = status;
    budget->effort_until_clock = 0;
    return false;
}

void uhc_budget_resume(uhc_budget *budget, double deadline) {
    budget->status = UHC_FEASIBLE;
    budget->deadline = deadline;
    budget->effort_until_clock = EFFORT_BETWEEN_CLOCKS;
}

bool uhc_budget_read_clock(uhc_budget *budget) {
    if (budget->status != UHC_FEASIBLE || uhc_now() >= budget->deadline)
        return uhc_budget_exhaust(budget, UHC_TIMEOUT);
    budget->effort_until_clock = EFFORT_BETWEEN_CLOCKS;
    return true;
}

static bool affords(const uhc_budget *budget, size_t count, size_t item_size) {
    return count <= budget->bytes_left / item_size;
}

static void *charge(uhc_budget *budget, void *items, size_t bytes) {
    if (items)
        budget->bytes_left -= bytes;
    else
        uhc_budget_exhaust(budget, UHC_MEMOUT);
    return items;
}

void *uhc_budget_array(uhc_budget *budget, size_t count, size_t item_size) {
    void *const items = affords(budget, count, item_size) ? uhc_array(count, item_size) : NULL;
    return charge(budget, items, count * item_size);
}

void *uhc_budget_zeros(uhc_budget *budget, size_t count, size_t item_size) {
    void *const items = affords(budget, count, item_size) ? uhc_zeros(count, item_size) : NULL;
    return charge(budget, items, count * item_size);
}

void *uhc_budget_grow(uhc_budget *budget, void *items, size_t *capacity, size_t needed,
                      size_t item_size) {
    if (items && needed <= *capacity)
        return items;
    const size_t wanted = needed + needed / 2 + 64;
    const size_t added = wanted - *capacity;
    void *const grown =
        affords(budget, added, item_size) ? realloc(items, wanted * item_size) : NULL;
    if (grown)
        *capacity = wanted;
    return charge(budget, grown, added * item_size);
}

void uhc_budget_free(uhc_budget *budget, void *items, size_t count, size_t item_size) {
    if (items)
        budget->bytes_left += count * item_size;
    free(items);
}
