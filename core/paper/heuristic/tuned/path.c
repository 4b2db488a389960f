#include "paper/heuristic/tuned/path.h"

#include "graph/walk.h"
#include "paper/heuristic/tuned/segments.h"

#include <string.h>

/* An index on the path leaves three bits of a word free, for the moves and their ranks. */
#define MAX_OCCURRENCES (1U << 29)

/* Positions start in the middle, so that twice any position fits in an anchor. */
#define FIRST_NARROW_POSITION (1U << 14)
#define FIRST_WIDE_POSITION (1U << 30)

/* In narrow anchors. The ring has two layers at least, and fits in the first-level cache. */
#define RING_SIZE ((size_t)2 * UHC_MAX_NARROW)
#define CACHE_LINE ((size_t)32)

static inline void set_next(uhc_path *path, uint32_t occurrence, unsigned side, uint32_t next) {
    path->occurrences[occurrence].link[side ^ uhc_path_is_flipped(path, occurrence)] = next;
}

/* Makes `occurrence` the end at `side`, at that side's `end_position`. */
static inline __attribute__((always_inline)) void attach(uhc_path *path, unsigned side,
                                                         uint32_t occurrence) {
    if (path->narrow)
        path->narrow_anchors[occurrence] = (uint16_t)(2 * path->end_position[side]);
    else
        uhc_segments_push(path, side, occurrence);
    set_next(path, occurrence, side, UHC_NO_OCCURRENCE);
    set_next(path, occurrence, side ^ 1, path->end[side]);
    path->end[side] = occurrence;
    path->length++;
}

/* Starts the path afresh, with one occurrence. */
static void restart(uhc_path *path, uint32_t occurrence) {
    path->length = 0;
    path->end[0] = occurrence;
    path->end[1] = UHC_NO_OCCURRENCE;
    path->end_position[0] = path->end_position[1] =
        path->narrow ? FIRST_NARROW_POSITION : FIRST_WIDE_POSITION;
    attach(path, 1, occurrence);
}

static inline __attribute__((always_inline)) void push(uhc_path *path, unsigned side,
                                                       uint32_t occurrence) {
    path->end_position[side] += uhc_negate_if(side ^ 1, 1);
    set_next(path, path->end[side], side, occurrence);
    attach(path, side, occurrence);
}

static bool open_ring(uhc_path *path) {
    path->ring_memory = uhc_budget_zeros(path->budget, RING_SIZE + CACHE_LINE, sizeof *path->ring);
    if (!path->ring_memory)
        return false;
    const size_t past_line = (uintptr_t)path->ring_memory / sizeof *path->ring % CACHE_LINE;
    path->narrow_anchors = path->ring = path->ring_memory + (CACHE_LINE - past_line);
    path->layer_size = uhc_whole_vectors(1);
    while (path->layer_size < path->occurrence_count)
        path->layer_size *= 2;
    return true;
}

/* Gives up the earlier layers. */
static void double_layers(uhc_path *path) {
    path->narrow_anchors =
        memmove(path->ring, path->narrow_anchors, path->layer_size * sizeof *path->ring);
    path->layer_size *= 2;
    path->kept_anchors = 0;
}

/* The layer that is `distance` anchors further round the ring. */
static uint16_t *layer_after(const uhc_path *path, size_t distance) {
    return path->ring + ((size_t)(path->narrow_anchors - path->ring) + distance) % RING_SIZE;
}

bool uhc_path_init(uhc_path *path, uint32_t vertex_count, uhc_vertex start,
                   const uhc_mirror *mirror, uhc_budget *budget) {
    *path = (uhc_path){.occurrence_count = vertex_count, .mirror = mirror, .budget = budget};
    path->occurrences = uhc_budget_grow(budget, NULL, &path->occurrence_capacity, vertex_count,
                                        sizeof *path->occurrences);
    path->narrow = vertex_count <= path->mirror->max_narrow;
    if (!path->occurrences ||
        !(path->narrow ? open_ring(path) : uhc_segments_init(path, vertex_count)))
        return false;
    path->occurrences[start] = (uhc_occurrence){.vertex = start, .repeat = UHC_NO_OCCURRENCE};
    restart(path, start);
    return true;
}

void uhc_path_free(uhc_path *path) {
    uhc_budget *const budget = path->budget;
    uhc_budget_free(budget, path->occurrences);
    uhc_budget_free(budget, path->ring_memory);
    uhc_budget_free(budget, path->segments);
    uhc_budget_free(budget, path->anchors);
}

void uhc_path_push_new(uhc_path *path, unsigned side, uhc_vertex vertex) {
    path->occurrences[vertex] = (uhc_occurrence){.vertex = vertex, .repeat = UHC_NO_OCCURRENCE};
    push(path, side, vertex);
}

/* The link of `occurrence` that does not lead to `previous`. */
static uint32_t other_link(const uhc_path *path, uint32_t occurrence, uint32_t previous) {
    return path->occurrences[occurrence].link[0] ^ path->occurrences[occurrence].link[1] ^ previous;
}

/* Lays a path that has outgrown its narrow anchors into segments. */
static bool widen(uhc_path *path) {
    if (!uhc_segments_init(path, path->occurrence_count))
        return false;
    path->narrow = false;
    uint32_t occurrence = other_link(path, path->end[0], UHC_NO_OCCURRENCE);
    restart(path, path->end[0]);
    while (occurrence != UHC_NO_OCCURRENCE) {
        const uint32_t next = other_link(path, occurrence, path->end[1]);
        push(path, 1, occurrence);
        occurrence = next;
    }
    return true;
}

static bool make_room_for_repeat(uhc_path *path) {
    if (path->occurrence_count >= MAX_OCCURRENCES / 2)
        return uhc_run_out_of_memory(path->budget);
    uhc_occurrence *const grown =
        uhc_budget_grow(path->budget, path->occurrences, &path->occurrence_capacity,
                        (size_t)path->occurrence_count + 1, sizeof *grown);
    if (grown)
        path->occurrences = grown;
    return grown != NULL;
}

bool uhc_path_push_repeat(uhc_path *path, unsigned side, uhc_vertex vertex) {
    if (path->occurrence_count == path->occurrence_capacity && !make_room_for_repeat(path))
        return false;
    if (path->narrow && path->occurrence_count == path->mirror->max_narrow && !widen(path))
        return false;
    if (path->narrow && path->occurrence_count == path->layer_size)
        double_layers(path);
    const uint32_t occurrence = path->occurrence_count++;
    path->occurrences[occurrence].vertex = vertex;
    path->occurrences[occurrence].repeat = path->occurrences[vertex].repeat;
    path->occurrences[vertex].repeat = occurrence;
    if (++path->occurrences[vertex].repeats > path->most_repeats)
        path->most_repeats++;
    push(path, side, occurrence);
    return true;
}

void uhc_path_pop_repeat(uhc_path *path, unsigned side) {
    const uint32_t occurrence = --path->occurrence_count;
    const uhc_occurrence *const at = &path->occurrences[occurrence];
    const uint32_t end = other_link(path, occurrence, UHC_NO_OCCURRENCE);
    path->occurrences[at->vertex].repeat = at->repeat;
    path->occurrences[at->vertex].repeats--;
    if (!path->narrow)
        uhc_segments_pop(path, side, end);
    set_next(path, end, side, UHC_NO_OCCURRENCE);
    path->end[side] = end;
    path->end_position[side] -= uhc_negate_if(side ^ 1, 1);
    path->length--;
}

typedef struct {
    uint32_t low, high;
} anchor_range;

/* Changes the links for a rotation, and returns the anchors that it must then reflect. */
static inline __attribute__((always_inline)) anchor_range relink(uhc_path *path, unsigned side,
                                                                 uint32_t pivot) {
    const uint32_t old_end = path->end[side];
    const uint32_t new_end = uhc_path_next(path, pivot, side);
    const uint32_t outer = path->end_position[side];
    const uint32_t inner = uhc_path_position(path, pivot) + uhc_negate_if(side ^ 1, 1);
    /* The reflection turns these two round, so their links are set as they face now. */
    set_next(path, old_end, side, pivot);
    set_next(path, new_end, side ^ 1, UHC_NO_OCCURRENCE);
    set_next(path, pivot, side, old_end);
    path->end[side] = new_end;
    /* From an even to an odd bound, the mirror image of an anchor has the opposite lowest bit. */
    const uint32_t low = 2 * (inner < outer ? inner : outer);
    return (anchor_range){low, 2 * (inner + outer) - low + 1};
}

static void rotate_wide(uhc_path *path, unsigned side, uint32_t pivot) {
    uhc_segments_split(path, side, pivot);
    const anchor_range range = relink(path, side, pivot);
    path->mirror->wide(path->anchors, path->segment_count, range.low, range.high);
}

static inline void reflect_into(uhc_path *path, uint16_t *layer, anchor_range range) {
    const uint16_t *const old = path->narrow_anchors;
    path->narrow_anchors = layer;
    path->mirror->narrow(layer, old, path->occurrence_count, (uint16_t)range.low,
                         (uint16_t)range.high);
}

void uhc_path_rotate(uhc_path *path, unsigned side, uint32_t pivot) {
    if (!path->narrow) {
        rotate_wide(path, side, pivot);
        return;
    }
    const size_t kept = path->kept_anchors + path->layer_size;
    path->kept_anchors = kept < RING_SIZE ? kept : path->kept_anchors;
    reflect_into(path, layer_after(path, path->layer_size), relink(path, side, pivot));
}

/* A rotation is its own inverse. */
void uhc_path_undo_rotation(uhc_path *path, unsigned side, uint32_t pivot) {
    if (!path->narrow) {
        rotate_wide(path, side, pivot);
    } else if (path->kept_anchors == 0) {
        reflect_into(path, path->narrow_anchors, relink(path, side, pivot));
    } else {
        relink(path, side, pivot);
        path->kept_anchors -= path->layer_size;
        path->narrow_anchors = layer_after(path, RING_SIZE - path->layer_size);
    }
}

bool uhc_path_write(const uhc_path *path, unsigned last_side, uhc_walk *walk) {
    if (!uhc_walk_reserve(walk, path->length))
        return uhc_run_out_of_memory(path->budget);
    walk->length = path->length;
    /* Once every vertex is on the path, no step need wait for the link before it. */
    if (path->length == path->occurrence_count) {
        for (uint32_t occurrence = 0; occurrence < walk->length; occurrence++)
            walk->vertices[uhc_path_index(path, occurrence, last_side)] =
                path->occurrences[occurrence].vertex;
        return true;
    }
    uint32_t previous = UHC_NO_OCCURRENCE;
    uint32_t occurrence = path->end[last_side ^ 1];
    for (size_t i = 0; i < walk->length; i++) {
        const uint32_t next = other_link(path, occurrence, previous);
        walk->vertices[i] = path->occurrences[occurrence].vertex;
        previous = occurrence;
        occurrence = next;
    }
    return true;
}
