/* Follows the paths that true links form, and objects when one closes too early. */
#ifndef UHC_METHODS_HAMILTONIAN_SUBCYCLES_H
#define UHC_METHODS_HAMILTONIAN_SUBCYCLES_H

#include "methods/hamiltonian/kernel.h"

typedef struct {
    uint32_t link;
    uint32_t position; /* of its literal on the trail */
    uhc_edge ends;     /* of the path that it completed */
} uhc_assigned_link;

typedef struct {
    const uhc_kernel *kernel;
    uint32_t *first_of_literal, *next_of_literal; /* lists of links, each 1 more than its number */
    uint32_t *first_at_vertex, *next_at_vertex;   /* likewise of link ends, 2 * link + end */
    uhc_vertex *path_end; /* the other end of the vertex's path; itself while it has no link */
    uhc_assigned_link *assigned;
    uint32_t assigned_count;
    uint32_t seen;    /* literals of the trail whose links are laid */
    uint32_t closing; /* 1 more than the place in `assigned` of a link that closed a cycle, or 0 */
    uint32_t unpassable;
    bool *on_cycle;
    uhc_vector cycle, cycle_links;
} uhc_subcycles;

/* False when out of memory or time. Free the result either way. */
bool uhc_subcycles_start(uhc_subcycles *subcycles, const uhc_kernel *kernel,
                         const uhc_clauses *clauses);
void uhc_subcycles_free(uhc_subcycles *subcycles, uhc_budget *budget);

/* Call it after each backtrack, before the trail grows past `kept` literals again. */
void uhc_subcycles_undo(uhc_subcycles *subcycles, uint32_t kept);

/* With everything propagated: true if the links hold a cycle that cannot be the only one. `lemma`
 * then gets a clause that is false now and true for every Hamiltonian cycle. */
bool uhc_find_subcycle(uhc_subcycles *subcycles, uhc_clauses *clauses, uhc_vector *lemma);

#endif
