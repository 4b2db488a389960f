#include "paper/heuristic/plain/pool.h"

#include <sys/mman.h>

#define FIRST_SLAB ((size_t)1 << 14)
#define LARGEST_SLAB ((size_t)1 << 26)
#define HUGE_PAGE ((size_t)1 << 21)

/* Rounds a length up to four leading bits. Returns the bytes for it, and numbers that size. */
static size_t round_up(uint32_t length, unsigned *size) {
    unsigned shift = 2;
    while (length >> shift >= 16)
        shift++;
    *size = 8 * (shift - 2) + (length >> shift);
    return (((size_t)(length >> shift) + 1) << shift) * sizeof(uhc_vertex);
}

static void ask_for_huge_pages(char *slab, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t unaligned = (0 - (uintptr_t)slab) % HUGE_PAGE;
    if (bytes >= unaligned + HUGE_PAGE)
        madvise(slab + unaligned, (bytes - unaligned) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)slab, (void)bytes;
#endif
}

static bool add_slab(uhc_pool *pool, size_t needed) {
    size_t bytes = pool->slabs ? 8 * pool->slabs->bytes : FIRST_SLAB;
    if (bytes > LARGEST_SLAB)
        bytes = LARGEST_SLAB;
    if (bytes > uhc_memory_left(pool->budget) / 2)
        bytes = uhc_memory_left(pool->budget) / 2;
    bytes += sizeof(uhc_pool_block) + needed;
    uhc_pool_block *const slab = uhc_budget_array(pool->budget, bytes, 1);
    if (!slab)
        return false;
    ask_for_huge_pages((char *)slab, bytes);
    *slab = (uhc_pool_block){pool->slabs, bytes};
    pool->slabs = slab;
    pool->used = sizeof *slab;
    return true;
}

uhc_vertex *uhc_pool_take(uhc_pool *pool, uint32_t length) {
    unsigned size;
    const size_t bytes = round_up(length, &size);
    void *block = pool->spare[size];
    if (block) {
        pool->spare[size] = pool->spare[size]->next;
    } else if ((pool->slabs && bytes <= pool->slabs->bytes - pool->used) || add_slab(pool, bytes)) {
        block = (char *)pool->slabs + pool->used;
        pool->used += bytes;
    }
    return block;
}

void uhc_pool_give(uhc_pool *pool, uhc_vertex *vertices, uint32_t length) {
    if (!vertices)
        return;
    unsigned size;
    round_up(length, &size);
    uhc_pool_block *const block = (void *)vertices;
    block->next = pool->spare[size];
    pool->spare[size] = block;
}

void uhc_pool_free(uhc_pool *pool) {
    while (pool->slabs) {
        uhc_pool_block *const slab = pool->slabs;
        pool->slabs = slab->next;
        uhc_budget_free(pool->budget, slab);
    }
}
