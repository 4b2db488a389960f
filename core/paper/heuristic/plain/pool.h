/* Memory for the paths that Appendix C stores. There may be gigabytes of them, and taking that from
 * the system a small page at a time can cost more than the search. So they are cut from large
 * slabs, which may use huge pages. */
#ifndef UHC_PAPER_HEURISTIC_PLAIN_POOL_H
#define UHC_PAPER_HEURISTIC_PLAIN_POOL_H

#include "support/budget.h"
#include "uhc.h"

/* Eight sizes for each power of two. */
#define UHC_POOL_SIZES 256

typedef struct uhc_pool_block {
    struct uhc_pool_block *next;
    size_t bytes; /* of a slab */
} uhc_pool_block;

/* Start with zeros and a budget. */
typedef struct {
    uhc_budget *budget;
    uhc_pool_block *slabs; /* the newest first */
    size_t used;           /* bytes of the newest */
    uhc_pool_block *spare[UHC_POOL_SIZES];
} uhc_pool;

/* Room for `length` vertices. NULL exhausts the budget. */
uhc_vertex *uhc_pool_take(uhc_pool *pool, uint32_t length);

/* Gives back what was taken with that length. Accepts NULL. */
void uhc_pool_give(uhc_pool *pool, uhc_vertex *vertices, uint32_t length);

void uhc_pool_free(uhc_pool *pool);

#endif
