/* A path that knows where each vertex is, and rotates without moving any of them.
 *
 * It is a doubly linked list of occurrences. One number, an anchor, says where an occurrence lies
 * and which way its links face: twice the position, plus 1 when link[1] leads to the lower one. A
 * rotation changes two links and reflects the anchors in one range, which vector code does many at
 * a time. On a short path each occurrence has a narrow anchor of its own. On a long one, of length
 * M, about sqrt(M) of them share a wide one: see segments.h.
 *
 * The path has no direction. Its ends are side 0, at the lowest position, and side 1. */
#ifndef UHC_PAPER_HEURISTIC_TUNED_PATH_H
#define UHC_PAPER_HEURISTIC_TUNED_PATH_H

#include "graph/graph.h"
#include "paper/heuristic/tuned/mirror.h"
#include "support/budget.h"

#define UHC_NO_OCCURRENCE UINT32_MAX

/* The first occurrence of vertex v has the number v. Repeats count up from N, in the order in
 * which they were pushed. */
typedef struct {
    uhc_vertex vertex;
    uint32_t repeat;  /* the next occurrence of the same vertex, in no particular order */
    uint32_t link[2]; /* the neighbours on the path */
    uint32_t segment; /* on a long path */
    uint32_t offset;  /* in that segment; it rises towards link[1] */
    uint32_t repeats; /* of the vertex, in its first occurrence */
    uint32_t padding; /* to a power of two, which makes indexing a shift */
} uhc_occurrence;

typedef struct {
    uint32_t tip[2];    /* the occurrences of the lowest and the highest offset */
    uint32_t offset[2]; /* and those offsets */
} uhc_segment;

typedef struct {
    uhc_occurrence *occurrences;
    size_t occurrence_capacity;
    uint32_t occurrence_count; /* N plus the repeats */
    uint32_t most_repeats;     /* that any one vertex has had so far */
    uint32_t length;
    uint32_t end[2];          /* the occurrence at each side */
    uint32_t end_position[2]; /* and its position */

    /* A rotation writes its narrow anchors to the next layer of a ring, so undoing it is just a
     * step back, unless later rotations have come all the way round. */
    bool narrow;              /* whether the path is short */
    uint16_t *narrow_anchors; /* by occurrence: the current layer */
    uint16_t *ring;           /* the first cache line that starts in `ring_memory` */
    uint16_t *ring_memory;
    size_t layer_size;   /* a power of two */
    size_t kept_anchors; /* in the earlier layers that are still intact */

    uhc_segment *segments;
    uint32_t *anchors; /* by segment: that of its tip[0] */
    uint32_t segment_capacity;
    uint32_t segment_count; /* with the spare ones */
    uint32_t live_segments;
    uint32_t spare_segment; /* heads a list through tip[0] */

    const uhc_mirror *mirror;
    uhc_budget *budget;
} uhc_path;

/* A path of one vertex, `start`. False when out of memory. Free it either way. O(sqrt(N)). */
bool uhc_path_init(uhc_path *path, uint32_t vertex_count, uhc_vertex start,
                   const uhc_mirror *mirror, uhc_budget *budget);
void uhc_path_free(uhc_path *path);

/* Adds at one side a vertex that is not on the path yet. O(1). */
void uhc_path_push_new(uhc_path *path, unsigned side, uhc_vertex vertex);

/* Adds at one side a vertex that is on the path. False when out of memory. Amortised O(1). */
bool uhc_path_push_repeat(uhc_path *path, unsigned side, uhc_vertex vertex);

/* Takes back the latest repeat, which must be the end at `side`. O(1). */
void uhc_path_pop_repeat(uhc_path *path, unsigned side);

/* Section 6.1.1: reverses all that lies between `pivot` and the end at `side`, that end included.
 */
void uhc_path_rotate(uhc_path *path, unsigned side, uint32_t pivot);

/* Takes back the latest rotation, which had these arguments. Any later push must be popped first.
 */
void uhc_path_undo_rotation(uhc_path *path, unsigned side, uint32_t pivot);

/* Writes the vertices to `walk`, ending at `last_side`. False when out of memory, and then `walk`
 * is as it was. O(M). */
bool uhc_path_write(const uhc_path *path, unsigned last_side, uhc_walk *walk);

static inline uhc_vertex uhc_path_end_vertex(const uhc_path *path, unsigned side) {
    return path->occurrences[path->end[side]].vertex;
}

static inline unsigned uhc_path_is_flipped(const uhc_path *path, uint32_t occurrence) {
    return 1 & (path->narrow ? path->narrow_anchors[occurrence]
                             : path->anchors[path->occurrences[occurrence].segment]);
}

/* The next occurrence towards `side`, or UHC_NO_OCCURRENCE at that end. */
static inline uint32_t uhc_path_next(const uhc_path *path, uint32_t occurrence, unsigned side) {
    return path->occurrences[occurrence].link[side ^ uhc_path_is_flipped(path, occurrence)];
}

/* The next vertex towards `side`, which a rotation that pivots on `occurrence` makes the end. */
static inline uhc_vertex uhc_path_beyond(const uhc_path *path, uint32_t occurrence, unsigned side) {
    return path->occurrences[uhc_path_next(path, occurrence, side)].vertex;
}

/* `value`, or its negative modulo 2^32 when `negate` is 1. */
static inline uint32_t uhc_negate_if(unsigned negate, uint32_t value) {
    return (value ^ (0U - negate)) + negate;
}

static inline uint32_t uhc_path_position(const uhc_path *path, uint32_t occurrence) {
    if (path->narrow)
        return path->narrow_anchors[occurrence] / 2;
    const uhc_occurrence *const at = &path->occurrences[occurrence];
    const uint32_t anchor = path->anchors[at->segment];
    return anchor / 2 +
           uhc_negate_if(anchor & 1, at->offset - path->segments[at->segment].offset[0]);
}

/* What a rotation would reverse: the positions that exceed `bound` once `mask` has inverted them
 * or not. */
typedef struct {
    uint32_t mask, bound;
} uhc_reversal;

#define UHC_NO_TURN ((uhc_reversal){0, UINT32_MAX})

static inline uhc_reversal uhc_path_reversal(const uhc_path *path, unsigned side, uint32_t pivot) {
    const uint32_t mask = side - 1;
    return (uhc_reversal){mask, uhc_path_position(path, pivot) ^ mask};
}

/* What uhc_path_beyond would say after that rotation, except across the two links that change. */
static inline uhc_vertex uhc_path_beyond_after(const uhc_path *path, uhc_reversal reversal,
                                               uint32_t occurrence, unsigned side) {
    const bool reversed = (uhc_path_position(path, occurrence) ^ reversal.mask) > reversal.bound;
    return uhc_path_beyond(path, occurrence, side ^ reversed);
}

/* The paper's i: the occurrence's index on the path that ends at `last_side`. */
static inline uint32_t uhc_path_index(const uhc_path *path, uint32_t occurrence,
                                      unsigned last_side) {
    return uhc_negate_if(last_side,
                         path->end_position[last_side ^ 1] - uhc_path_position(path, occurrence));
}

#endif
