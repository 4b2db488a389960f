/* The state of the local search: the edges that a walk takes once, and the vertices that it may
 * repeat.
 *
 * Edges taken twice need no record. Any edge between two unbounded vertices can be doubled, and a
 * bounded vertex beside an unbounded one can hang from it by a doubled edge, at no cost. The other
 * vertices are the members. A trail is a walk when no vertex has a flaw and the members are
 * connected. */
#ifndef UHC_PART_TRAIL_H
#define UHC_PART_TRAIL_H

#include "part/part.h"
#include "support/budget.h"
#include "support/random.h"

typedef struct {
    uint32_t degree;  /* used edges */
    uint32_t support; /* unbounded neighbours to hang from */
    bool unbounded;
    bool suspect;
} uhc_trail_vertex;

typedef struct {
    const uhc_part *part;
    uhc_budget *budget;
    uhc_random random;
    bool *used; /* for each edge */
    uhc_trail_vertex *vertices;
    uint32_t cost; /* unbounded vertices that are not free */

    uhc_vertex *suspects; /* every vertex with a flaw is among them */
    uint32_t suspect_count;

    /* What has changed, for undoing: an edge, or the number of edges plus a vertex. */
    uint32_t *journal;
    size_t journal_length, journal_capacity;
} uhc_trail;

/* A failure is noted in `budget`. Free the trail either way, and clear it before use. */
void uhc_trail_init(uhc_trail *trail, const uhc_part *part, uhc_budget *budget, uint64_t seed);
void uhc_trail_free(uhc_trail *trail);

/* No edge is used, and only the free vertices are unbounded. */
void uhc_trail_clear(uhc_trail *trail);

/* Becomes the walk that takes each edge so many `times`. */
void uhc_trail_load(uhc_trail *trail, const uint8_t *times);

/* Uses an unused edge or drops a used one. Returns the change in the sum of all flaws. */
int uhc_flip_edge(uhc_trail *trail, uint32_t edge);

/* Makes a bounded vertex unbounded, or the reverse. */
void uhc_flip_vertex(uhc_trail *trail, uhc_vertex vertex);

/* Takes back every flip since the journal had this length. */
void uhc_trail_undo(uhc_trail *trail, size_t journal_length);

/* Leaves only the vertices with a flaw as suspects, and returns their number. */
uint32_t uhc_find_flaws(uhc_trail *trail);

/* How far `degree` is from one that the vertex may have. */
static inline uint32_t uhc_flaw(const uhc_trail_vertex *vertex, uint32_t degree) {
    if (degree == 0)
        return vertex->support > 0 ? 0 : 2;
    return vertex->unbounded || degree <= 2 ? degree % 2 : degree - 2;
}

static inline bool uhc_is_member(const uhc_trail *trail, uhc_vertex vertex) {
    return trail->vertices[vertex].degree > 0 || trail->vertices[vertex].unbounded;
}

/* Whether the walk can go along an edge between two members. */
static inline bool uhc_links(const uhc_trail *trail, uint32_t edge, uhc_vertex from,
                             uhc_vertex to) {
    return trail->used[edge] || (trail->vertices[from].unbounded && trail->vertices[to].unbounded);
}

#endif
